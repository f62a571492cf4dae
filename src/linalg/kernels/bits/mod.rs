//! Kernels for GF(2): sums of selected rows, with Four Russians tables when there are many.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::isa::vector::Vector;
use super::vectorised;
use crate::linalg::{Layout, Matrix};

/// From this many left rows on, tables of the sums of four right rows pay for themselves.
const TABLES_FROM: usize = 12;

vectorised!(add_products = products(out: &mut [u64], left: &Matrix, right: &[u64], count: usize));
vectorised!(add_outer = outer(rows: &mut [u64], column: usize, source: &[u64], words: Range<usize>));

#[inline(always)]
unsafe fn products<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    left: &Matrix,
    right: &[u64],
    count: usize,
) {
    let stride = layout.plane;
    for (j, right) in right.chunks_exact(left.columns * stride).enumerate() {
        for word in (0..stride).step_by(V::WORDS) {
            // SAFETY: `word` starts a vector of a row, and `out` has `count` rows for each left row.
            unsafe {
                let (out, right) =
                    (out.as_mut_ptr().add(j * stride + word), right.as_ptr().add(word));
                if left.rows < TABLES_FROM {
                    add_selected::<V>(out, count * stride, left, right, stride);
                } else {
                    add_from_tables::<V>(out, count * stride, left, right, stride);
                }
            }
        }
    }
}

/// # Safety
/// `out` and `right` point to one vector in each of `left.rows` and `left.columns` rows.
#[inline(always)]
unsafe fn add_selected<V: Vector>(
    out: *mut u64,
    out_stride: usize,
    left: &Matrix,
    right: *const u64,
    stride: usize,
) {
    for i in 0..left.rows {
        // SAFETY: padding is zero, so every set bit of a left row names a right row.
        unsafe {
            let mut sum = V::load(out.add(i * out_stride));
            for (index, &word) in left.row_words(i)[..left.columns.div_ceil(64)].iter().enumerate()
            {
                let (mut rest, group) = (word, right.add(64 * index * stride));
                while rest != 0 {
                    sum = sum.xor(V::load(group.add(rest.trailing_zeros() as usize * stride)));
                    rest &= rest - 1;
                }
            }
            sum.store(out.add(i * out_stride));
        }
    }
}

/// # Safety
/// As for [`add_selected`].
#[inline(always)]
unsafe fn add_from_tables<V: Vector>(
    out: *mut u64,
    out_stride: usize,
    left: &Matrix,
    right: *const u64,
    stride: usize,
) {
    let mut storage = MaybeUninit::<[V; 256]>::uninit();
    let tables = storage.as_mut_ptr().cast::<V>();
    for first in (0..left.columns).step_by(64) {
        let inner = (left.columns - first).min(64);
        let groups = inner.div_ceil(8) * 2;
        // SAFETY: only the first `groups` tables are read, and each is written in full first.
        unsafe {
            for group in 0..groups {
                let mut sums = [V::splat(0); 16];
                for bit in 0..4 {
                    let row = 4 * group + bit;
                    let vector = if row < inner {
                        V::load(right.add((first + row) * stride))
                    } else {
                        V::splat(0)
                    };
                    for lower in 0..1 << bit {
                        sums[(1 << bit) + lower] = sums[lower].xor(vector);
                    }
                }
                tables.add(16 * group).cast::<[V; 16]>().write(sums);
            }
            for (i, row) in left.words.chunks_exact(left.layout.plane).enumerate() {
                let (mut rest, mut sum) = (row[first / 64], V::load(out.add(i * out_stride)));
                for pair in 0..groups / 2 {
                    let table = tables.add(32 * pair);
                    sum = sum.xor(
                        (*table.add(rest as usize & 15))
                            .xor(*table.add(16 + (rest as usize >> 4 & 15))),
                    );
                    rest >>= 8;
                }
                sum.store(out.add(i * out_stride));
            }
        }
    }
}

#[inline(always)]
unsafe fn outer<V: Vector>(
    layout: Layout,
    rows: &mut [u64],
    column: usize,
    source: &[u64],
    words: Range<usize>,
) {
    // The vector with the column goes last, because it changes the bit that selects a row.
    for word in words.step_by(V::WORDS).rev() {
        // SAFETY: the word range and the column lie inside every row.
        unsafe {
            let vector = V::load(source.as_ptr().add(word));
            for row in rows.chunks_exact_mut(layout.plane) {
                let selected =
                    V::splat((row.get_unchecked(column / 64) >> (column % 64) & 1).wrapping_neg());
                let target = row.as_mut_ptr().add(word);
                V::load(target).xor(vector.and(selected)).store(target);
            }
        }
    }
}

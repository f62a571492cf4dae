//! Kernels for GF(2): sums of selected rows, with Four Russians tables when there are many.

mod wide;

use std::mem::MaybeUninit;
use std::ops::Range;

use super::Right;
use super::isa::dispatch::vectorised;
use super::isa::vector::Vector;
use crate::math::linalg::layout::NARROW_PLANE;
use crate::math::linalg::{Layout, Matrix};

/// From this many left rows on, tables of the sums of four right rows pay for themselves.
const TABLES_FROM: usize = 12;

vectorised!(add_products = products(out: &mut [u64], left: &Matrix, right: &Right));
vectorised!(add_outer = outer(rows: &mut [u64], source: &[u64], columns: Range<usize>));

#[inline(always)]
unsafe fn products<V: Vector>(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    let (stride, count) = (layout.plane(), right.count);
    let mut words = layout.words_of(right.columns.clone(), V::WORDS);
    if left.rows >= wide::LEAST_ROWS && words.len() >= wide::PANEL {
        let start = words.start;
        words.start = words.end - words.len() % wide::PANEL;
        // SAFETY: these are whole panels of the rows.
        unsafe { wide::add::<V>(out, left, right, stride, start..words.start) };
    }
    for (j, right) in right.words.chunks(right.spacing * stride).enumerate() {
        for word in words.clone().step_by(V::WORDS) {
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

/// Whether [`add_in_words`] serves. Branching on so few bits would cost more than masking.
#[inline(always)]
pub fn is_tiny(layout: Layout, left: &Matrix) -> bool {
    layout.columns() <= 64 && left.columns() <= 16 && left.rows <= 16
}

/// A product in which every row is one word.
pub fn add_in_words(out: &mut [u64], left: &Matrix, right: &Right) {
    let mut targets = out.as_chunks_mut::<NARROW_PLANE>().0.iter_mut();
    let terms = right.words.as_chunks::<NARROW_PLANE>().0;
    for &[bits, ..] in left.words.as_chunks::<NARROW_PLANE>().0 {
        for (j, [target, ..]) in (0..right.count).zip(&mut targets) {
            let rows = terms[j * right.spacing..][..left.columns()].iter().zip(0..);
            *target ^= rows.fold(0, |sum, (row, i)| sum ^ row[0] & (bits >> i & 1).wrapping_neg());
        }
    }
}

/// # Safety
/// `out` and `right` point to one vector in each of `left.rows` and `left.columns()` rows.
#[inline(always)]
unsafe fn add_selected<V: Vector>(
    out: *mut u64,
    out_stride: usize,
    left: &Matrix,
    right: *const u64,
    stride: usize,
) {
    for i in 0..left.rows {
        // SAFETY: the padding is masked, so every set bit names a right row.
        unsafe {
            let mut sum = V::load(out.add(i * out_stride));
            for (index, &word) in
                left.row_words(i)[..left.columns().div_ceil(64)].iter().enumerate()
            {
                let mut rest = word & u64::MAX >> (64 - (left.columns() - 64 * index).min(64));
                let group = right.add(64 * index * stride);
                while rest != 0 {
                    sum = sum.xor(V::load(group.add(rest.trailing_zeros() as usize * stride)));
                    rest &= rest - 1;
                }
            }
            sum.store(out.add(i * out_stride));
        }
    }
}

/// The sums of each subset of four rows.
///
/// # Safety
/// `first` points to one vector in each of the `available` rows. Any others count as zero.
#[inline(always)]
unsafe fn sums_of_four<V: Vector>(
    (available, first): (usize, *const u64),
    stride: usize,
) -> [V; 16] {
    // SAFETY: only available rows are read.
    unsafe {
        let mut sums = [V::splat(0); 16];
        for bit in 0..4 {
            let vector =
                if bit < available { V::load(first.add(bit * stride)) } else { V::splat(0) };
            for lower in 0..1 << bit {
                sums[(1 << bit) + lower] = sums[lower].xor(vector);
            }
        }
        sums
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
    for first in (0..left.columns()).step_by(64) {
        let inner = (left.columns() - first).min(64);
        let groups = inner.div_ceil(8) * 2;
        // SAFETY: only the first `groups` tables are read, and each is written in full first.
        unsafe {
            for group in 0..groups {
                let row = first + 4 * group;
                let rows = (left.columns().saturating_sub(row), right.wrapping_add(row * stride));
                tables.add(16 * group).cast::<[V; 16]>().write(sums_of_four(rows, stride));
            }
            for (i, row) in left.words.chunks_exact(left.layout.plane()).enumerate() {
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
    source: &[u64],
    columns: Range<usize>,
) {
    let (column, words) = (columns.start, layout.words_of(columns, V::WORDS));
    // The vector with the column goes last, because it changes the bit that selects a row.
    for word in words.step_by(V::WORDS).rev() {
        // SAFETY: the word range and the column lie inside every row.
        unsafe {
            let terms = [V::splat(0), V::load(source.as_ptr().add(word))];
            let (mut row, end) =
                (rows.as_mut_ptr(), rows.as_mut_ptr().add(rows.len() - layout.plane()));
            while row <= end {
                let term = terms[(*row.add(column / 64) >> (column % 64) & 1) as usize];
                V::load(row.add(word)).xor(term).store(row.add(word));
                row = row.add(layout.plane());
            }
        }
    }
}

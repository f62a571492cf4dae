//! Four Russians tables of 1,024 columns, where finding an entry costs little beside adding it.

use std::mem::MaybeUninit;
use std::ops::Range;

use crate::math::linalg::Matrix;
use crate::math::linalg::kernels::Right;
use crate::math::linalg::kernels::isa::vector::Vector;

/// Words in an entry of a table.
pub const PANEL: usize = 16;
/// With fewer left rows, making the tables takes most of the time at any width.
pub const LEAST_ROWS: usize = 48;
/// Tables of four right rows each, which fill half of the first-level cache.
const TABLES: usize = 8;
/// Left rows whose sums stay in the second-level cache together.
const STRIP_ROWS: usize = 1024;

#[repr(align(64))]
#[allow(dead_code, reason = "it is reached through pointers")]
struct Tables([[[u64; PANEL]; 16]; TABLES]);

/// # Safety
/// The arguments satisfy the invariants of the `kernels` module, and `words` are whole panels of a row.
#[inline(always)]
pub unsafe fn add<V: Vector>(
    out: &mut [u64],
    left: &Matrix,
    right: &Right,
    stride: usize,
    words: Range<usize>,
) {
    let mut storage = MaybeUninit::<Tables>::uninit();
    let tables = storage.as_mut_ptr().cast::<u64>();
    let (inner, vectors) = (left.columns(), PANEL / V::WORDS);
    for first in (0..left.rows).step_by(STRIP_ROWS) {
        let rows = STRIP_ROWS.min(left.rows - first);
        // The bits that each sweep of the tables needs lie together.
        let mut selectors: Vec<u32> = vec![0; 2 * inner.div_ceil(64) * rows];
        for i in 0..rows {
            let pairs = selectors.chunks_exact_mut(2 * rows).zip(left.row_words(first + i));
            for (halves, &word) in pairs {
                (halves[i], halves[rows + i]) = (word as u32, (word >> 32) as u32);
            }
        }
        for j in 0..right.count {
            for word in words.clone().step_by(PANEL) {
                for (start, selectors) in (0..inner).step_by(32).zip(selectors.chunks_exact(rows)) {
                    // SAFETY: the rows and the panel lie inside the matrices, and all tables are written.
                    unsafe {
                        let source = right.words.as_ptr().add((j * right.spacing + start) * stride);
                        tabulate::<V>(tables, source.add(word), stride, inner - start);
                        let mut out =
                            out.as_mut_ptr().add((first * right.count + j) * stride + word);
                        for &bits in selectors {
                            let mut sums = [V::splat(0); PANEL / 4];
                            for (t, sum) in sums[..vectors].iter_mut().enumerate() {
                                *sum = V::load(out.add(t * V::WORDS));
                            }
                            for table in 0..TABLES {
                                let index = bits as usize >> (4 * table) & 15;
                                let entry = tables.add((16 * table + index) * PANEL);
                                for (t, sum) in sums[..vectors].iter_mut().enumerate() {
                                    *sum = sum.xor(V::load(entry.add(t * V::WORDS)));
                                }
                            }
                            for (t, sum) in sums[..vectors].iter().enumerate() {
                                sum.store(out.add(t * V::WORDS));
                            }
                            out = out.wrapping_add(right.count * stride);
                        }
                    }
                }
            }
        }
    }
}

/// Fills the tables from 32 right rows. Those past `available` count as zero.
#[inline(always)]
unsafe fn tabulate<V: Vector>(
    tables: *mut u64,
    right: *const u64,
    stride: usize,
    available: usize,
) {
    for table in 0..TABLES {
        for word in (0..PANEL).step_by(V::WORDS) {
            // SAFETY: the caller gives room for the tables, and a panel of each available row.
            unsafe {
                let rows = (
                    available.saturating_sub(4 * table),
                    right.wrapping_add(4 * table * stride + word),
                );
                for (index, sum) in super::sums_of_four::<V>(rows, stride).into_iter().enumerate() {
                    sum.store(tables.add((16 * table + index) * PANEL + word));
                }
            }
        }
    }
}

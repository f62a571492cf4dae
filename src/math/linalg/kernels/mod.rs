//! The three operations that all linear algebra reduces to, for each packing and instruction set.
//!
//! All `unsafe` code of the crate is in this folder. It relies on these invariants alone, which no
//! code outside the folder can break:
//!
//! - A [`Layout`] belongs to its field and its number of columns, since only `Layout::new` makes one.
//! - Each slice starts on a vector and holds as many whole rows as the operation needs, and each column
//!   lies inside a row. The functions here check that on the slices themselves, in every build.
//! - `Isa::of` names an instruction set that the processor has.
//!
//! No address depends on what the words hold, beyond bits that the kernel has masked. So padding
//! that is not zero, or an entry that is no field element, could only give a wrong result.
#![allow(unsafe_code)]

mod bits;
mod bytes;
mod digits;
mod isa;
mod residues;
mod sample;
mod sliced;
mod sparse;
mod tables;
#[cfg(test)]
mod tests;
mod trits;

use std::ops::Range;

use super::Matrix;
use super::layout::{Layout, Packing};
use crate::base::{deadline, threads};
use crate::math::field::{Elem, Field};
pub use isa::Isa;
use residues::Places;
use sliced::Slices;
pub use sliced::side_by_side;

/// For a product of no more word operations, choosing a method costs more than it saves.
const MOST_WORK_UNPLANNED: usize = 1 << 10;
/// Under a deadline, a product of more word operations than this is done in pieces.
const LONGEST_PRODUCT: usize = 1 << 29;
/// A thread is woken for no fewer word operations, and for no fewer left rows unless it has right
/// matrices to itself.
const LEAST_SHARED_WORK: usize = 1 << 18;
const LEAST_SHARED_ROWS: usize = 48;

/// The right factor of a product: `count` matrices of equal height, stacked.
#[derive(Clone)]
pub(super) struct Right<'a> {
    pub words: &'a [u64],
    pub count: usize,
    /// The rows from the start of one matrix to that of the next. There may be a gap between them.
    pub spacing: usize,
    /// The columns of the product that are wanted. Any others may be formed too.
    pub columns: Range<usize>,
    pub prepared: Option<&'a Prepared>,
}

/// A right factor, taken apart beforehand.
pub(super) enum Prepared {
    Slices(Slices),
    Values(digits::Values),
}

impl Prepared {
    /// The parts of `matrix`, if they speed up `uses` products with `rows` rows each.
    pub fn if_faster(matrix: &Matrix, rows: usize, uses: usize) -> Option<Self> {
        match matrix.layout.packing() {
            Packing::Digits => digits::Values::if_faster(matrix, rows, uses).map(Self::Values),
            _ => Slices::if_faster(matrix, rows, uses).map(Self::Slices),
        }
    }
}

impl Right<'_> {
    fn slices(&self) -> Option<&Slices> {
        if let Some(Prepared::Slices(slices)) = self.prepared { Some(slices) } else { None }
    }
}

/// Adds row `i` of `left` times matrix `j` of `right` to row `i * right.count + j` of `out`.
/// The rows of both have `layout`.
pub(super) fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    assert!(layout.field() == left.field(), "the fields differ");
    let words = |rows: usize| rows.checked_mul(right.count)?.checked_mul(layout.stride());
    let right_words = || {
        let gap = right.spacing.checked_sub(left.columns())?.checked_mul(layout.stride())?;
        Some(words(right.spacing)?.saturating_sub(gap))
    };
    assert!(
        Some(out.len()) == words(left.rows())
            && Some(right.words.len()) == right_words()
            && Some(left.words.len()) == left.rows().checked_mul(left.layout.stride())
            && right.columns.end <= layout.columns(),
        "the shapes of a product disagree"
    );
    check_aligned(layout, [out, right.words]);
    if out.is_empty() || left.columns() == 0 || right.columns.is_empty() {
        return;
    }
    if is_small(left, right) {
        // SAFETY: the shapes were checked above.
        return unsafe { add_directly(layout, out, left, right) };
    }
    if sparse::add_products(layout, out, left, right) {
        return;
    }
    let parts = parts_for(left, right, layout).min(left.rows() / LEAST_SHARED_ROWS);
    if parts > 1 {
        let rows = left.rows().div_ceil(parts);
        let pieces = out.chunks_mut(rows * right.count * layout.stride()).zip(0..);
        return threads::share(pieces, &|(out, index): (&mut [u64], usize)| {
            let own = left.row_range(index * rows..left.rows().min((index + 1) * rows));
            add_products(layout, out, &own, right);
        });
    }
    if let Some(plan) = sliced::Plan::if_faster(layout, left.rows(), left.columns(), right) {
        // SAFETY: the shapes were checked above.
        return unsafe { sliced::add_products(layout, out, left, right, plan) };
    }
    let work_per_row = right.count * left.columns() * layout.stride() * layout.field().degree();
    let multiply = |out: &mut [u64], left: &Matrix| {
        assert_eq!(Some(out.len()), words(left.rows()));
        // SAFETY: the shapes were checked above.
        unsafe { add_directly(layout, out, left, right) }
    };
    if !deadline::is_set() || left.rows() * work_per_row <= LONGEST_PRODUCT {
        return multiply(out, left);
    }
    let rows = (LONGEST_PRODUCT / work_per_row).max(8);
    let pieces = out.chunks_mut(rows * right.count * layout.stride());
    pieces.zip(left.row_batches(rows)).for_each(|(out, left)| multiply(out, &left));
}

#[inline(always)]
fn is_small(left: &Matrix, right: &Right) -> bool {
    #[cfg(test)]
    if tests::SLICED_BLOCK.get().is_some() {
        return false;
    }
    left.rows() * right.words.len() <= MOST_WORK_UNPLANNED && right.prepared.is_none()
}

/// # Safety
/// The arguments are those that [`add_products`] has checked.
#[inline(always)]
unsafe fn add_directly(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    deadline::tick(left.rows() * right.words.len() * layout.field().degree());
    // SAFETY: the arguments are passed on as they came.
    unsafe {
        match layout.packing() {
            Packing::Bits if bits::is_tiny(layout, left) => bits::add_in_words(out, left, right),
            Packing::Bits => bits::add_products(layout, out, left, right),
            Packing::Bytes => bytes::add_products(layout, out, left, right),
            Packing::Trits => trits::add_products(layout, out, left, right),
            Packing::Residues => residues::add_products(layout, out, Places::PLAIN, left, right),
            Packing::Digits => digits::add_products(layout, out, left, right),
        }
    }
}

/// How many threads have enough to do in a product.
#[inline]
pub(super) fn parts_for(left: &Matrix, right: &Right, layout: Layout) -> usize {
    let row_words = layout.planes() * layout.words_of(right.columns.clone(), 4).len();
    let words = right.count * left.columns() * row_words;
    match left.rows() * words * layout.field().degree().min(8) / LEAST_SHARED_WORK {
        0 | 1 => 1,
        most => most.min(threads::available()),
    }
}

/// target += scale * source, on whole rows.
pub(super) fn add_multiple(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    assert_eq!(target.len(), source.len());
    if scale.is_zero() {
        return;
    }
    deadline::tick(source.len() * layout.field().degree());
    // SAFETY: the kernels walk both slices in whole rows.
    unsafe {
        match layout.packing() {
            Packing::Bytes if scale != Elem::ONE => {
                bytes::add_multiple(layout, target, scale, source)
            }
            Packing::Bits | Packing::Bytes => {
                target.iter_mut().zip(source).for_each(|(a, b)| *a ^= b)
            }
            Packing::Trits => trits::add_multiple(layout, target, scale, source),
            Packing::Residues => residues::add_multiple(layout, target, scale, source),
            Packing::Digits => digits::add_multiple(layout, target, scale, source),
        }
    }
}

/// Adds to each of `rows` its own entry in the first of `columns` times `source`, a row that is zero
/// outside them.
pub(super) fn add_outer(layout: Layout, rows: &mut [u64], source: &[u64], columns: Range<usize>) {
    assert!(
        source.len() == layout.stride() && !columns.is_empty() && columns.end <= layout.columns(),
        "the shapes of a rank-one update disagree"
    );
    check_aligned(layout, [rows, source]);
    if rows.len() < layout.stride() {
        return;
    }
    deadline::tick(rows.len() * layout.field().degree());
    // SAFETY: the columns were checked above, and the kernels walk whole rows.
    unsafe {
        match layout.packing() {
            Packing::Bits => bits::add_outer(layout, rows, source, columns),
            Packing::Bytes => bytes::add_outer(layout, rows, source, columns),
            Packing::Trits => trits::add_outer(layout, rows, source, columns),
            Packing::Residues => residues::add_outer(layout, rows, source, columns),
            Packing::Digits => digits::add_outer(layout, rows, source, columns),
        }
    }
}

/// Kernels with tables read rows as vectors, which must be aligned.
#[inline]
fn check_aligned(layout: Layout, slices: [&[u64]; 2]) {
    let bytes = if layout.plane() == 4 { 32 } else { 64 };
    let addresses = slices[0].as_ptr().addr() | slices[1].as_ptr().addr();
    assert!(addresses & (bytes - 1) == 0, "a row is not aligned");
}

/// Checks the kernels over `field` and builds their tables, so that no timed trial pays for that.
pub fn warm_up(field: Field) {
    let one = Matrix::identity(field, 1);
    one.times(&one);
    sliced::warm_up(field);
    digits::warm_up(field);
}

/// Where the byte of `column` lies in a plane of bytes.
#[inline(always)]
fn byte_offset(column: usize) -> usize {
    if cfg!(target_endian = "big") { column ^ 7 } else { column }
}

/// The bytes of `words`, as they lie in memory.
#[inline(always)]
fn bytes_of(words: &[u64]) -> &[u8] {
    // SAFETY: every byte of a word is initialised, and bytes need no alignment.
    unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), size_of_val(words)) }
}

#[inline(always)]
fn bytes_of_mut(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: as for `bytes_of`, and any bytes make a word.
    unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}

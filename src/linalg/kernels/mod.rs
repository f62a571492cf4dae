//! The three operations that all linear algebra reduces to, for each packing and instruction set.
//!
//! All `unsafe` code of the crate is in this folder. The functions here check every length, and the
//! kernels rely on that: a pointer to a row is valid for `layout.stride()` words, a word range lies
//! inside a plane, and both ends of it are multiples of the vector width chosen by [`vectorised`].
#![allow(unsafe_code)]

mod bits;
mod bytes;
mod codes;
mod isa;
mod trits;

use std::ops::Range;

use super::Matrix;
use super::layout::{Layout, Packing};
use crate::deadline;
use crate::field::{Elem, Field};
pub use isa::Isa;

/// Under a deadline, a product of more word operations than this is done in pieces.
const LONGEST_PRODUCT: usize = 1 << 29;

/// Defines `$name(layout, ...)`, which runs `$kernel::<V>(layout, ...)` compiled for the active
/// instruction set, with the widest vector that divides a plane.
macro_rules! vectorised {
    ($name:ident = $kernel:ident($($argument:ident: $type:ty),*)) => {
        /// # Safety
        /// The arguments satisfy the invariant of the `kernels` module.
        pub unsafe fn $name(layout: Layout, $($argument: $type),*) {
            #[cfg(target_arch = "x86_64")]
            {
                use super::isa::{Isa, x86};
                #[target_feature(enable = "avx2,bmi1,bmi2")]
                unsafe fn avx2(layout: Layout, $($argument: $type),*) {
                    // SAFETY: the features of `Avx2` are enabled here.
                    unsafe { $kernel::<x86::Avx2>(layout, $($argument),*) }
                }
                #[target_feature(enable = "avx512f,avx512bw,avx512vl,gfni,bmi1,bmi2")]
                unsafe fn avx512<V: Vector>(layout: Layout, $($argument: $type),*) {
                    // SAFETY: the features of both GFNI vectors are enabled here.
                    unsafe { $kernel::<V>(layout, $($argument),*) }
                }
                // SAFETY: `Isa::active` names only instruction sets that the processor has.
                unsafe {
                    match (Isa::active(), layout.plane) {
                        (Isa::Avx512, 4) => return avx512::<x86::Gfni256>(layout, $($argument),*),
                        (Isa::Avx512, _) => return avx512::<x86::Gfni512>(layout, $($argument),*),
                        (Isa::Avx2, _) => return avx2(layout, $($argument),*),
                        (Isa::Portable, _) => {}
                    }
                }
            }
            // SAFETY: the portable vector needs no processor feature.
            unsafe { $kernel::<super::isa::vector::Portable>(layout, $($argument),*) }
        }
    };
}
use vectorised;

/// Adds row `i` of `left` times the `j`-th of the `count` matrices stacked in `right` to row
/// `i * count + j` of `out`.
pub(super) fn add_products(out: &mut Matrix, left: &Matrix, right: &Matrix, count: usize) {
    assert!(out.field == left.field && out.field == right.field, "the fields differ");
    assert_eq!(
        (out.rows, out.columns, right.rows),
        (left.rows * count, right.columns, left.columns * count)
    );
    if out.rows == 0 || right.rows == 0 {
        return;
    }
    let layout = right.layout;
    let work_per_row = right.words.len() * right.field.degree();
    let multiply = |out: &mut [u64], left: &Matrix| {
        assert_eq!(out.len(), left.rows * count * layout.stride());
        deadline::tick(left.rows * work_per_row);
        // SAFETY: the shapes were checked above, and a matrix holds `rows * stride` words.
        unsafe {
            match layout.packing {
                Packing::Bits => bits::add_products(layout, out, left, &right.words, count),
                Packing::Bytes => bytes::add_products(layout, out, left, &right.words, count),
                Packing::Trits => trits::add_products(layout, out, left, &right.words, count),
                Packing::Codes => codes::add_products(out, left, right, count),
            }
        }
    };
    if !deadline::is_set() || left.rows * work_per_row <= LONGEST_PRODUCT {
        return multiply(&mut out.words, left);
    }
    let rows = (LONGEST_PRODUCT / work_per_row).max(8);
    let pieces = out.words.chunks_mut(rows * count * layout.stride());
    pieces.zip(left.row_batches(rows)).for_each(|(out, left)| multiply(out, &left));
}

/// target += scale * source, on whole rows.
pub(super) fn add_multiple(
    field: Field,
    layout: Layout,
    target: &mut [u64],
    scale: Elem,
    source: &[u64],
) {
    assert_eq!(target.len(), source.len());
    if scale.is_zero() {
        return;
    }
    deadline::tick(source.len() * field.degree());
    // SAFETY: the kernels walk both slices in whole rows.
    unsafe {
        match layout.packing {
            Packing::Bits | Packing::Bytes if scale == Elem::ONE => {
                target.iter_mut().zip(source).for_each(|(a, b)| *a ^= b)
            }
            Packing::Bits | Packing::Bytes => {
                bytes::add_multiple(layout, field, target, scale, source)
            }
            Packing::Trits => trits::add_multiple(layout, field, target, scale, source),
            Packing::Codes => codes::add_multiple(layout, field, target, scale, source),
        }
    }
}

/// Adds to each of `rows` its own entry in `column` times `source`, a row that is zero outside `words`.
pub(super) fn add_outer(
    field: Field,
    layout: Layout,
    rows: &mut [u64],
    column: usize,
    source: &[u64],
    words: Range<usize>,
) {
    assert!(
        source.len() == layout.stride()
            && words.end <= layout.plane
            && column * layout.lane < 64 * layout.plane
    );
    assert!(
        words.start.is_multiple_of(8) && (words.end.is_multiple_of(8) || words.end == layout.plane)
    );
    if rows.is_empty() {
        return;
    }
    deadline::tick(rows.len() * field.degree());
    // SAFETY: the column and the word range were checked above, and the kernels walk whole rows.
    unsafe {
        match layout.packing {
            Packing::Bits => bits::add_outer(layout, rows, column, source, words),
            Packing::Bytes => bytes::add_outer(layout, field, rows, column, source, words),
            Packing::Trits => trits::add_outer(layout, field, rows, column, source, words),
            Packing::Codes => codes::add_outer(layout, field, rows, column, source),
        }
    }
}

/// Builds the tables that the kernels keep for `field`, so that no timed trial pays for them.
pub fn warm_up(field: Field) {
    let one = Matrix::identity(field, 1);
    one.times(&one);
}

//! Short sums over GF(5) and GF(7), where multiplying is a look-up and the sum fits in a byte.
//!
//! They are how the digits of GF(p^k) are combined.

use super::multiples::Multiples;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::residues::Offsets;
use crate::math::linalg::kernels::{Right, byte_offset, bytes_of};
use crate::math::linalg::{Layout, Matrix};

const MOST_TERMS: usize = 5;

#[inline(always)]
pub fn pay<V: Vector>(layout: Layout, left: &Matrix) -> bool {
    Multiples::serve::<V>(layout.field()) && left.columns() <= MOST_TERMS
}

/// # Safety
/// The arguments are those that `residues::add_products` has checked, and [`pay`] holds.
#[inline(always)]
pub unsafe fn add<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    // SAFETY: the arguments are passed on as they came, with their number of terms.
    unsafe {
        match left.columns() {
            1 => add_terms::<V, 1>(layout, out, offsets, left, right),
            2 => add_terms::<V, 2>(layout, out, offsets, left, right),
            3 => add_terms::<V, 3>(layout, out, offsets, left, right),
            4 => add_terms::<V, 4>(layout, out, offsets, left, right),
            _ => add_terms::<V, MOST_TERMS>(layout, out, offsets, left, right),
        }
    }
}

#[inline(always)]
unsafe fn add_terms<V: Vector, const N: usize>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    let (multiples, plane) = (Multiples::modulo(layout.field()), layout.plane());
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    for row in 0..left.rows() {
        let entries = bytes_of(left.row_words(row));
        let tables: [[u8; 16]; N] = std::array::from_fn(|i| multiples.of(entries[byte_offset(i)]));
        for j in 0..right.count {
            // SAFETY: each right matrix has `N` rows, and the words lie inside every row.
            unsafe {
                let terms = right.words.as_ptr().add(j * right.spacing * plane);
                let target = out.as_mut_ptr().add(offsets.of(row) + j * offsets.per_matrix);
                for word in words.clone().step_by(V::WORDS) {
                    let mut sum = V::load(target.add(word));
                    for (i, table) in tables.iter().enumerate() {
                        sum = sum.add(V::load(terms.add(i * plane + word)).look_up(table));
                    }
                    multiples.reduce(sum).store(target.add(word));
                }
            }
        }
    }
}

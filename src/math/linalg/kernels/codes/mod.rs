//! Kernels for p >= 5. Over the prime field an entry is a byte, and sums of products are reduced late.

mod dots;
pub mod extension;
mod product;
mod residues;

use std::ops::Range;

use super::isa::dispatch::vectorised;
use super::isa::vector::Vector;
use super::{Right, byte_offset, bytes_of};
use crate::math::field::Elem;
use crate::math::linalg::{Layout, Matrix};
use dots::{BytePairs, ByteQuads, Dots, HalfPairs};
use residues::Modulus;

/// With fewer products than this in a half, reducing costs more than wider lanes do.
const SHORTEST_RUN: usize = 32;

vectorised!(add_products = products(out: &mut [u64], left: &Matrix, right: &Right));
vectorised!(add_multiple = multiple(target: &mut [u64], scale: Elem, source: &[u64]));
vectorised!(add_outer = outer(rows: &mut [u64], source: &[u64], columns: Range<usize>));

#[inline(always)]
unsafe fn products<V: Vector>(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    // SAFETY: the arguments are passed on as they came.
    unsafe {
        if V::HAS_BYTE_DOTS {
            product::add::<V, ByteQuads>(layout, out, left, right);
        } else if BytePairs::longest_run(layout.field().characteristic()) >= SHORTEST_RUN {
            product::add::<V, BytePairs>(layout, out, left, right);
        } else {
            product::add::<V, HalfPairs>(layout, out, left, right);
        }
    }
}

#[inline(always)]
unsafe fn multiple<V: Vector>(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    // SAFETY: each chunk is one vector.
    unsafe {
        let (modulus, scale) = (Modulus::<V>::of(layout.field()), residues::splat(scale.low()));
        for (sum, term) in target.chunks_exact_mut(V::WORDS).zip(source.chunks_exact(V::WORDS)) {
            modulus.add_multiple(sum.as_mut_ptr(), scale, V::load(term.as_ptr()));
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
    let words = layout.words_of(columns.clone(), V::WORDS);
    // SAFETY: the words lie inside every row.
    unsafe {
        let modulus = Modulus::<V>::of(layout.field());
        for row in rows.chunks_exact_mut(layout.stride()) {
            let scale = bytes_of(row)[byte_offset(columns.start)];
            if scale == 0 {
                continue;
            }
            let scale = residues::splat(scale.into());
            for word in words.clone().step_by(V::WORDS) {
                let term = V::load(source.as_ptr().add(word));
                modulus.add_multiple(row.as_mut_ptr().add(word), scale, term);
            }
        }
    }
}

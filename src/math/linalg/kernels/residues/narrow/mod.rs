//! Kernels for primes below 256, where an entry is a byte.

mod dots;
mod few_terms;
mod modulus;
mod multiples;
mod pair_tables;
mod product;

use std::ops::Range;

use super::Offsets;
use crate::math::field::Elem;
use crate::math::linalg::kernels::isa::dispatch::vectorised;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::{Right, byte_offset, bytes_of};
use crate::math::linalg::{Layout, Matrix};
use dots::{BytePairs, ByteQuads, Dots, HalfPairs};
use modulus::Modulus;

/// With fewer products than this in a half, reducing costs more than wider lanes do.
const SHORTEST_RUN: usize = 32;

vectorised!(add_products = products(out: &mut [u64], offsets: Offsets, left: &Matrix, right: &Right));
vectorised!(add_multiple = multiple(target: &mut [u64], scale: Elem, source: &[u64]));
vectorised!(add_outer = outer(rows: &mut [u64], source: &[u64], columns: Range<usize>));

#[inline(always)]
unsafe fn products<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    // SAFETY: the arguments are passed on as they came.
    unsafe {
        if const { V::HAS_BYTE_DOTS } {
            product::add::<V, ByteQuads>(layout, out, offsets, left, right);
        } else if few_terms::pay::<V>(layout, left) {
            few_terms::add::<V>(layout, out, offsets, left, right);
        } else if pair_tables::pay::<V>(layout, left, right) {
            pair_tables::add::<V>(layout, out, offsets, left, right);
        } else if BytePairs::longest_run(layout.field().characteristic()) >= SHORTEST_RUN {
            product::add::<V, BytePairs>(layout, out, offsets, left, right);
        } else {
            product::add::<V, HalfPairs>(layout, out, offsets, left, right);
        }
    }
}

#[inline(always)]
unsafe fn multiple<V: Vector>(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    // SAFETY: each chunk is one vector.
    unsafe {
        let (modulus, scale) = (Modulus::<V>::of(layout.field()), Vector::splat_half(scale.low()));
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
            let scale = Vector::splat_half(scale.into());
            for word in words.clone().step_by(V::WORDS) {
                let term = V::load(source.as_ptr().add(word));
                modulus.add_multiple(row.as_mut_ptr().add(word), scale, term);
            }
        }
    }
}

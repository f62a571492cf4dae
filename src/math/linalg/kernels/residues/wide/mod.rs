//! Kernels for primes above 256, where an entry has 16, 32 or 64 bits.

mod limbs;
mod product;

use super::Offsets;
use crate::math::field::{Elem, Residues};
use crate::math::linalg::kernels::Right;
use crate::math::linalg::kernels::isa::dispatch::vectorised;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::{Layout, Matrix};
use limbs::{HalfScale, Halves, LARGEST_UNCUT, QuadScale, Quads, Words};

vectorised!(add_products = products(out: &mut [u64], offsets: Offsets, left: &Matrix, right: &Right));
vectorised!(add_multiple = multiple(target: &mut [u64], scale: Elem, source: &[u64]));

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
        match layout.lane() {
            16 => product::add::<V, Halves<V>, 2, 3>(layout, out, offsets, left, right),
            32 if layout.field().characteristic() <= LARGEST_UNCUT => {
                product::add::<V, Quads<V>, 1, 6>(layout, out, offsets, left, right)
            }
            32 => product::add::<V, Quads<V>, 2, 3>(layout, out, offsets, left, right),
            _ => product::add::<V, Words, 3, 2>(layout, out, offsets, left, right),
        }
    }
}

#[inline(always)]
unsafe fn multiple<V: Vector>(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    let (residues, scale) = (layout.field().residues(), scale.low());
    if layout.lane() == 64 {
        return add_multiple_of_words(residues, target, scale, source);
    }
    let pairs = target.chunks_exact_mut(V::WORDS).zip(source.chunks_exact(V::WORDS));
    // SAFETY: each chunk is one vector.
    unsafe {
        if layout.lane() == 16 {
            let scale = HalfScale::<V>::new(residues.modulus(), scale);
            for (sum, term) in pairs {
                let new = scale.add_multiple(V::load(sum.as_ptr()), V::load(term.as_ptr()));
                new.store(sum.as_mut_ptr());
            }
            return;
        }
        let (scale, low) = (QuadScale::<V>::new(residues.modulus(), scale), V::splat(0xffff_ffff));
        for (sum, term) in pairs {
            let (old, term) = (V::load(sum.as_ptr()), V::load(term.as_ptr()));
            let even = scale.add_multiple(old.and(low), term);
            let odd = scale.add_multiple(old.shr(32), term.shr(32));
            even.or(odd.shl(32)).store(sum.as_mut_ptr());
        }
    }
}

/// It is kept from the vector units, which have no product of words.
#[inline(never)]
fn add_multiple_of_words(residues: Residues, target: &mut [u64], scale: u64, source: &[u64]) {
    // Pivot rows start with zeros, half of their length on average.
    let first = source.iter().take_while(|&&term| term == 0).count();
    let pairs = target[first..].iter_mut().zip(&source[first..]);
    if residues.modulus() >> 63 == 1 {
        return pairs.for_each(|(sum, &term)| *sum = residues.add_product(*sum, scale, term));
    }
    let add_multiple = residues.adding_multiple(scale);
    pairs.for_each(|(sum, &term)| *sum = add_multiple(*sum, term));
}

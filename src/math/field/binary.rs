//! Scalar arithmetic in GF(2^k) without tables.

use super::{Elem, Field};

/// The multiples of `a` by the 16 polynomials of degree below 4, and its multiple by x^4.
#[inline]
fn nibble_multiples(field: Field, mut a: u64) -> ([u64; 16], u64) {
    let (top, modulus, mut multiples) = (field.degree() - 1, full_modulus(field), [0; 16]);
    for bit in 0..4 {
        (0..1 << bit).for_each(|lower| multiples[(1 << bit) + lower] = multiples[lower] ^ a);
        a = (a << 1) ^ (modulus & (a >> top).wrapping_neg());
    }
    (multiples, a)
}

/// Horner's rule on the nibbles of `b`.
pub fn mul(field: Field, a: Elem, b: Elem) -> Elem {
    let (multiples, _) = nibble_multiples(field, a.low());
    let Some(kept) = field.degree().checked_sub(4).filter(|_| b.low() >= 16) else {
        return Elem(multiples[b.low() as usize].into());
    };
    let (overflows, _) = nibble_multiples(field, field.overflow().low());
    let product = (0..=b.low().ilog2() / 4).rev().fold(0, |product: u64, nibble| {
        let moved = (product & ((1 << kept) - 1)) << 4 ^ overflows[(product >> kept) as usize & 15];
        moved ^ multiples[(b.low() >> (4 * nibble)) as usize & 15]
    });
    Elem(product.into())
}

/// target += scale * source, with the multiples of `scale` by each nibble formed once.
pub fn add_multiple(field: Field, target: &mut [Elem], scale: Elem, source: &[Elem]) {
    let mut shifted = scale.low();
    for nibble in 0..field.degree().div_ceil(4) {
        let multiples;
        (multiples, shifted) = nibble_multiples(field, shifted);
        for (sum, term) in target.iter_mut().zip(source) {
            sum.0 ^= u128::from(multiples[(term.low() >> (4 * nibble)) as usize & 15]);
        }
    }
}

/// Extended Euclid, with `u = a * cofactor` and `v = a * other` modulo the modulus throughout.
pub fn inv(field: Field, a: Elem) -> Elem {
    let (mut u, mut v, mut cofactor, mut other) = (a.low(), full_modulus(field), 1u64, 0u64);
    while u != 1 {
        if u < v {
            (u, v, cofactor, other) = (v, u, other, cofactor);
        }
        let shift = u.ilog2() - v.ilog2();
        u ^= v << shift;
        cofactor ^= other << shift;
    }
    Elem(cofactor.into())
}

fn full_modulus(field: Field) -> u64 {
    1 << field.degree() | field.overflow().low()
}

//! Scalar arithmetic in GF(2^k) without tables.

use super::{Elem, Field};

pub fn mul(field: Field, a: Elem, b: Elem) -> Elem {
    let top = field.degree() - 1;
    let modulus = full_modulus(field);
    let (mut shifted, mut rest, mut product) = (a.low(), b.low(), 0);
    while rest != 0 {
        product ^= shifted & (rest & 1).wrapping_neg();
        shifted = (shifted << 1) ^ (modulus & (shifted >> top).wrapping_neg());
        rest >>= 1;
    }
    Elem(product.into())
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

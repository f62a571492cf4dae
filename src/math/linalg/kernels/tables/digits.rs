//! Vectors of digits over GF(2) or GF(3), as `P` = p - 1 bit planes.
//!
//! Every function has the requirements of [`Vector`].

use super::trits::Trits;
use crate::math::linalg::kernels::isa::vector::Vector;

pub type Digits<V, const P: usize> = [V; P];

#[inline(always)]
pub unsafe fn add<V: Vector, const P: usize>(a: Digits<V, P>, b: Digits<V, P>) -> Digits<V, P> {
    let mut sum = a;
    unsafe {
        if P == 1 {
            sum[0] = a[0].xor(b[0]);
        } else {
            let [a, b] = [a, b].map(|digits| Trits { ones: digits[0], twos: digits[P - 1] });
            Trits { ones: sum[0], twos: sum[P - 1] } = a.add(b);
        }
    }
    sum
}

/// The digits whose first plane is at `first`. Over GF(3) their second is at `second`, so exchanging
/// the two negates them.
#[inline(always)]
pub unsafe fn read<V: Vector, const P: usize>(first: *const V, second: *const V) -> Digits<V, P> {
    // SAFETY: the caller gives pointers to vectors.
    unsafe {
        let mut digits = [*first; P];
        if P == 2 {
            digits[P - 1] = *second;
        }
        digits
    }
}

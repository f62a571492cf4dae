//! Vectors of integers modulo a prime below 256. Every function has the requirements of [`Vector`].

use crate::math::field::Field;
use crate::math::linalg::kernels::isa::vector::Vector;

#[derive(Clone, Copy)]
pub struct Modulus<V> {
    p: V,
    /// The quotient and the remainder of 2^16 by p.
    reciprocal: V,
    carry: V,
}

impl<V: Vector> Modulus<V> {
    #[inline(always)]
    pub unsafe fn of(field: Field) -> Self {
        let p = field.characteristic() as u32;
        let (reciprocal, carry) = ((1 << 16) / p, (1 << 16) % p);
        unsafe {
            Self {
                p: V::splat_half(p.into()),
                reciprocal: V::splat_half(reciprocal.into()),
                carry: V::splat_half(carry.into()),
            }
        }
    }

    /// Halves with the same residues, below 2p, by Barrett's method.
    #[inline(always)]
    unsafe fn shrink(self, halves: V) -> V {
        unsafe { halves.sub_halves(halves.high_products(self.reciprocal).low_products(self.p)) }
    }

    #[inline(always)]
    unsafe fn reduce(self, halves: V) -> V {
        unsafe {
            let small = self.shrink(halves);
            small.min_halves(small.sub_halves(self.p))
        }
    }

    /// Halves with the residues of quads below 251 * 2^16. They leave room to add a residue.
    #[inline(always)]
    pub unsafe fn fold(self, [first, second]: [V; 2]) -> V {
        unsafe {
            let low_half = V::splat_quad(0xffff);
            let low = first.and(low_half).narrow_quads(second.and(low_half));
            let high = first.shr(16).and(low_half).narrow_quads(second.shr(16).and(low_half));
            self.shrink(low).add(high.low_products(self.carry))
        }
    }

    /// Adds halves, in the order of `zip_bytes` and with room for a residue, to a vector of residues.
    #[inline(always)]
    pub unsafe fn add_halves(self, target: *mut u64, [first, second]: [V; 2]) {
        // SAFETY: the caller gives a pointer to one vector.
        unsafe {
            let old = V::load(target).zip_bytes(V::splat(0));
            let sums = [self.reduce(old[0].add(first)), self.reduce(old[1].add(second))];
            sums[0].narrow_halves(sums[1]).store(target);
        }
    }

    /// Adds a vector of residues times the residue in every half of `scale`.
    #[inline(always)]
    pub unsafe fn add_multiple(self, target: *mut u64, scale: V, residues: V) {
        // SAFETY: the caller gives a pointer to one vector.
        unsafe {
            let [first, second] = residues.zip_bytes(V::splat(0));
            self.add_halves(target, [first.low_products(scale), second.low_products(scale)]);
        }
    }
}

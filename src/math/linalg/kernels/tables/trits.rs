//! Vectors of GF(3) digits.

use crate::math::linalg::kernels::isa::vector::Vector;

/// A vector of GF(3) digits. Its methods have the requirements of [`Vector`].
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Trits<V> {
    pub ones: V,
    pub twos: V,
}

impl<V: Vector> Trits<V> {
    #[inline(always)]
    pub unsafe fn splat(ones: u64, twos: u64) -> Self {
        unsafe { Self { ones: V::splat(ones), twos: V::splat(twos) } }
    }

    #[inline(always)]
    pub unsafe fn load(from: *const u64, plane: usize) -> Self {
        unsafe { Self { ones: V::load(from), twos: V::load(from.add(plane)) } }
    }

    #[inline(always)]
    pub unsafe fn store(self, to: *mut u64, plane: usize) {
        unsafe {
            self.ones.store(to);
            self.twos.store(to.add(plane));
        }
    }

    #[inline(always)]
    pub unsafe fn add_into(self, target: *mut u64, plane: usize) {
        unsafe { self.add(Self::load(target, plane)).store(target, plane) }
    }

    #[inline(always)]
    pub unsafe fn add(self, other: Self) -> Self {
        unsafe {
            // Six operations, after Kawahara, Aoki and Takagi (2008).
            let (ones, twos) = (self.ones.xor(other.ones), self.twos.xor(other.twos));
            Self {
                ones: twos.not_and(ones.xor(self.twos)),
                twos: ones.not_and(twos.xor(self.ones)),
            }
        }
    }

    /// The product, digit by digit.
    #[inline(always)]
    pub unsafe fn times(self, other: Self) -> Self {
        unsafe {
            let ones = self.ones.and(other.ones).or(self.twos.and(other.twos));
            Self { ones, twos: self.ones.and(other.twos).or(self.twos.and(other.ones)) }
        }
    }
}

//! Vectors of GF(3^k) elements in lanes.

use crate::math::linalg::Layout;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::Trits;

/// Multiplication by x in every lane. Its methods have the requirements of [`Vector`].
#[derive(Clone, Copy)]
pub struct TimesX<V> {
    top_place: usize,
    top_digit: V,
    overflow: Trits<V>,
}

impl<V: Vector> TimesX<V> {
    #[inline(always)]
    pub unsafe fn new(layout: Layout) -> Self {
        let field = layout.field();
        let (lanes, top_place, overflow) =
            (layout.lane_ones(), field.degree() - 1, field.overflow());
        unsafe {
            Self {
                top_place,
                top_digit: V::splat(lanes << top_place),
                overflow: Trits::splat(lanes * overflow.low(), lanes * overflow.high()),
            }
        }
    }

    /// One plane moved up a place, and its top digit spread over the lane.
    #[inline(always)]
    unsafe fn shift(self, plane: V) -> (V, V) {
        unsafe {
            let top = plane.and(self.top_digit);
            (plane.xor(top).shl(1), top.shl(1).sub(top.shr(self.top_place)))
        }
    }

    #[inline(always)]
    pub unsafe fn apply(self, value: Trits<V>) -> Trits<V> {
        unsafe {
            let ((ones, top_one), (twos, top_two)) =
                (self.shift(value.ones), self.shift(value.twos));
            Trits { ones, twos }.add(self.overflow.times(Trits { ones: top_one, twos: top_two }))
        }
    }
}

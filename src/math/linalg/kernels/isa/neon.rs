//! Vectors for 64-bit ARM: two NEON registers, so that the kernels have the shapes they have on AVX2.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::vector::{MapForm, Vector};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Neon([uint64x2_t; 2]);

/// `$body` on each register of two vectors, read as `$lanes`. It gives lanes of type `$result`.
macro_rules! each {
    ($left:expr, $right:expr, |$a:ident, $b:ident: $lanes:ty| -> $result:ty $body:block) => {{
        let one = |a: uint64x2_t, b: uint64x2_t| {
            // SAFETY: NEON is present, and every bit pattern is a register of any lanes.
            unsafe {
                let [$a, $b] = transmute::<[uint64x2_t; 2], [$lanes; 2]>([a, b]);
                let [result] = transmute::<[$result; 1], [uint64x2_t; 1]>([$body]);
                result
            }
        };
        Neon([one($left.0[0], $right.0[0]), one($left.0[1], $right.0[1])])
    }};
}

/// Methods that are one intrinsic on the given lanes.
macro_rules! operators {
    ($($name:ident: $intrinsic:ident on $lanes:ty),*) => {$(
        #[inline(always)]
        unsafe fn $name(self, other: Self) -> Self {
            each!(self, other, |a, b: $lanes| -> $lanes { $intrinsic(a, b) })
        }
    )*};
}

impl Vector for Neon {
    const WORDS: usize = 4;
    const REGISTERS: usize = 16;
    const MAP_FORM: MapForm = MapForm::Nibbles;

    operators! {
        xor: veorq_u8 on uint8x16_t, and: vandq_u8 on uint8x16_t, or: vorrq_u8 on uint8x16_t,
        add: vaddq_u64 on uint64x2_t, sub: vsubq_u64 on uint64x2_t,
        narrow_halves: vuzp1q_u8 on uint8x16_t, narrow_quads: vuzp1q_u16 on uint16x8_t,
        low_products: vmulq_u16 on uint16x8_t, sub_halves: vsubq_u16 on uint16x8_t,
        min_halves: vminq_u16 on uint16x8_t
    }

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        // SAFETY: the caller gives a pointer to four words.
        unsafe { Self([vld1q_u64(from), vld1q_u64(from.add(2))]) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        // SAFETY: the caller gives a pointer to four words.
        unsafe {
            vst1q_u64(to, self.0[0]);
            vst1q_u64(to.add(2), self.0[1]);
        }
    }

    #[inline(always)]
    unsafe fn splat(word: u64) -> Self {
        // SAFETY: NEON is present.
        unsafe { Self([vdupq_n_u64(word); 2]) }
    }

    #[inline(always)]
    unsafe fn splat_quad(quad: u32) -> Self {
        // SAFETY: NEON is present.
        unsafe { Self([vreinterpretq_u64_u32(vdupq_n_u32(quad)); 2]) }
    }

    #[inline(always)]
    unsafe fn not_and(self, other: Self) -> Self {
        each!(self, other, |a, b: uint8x16_t| -> uint8x16_t { vbicq_u8(b, a) })
    }

    #[inline(always)]
    unsafe fn shl(self, bits: usize) -> Self {
        each!(self, self, |a, _b: uint64x2_t| -> uint64x2_t {
            vshlq_u64(a, vdupq_n_s64(bits as i64))
        })
    }

    #[inline(always)]
    unsafe fn shr(self, bits: usize) -> Self {
        each!(self, self, |a, _b: uint64x2_t| -> uint64x2_t {
            vshlq_u64(a, vdupq_n_s64(-(bits as i64)))
        })
    }

    /// `map` points to two tables of 16 bytes.
    #[inline(always)]
    unsafe fn map_bytes(self, map: *const u64) -> Self {
        each!(self, self, |bytes, _b: uint8x16_t| -> uint8x16_t {
            let low = vqtbl1q_u8(vld1q_u8(map.cast()), vandq_u8(bytes, vdupq_n_u8(15)));
            let high = vqtbl1q_u8(vld1q_u8(map.add(2).cast()), vshrq_n_u8::<4>(bytes));
            veorq_u8(low, high)
        })
    }

    #[inline(always)]
    unsafe fn look_up(self, table: &[u8; 16]) -> Self {
        each!(self, self, |bytes, _b: uint8x16_t| -> uint8x16_t {
            vqtbl1q_u8(vld1q_u8(table.as_ptr()), bytes)
        })
    }

    #[inline(always)]
    unsafe fn zip_bytes(self, other: Self) -> [Self; 2] {
        [
            each!(self, other, |a, b: uint8x16_t| -> uint8x16_t { vzip1q_u8(a, b) }),
            each!(self, other, |a, b: uint8x16_t| -> uint8x16_t { vzip2q_u8(a, b) }),
        ]
    }

    #[inline(always)]
    unsafe fn zip_halves(self, other: Self) -> [Self; 2] {
        [
            each!(self, other, |a, b: uint16x8_t| -> uint16x8_t { vzip1q_u16(a, b) }),
            each!(self, other, |a, b: uint16x8_t| -> uint16x8_t { vzip2q_u16(a, b) }),
        ]
    }

    #[inline(always)]
    unsafe fn high_products(self, other: Self) -> Self {
        each!(self, other, |a, b: uint16x8_t| -> uint16x8_t {
            let low = vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)));
            vuzp2q_u16(low, vreinterpretq_u16_u32(vmull_high_u16(a, b)))
        })
    }

    #[inline(always)]
    unsafe fn byte_pair_dots(self, pair: Self) -> Self {
        each!(self, pair, |a, b: uint8x16_t| -> uint16x8_t {
            vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b))
        })
    }

    #[inline(always)]
    unsafe fn quad_products(self, other: Self) -> Self {
        each!(self, other, |a, b: uint64x2_t| -> uint64x2_t {
            vmull_u32(vmovn_u64(a), vmovn_u64(b))
        })
    }

    #[inline(always)]
    unsafe fn half_pair_dots(self, pair: Self) -> Self {
        each!(self, pair, |a, b: uint16x8_t| -> uint32x4_t {
            vpaddq_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b))
        })
    }
}

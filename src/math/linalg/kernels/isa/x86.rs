//! Vectors for x86-64: AVX2, and AVX-512 with GFNI and VNNI in two widths.

use std::arch::x86_64::*;

use super::vector::{MapForm, Vector};

/// Implements [`Vector`] by naming an intrinsic for each method.
///
/// SAFETY: each intrinsic needs only the features and pointers that callers of `Vector` guarantee.
macro_rules! vector {
    ($name:ident($register:ty), $words:literal, $registers:literal, $form:ident, $map:ident,
     [$($byte_dots:ident)?],
     [$load:ident, $store:ident, $splat:ident, $splat_quad:ident],
     [$shl:ident, $shr:ident, $shuffle:ident, $broadcast:ident],
     zips { $($zip:ident: [$low:ident, $high:ident]),* },
     operators { $($operator:ident: $intrinsic:ident),* }) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub struct $name($register);

        impl Vector for $name {
            const WORDS: usize = $words;
            const REGISTERS: usize = $registers;
            const MAP_FORM: MapForm = MapForm::$form;

            #[inline(always)]
            unsafe fn load(from: *const u64) -> Self {
                unsafe { Self($load(from.cast())) }
            }
            #[inline(always)]
            unsafe fn store(self, to: *mut u64) {
                unsafe { $store(to.cast(), self.0) }
            }
            #[inline(always)]
            unsafe fn splat(word: u64) -> Self {
                unsafe { Self($splat(word as i64)) }
            }
            #[inline(always)]
            unsafe fn splat_quad(quad: u32) -> Self {
                unsafe { Self($splat_quad(quad as i32)) }
            }
            #[inline(always)]
            unsafe fn shl(self, bits: usize) -> Self {
                unsafe { Self($shl(self.0, $splat(bits as i64))) }
            }
            #[inline(always)]
            unsafe fn shr(self, bits: usize) -> Self {
                unsafe { Self($shr(self.0, $splat(bits as i64))) }
            }
            #[inline(always)]
            unsafe fn map_bytes(self, map: *const u64) -> Self {
                unsafe { Self($map(self.0, map)) }
            }
            #[inline(always)]
            unsafe fn look_up(self, table: &[u8; 16]) -> Self {
                unsafe { Self($shuffle($broadcast(_mm_loadu_si128(table.as_ptr().cast())), self.0)) }
            }
            #[inline(always)]
            unsafe fn prefetch(address: *const u64) {
                unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
            }
            $(
                #[inline(always)]
                unsafe fn $zip(self, other: Self) -> [Self; 2] {
                    unsafe { [Self($low(self.0, other.0)), Self($high(self.0, other.0))] }
                }
            )*
            $(
                #[inline(always)]
                unsafe fn $operator(self, other: Self) -> Self {
                    unsafe { Self($intrinsic(self.0, other.0)) }
                }
            )*
            $(
                const HAS_BYTE_DOTS: bool = true;

                #[inline(always)]
                unsafe fn add_byte_dots(self, unsigned: Self, signed: Self) -> Self {
                    unsafe { Self($byte_dots(self.0, unsigned.0, signed.0)) }
                }
            )?
        }
    };
}

macro_rules! vector256 {
    ($name:ident, $registers:literal, $form:ident, $map:ident, $byte_dots:tt) => {
        vector! {
            $name(__m256i), 4, $registers, $form, $map, $byte_dots,
            [_mm256_loadu_si256, _mm256_storeu_si256, _mm256_set1_epi64x, _mm256_set1_epi32],
            [_mm256_sllv_epi64, _mm256_srlv_epi64, _mm256_shuffle_epi8, _mm256_broadcastsi128_si256],
            zips {
                zip_bytes: [_mm256_unpacklo_epi8, _mm256_unpackhi_epi8],
                zip_halves: [_mm256_unpacklo_epi16, _mm256_unpackhi_epi16]
            },
            operators {
                xor: _mm256_xor_si256, and: _mm256_and_si256, or: _mm256_or_si256,
                not_and: _mm256_andnot_si256, add: _mm256_add_epi64, sub: _mm256_sub_epi64,
                narrow_halves: _mm256_packus_epi16, narrow_quads: _mm256_packus_epi32,
                low_products: _mm256_mullo_epi16, high_products: _mm256_mulhi_epu16,
                sub_halves: _mm256_sub_epi16, min_halves: _mm256_min_epu16,
                byte_pair_dots: _mm256_maddubs_epi16, half_pair_dots: _mm256_madd_epi16,
                quad_products: _mm256_mul_epu32
            }
        }
    };
}

vector256!(Avx2, 16, Nibbles, shuffle_nibbles, []);
vector256!(Gfni256, 32, Affine, affine256, [_mm256_dpbusd_epi32]);
vector! {
    Gfni512(__m512i), 8, 32, Affine, affine512, [_mm512_dpbusd_epi32],
    [_mm512_loadu_si512, _mm512_storeu_si512, _mm512_set1_epi64, _mm512_set1_epi32],
    [_mm512_sllv_epi64, _mm512_srlv_epi64, _mm512_shuffle_epi8, _mm512_broadcast_i32x4],
    zips {
        zip_bytes: [_mm512_unpacklo_epi8, _mm512_unpackhi_epi8],
        zip_halves: [_mm512_unpacklo_epi16, _mm512_unpackhi_epi16]
    },
    operators {
        xor: _mm512_xor_si512, and: _mm512_and_si512, or: _mm512_or_si512,
        not_and: _mm512_andnot_si512, add: _mm512_add_epi64, sub: _mm512_sub_epi64,
        narrow_halves: _mm512_packus_epi16, narrow_quads: _mm512_packus_epi32,
        low_products: _mm512_mullo_epi16, high_products: _mm512_mulhi_epu16,
        sub_halves: _mm512_sub_epi16, min_halves: _mm512_min_epu16,
        byte_pair_dots: _mm512_maddubs_epi16, half_pair_dots: _mm512_madd_epi16,
        quad_products: _mm512_mul_epu32
    }
}

#[inline(always)]
unsafe fn shuffle_nibbles(bytes: __m256i, map: *const u64) -> __m256i {
    // SAFETY: AVX2 is present, and `map` points to two tables of two words.
    unsafe {
        let nibble = _mm256_set1_epi8(15);
        let low_table = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.cast()));
        let high_table = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.add(2).cast()));
        let low = _mm256_shuffle_epi8(low_table, _mm256_and_si256(bytes, nibble));
        let high = _mm256_shuffle_epi8(
            high_table,
            _mm256_and_si256(_mm256_srli_epi64::<4>(bytes), nibble),
        );
        _mm256_xor_si256(low, high)
    }
}

#[inline(always)]
unsafe fn affine256(bytes: __m256i, map: *const u64) -> __m256i {
    // SAFETY: GFNI is present, and `map` points to one word.
    unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(bytes, _mm256_set1_epi64x(*map as i64)) }
}

#[inline(always)]
unsafe fn affine512(bytes: __m512i, map: *const u64) -> __m512i {
    // SAFETY: AVX-512 and GFNI are present, and `map` points to one word.
    unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes, _mm512_set1_epi64(*map as i64)) }
}

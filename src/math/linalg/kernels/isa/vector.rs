//! The vector operations that the kernels are written in.

use std::array::from_fn;

/// How a GF(2)-linear map on bytes is stored. Each form is linear in the map.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub enum MapForm {
    /// Eight words: the image of each bit, repeated in every byte.
    Images,
    /// Four words: the images of the 16 low nibbles, then of the 16 high ones.
    Nibbles,
    /// One word: the bit matrix of `gf2p8affineqb`.
    Affine,
}

impl MapForm {
    pub const MOST_WORDS: usize = 8;

    pub const fn words(self) -> usize {
        match self {
            Self::Images => Self::MOST_WORDS,
            Self::Nibbles => 4,
            Self::Affine => 1,
        }
    }

    /// Appends the map that sends bit `i` to `images[i]`.
    pub fn encode(self, images: [u8; 8], out: &mut Vec<u64>) {
        let image = |byte: usize| {
            (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[bit])
        };
        let matrix_row =
            |i: usize| (0..8).fold(0, |row, bit| row | (images[bit] >> (7 - i) & 1) << bit);
        match self {
            Self::Images => out.extend(images.map(|image| u64::from_le_bytes([image; 8]))),
            Self::Affine => out.push(u64::from_le_bytes(from_fn(matrix_row))),
            Self::Nibbles => out.extend((0..4).map(|word| {
                u64::from_le_bytes(from_fn(|i| image((word % 2 * 8 + i) << (word / 2 * 4))))
            })),
        }
    }
}

/// A register of `WORDS` 64-bit words. It is also read as bytes, as halves of 16 bits, or as quads of 32.
///
/// # Safety
/// Every method needs the processor features of the implementing type. Pointers must be valid for
/// one vector, or for one map.
pub trait Vector: Copy {
    const WORDS: usize;
    /// How many vectors fit in registers.
    const REGISTERS: usize;
    const MAP_FORM: MapForm;
    /// Whether [`Self::add_byte_dots`] is the fastest way to multiply bytes.
    const HAS_BYTE_DOTS: bool = false;

    unsafe fn load(from: *const u64) -> Self;
    unsafe fn store(self, to: *mut u64);
    unsafe fn splat(word: u64) -> Self;
    unsafe fn splat_quad(quad: u32) -> Self;
    /// `half`, which is below 2^16, in every half.
    #[inline(always)]
    unsafe fn splat_half(half: u64) -> Self {
        unsafe { Self::splat_quad((half as u32).wrapping_mul(0x0001_0001)) }
    }
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    /// `!self & other`.
    unsafe fn not_and(self, other: Self) -> Self;
    /// Wrapping addition of words. It adds narrower lanes too, as long as none overflows.
    unsafe fn add(self, other: Self) -> Self;
    /// Wrapping subtraction of words.
    unsafe fn sub(self, other: Self) -> Self;
    unsafe fn shl(self, bits: usize) -> Self;
    unsafe fn shr(self, bits: usize) -> Self;
    /// Applies a map in `MAP_FORM` to every byte.
    unsafe fn map_bytes(self, map: *const u64) -> Self;
    /// [`Self::map_bytes`], for bytes below 16.
    #[inline(always)]
    unsafe fn map_nibbles(self, map: *const u64) -> Self {
        // SAFETY: the caller gives a pointer to one map, whose first 16 bytes are for the low nibbles.
        unsafe {
            match Self::MAP_FORM {
                MapForm::Nibbles => self.look_up(&*map.cast()),
                _ => self.map_bytes(map),
            }
        }
    }
    /// Replaces every byte, which is below 16, by that entry of `table`.
    unsafe fn look_up(self, table: &[u8; 16]) -> Self;

    /// Halves, each with a byte of `self` below the same byte of `other`. Their order is any that
    /// [`Self::narrow_halves`] undoes.
    unsafe fn zip_bytes(self, other: Self) -> [Self; 2];
    /// The same for quads made of halves, and [`Self::narrow_quads`].
    unsafe fn zip_halves(self, other: Self) -> [Self; 2];
    /// The bytes with the values of the halves of `self` and `other`, which are below 2^8.
    unsafe fn narrow_halves(self, other: Self) -> Self;
    /// The halves with the values of the quads of `self` and `other`, which are below 2^16.
    unsafe fn narrow_quads(self, other: Self) -> Self;
    /// The low 16 bits of the products of halves.
    unsafe fn low_products(self, other: Self) -> Self;
    /// The high 16 bits of the products of unsigned halves.
    unsafe fn high_products(self, other: Self) -> Self;
    /// Wrapping subtraction of halves.
    unsafe fn sub_halves(self, other: Self) -> Self;
    /// The lesser of unsigned halves.
    unsafe fn min_halves(self, other: Self) -> Self;
    /// In each half, the sum of two products of bytes below 2^7. All halves of `pair` are the same.
    unsafe fn byte_pair_dots(self, pair: Self) -> Self;
    /// In each quad, the sum of two products of halves below 2^15. All quads of `pair` are the same.
    unsafe fn half_pair_dots(self, pair: Self) -> Self;
    /// In each word, the product of its low quads.
    unsafe fn quad_products(self, other: Self) -> Self;

    /// Adds to each quad the sum of four products of an unsigned and a signed byte.
    unsafe fn add_byte_dots(self, _unsigned: Self, _signed: Self) -> Self {
        unreachable!("these vectors have no byte dots")
    }

    /// Hints that the cache line at `address` is needed soon. Any address is allowed.
    #[inline(always)]
    unsafe fn prefetch(_address: *const u64) {}
}

//! The vector operations that the kernels are written in, and their portable version.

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

/// A register of `WORDS` 64-bit words.
///
/// # Safety
/// Every method needs the processor features of the implementing type. Pointers must be valid for
/// one vector, or for one map.
pub trait Vector: Copy {
    const WORDS: usize;
    /// How many vectors fit in registers.
    const REGISTERS: usize;
    const MAP_FORM: MapForm;

    unsafe fn load(from: *const u64) -> Self;
    unsafe fn store(self, to: *mut u64);
    unsafe fn splat(word: u64) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    /// Wrapping subtraction of words.
    unsafe fn sub(self, other: Self) -> Self;
    unsafe fn shl(self, bits: usize) -> Self;
    unsafe fn shr(self, bits: usize) -> Self;
    /// Applies a map in `MAP_FORM` to every byte.
    unsafe fn map_bytes(self, map: *const u64) -> Self;

    /// Hints that the cache line at `address` is needed soon. Any address is allowed.
    #[inline(always)]
    unsafe fn prefetch(_address: *const u64) {}
}

#[derive(Clone, Copy)]
pub struct Portable([u64; 4]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl Vector for Portable {
    const WORDS: usize = 4;
    const REGISTERS: usize = 8;
    const MAP_FORM: MapForm = MapForm::Images;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        // SAFETY: the caller gives a pointer to four words.
        Self(unsafe { from.cast::<[u64; 4]>().read() })
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        // SAFETY: the caller gives a pointer to four words.
        unsafe { to.cast::<[u64; 4]>().write(self.0) }
    }

    #[inline(always)]
    unsafe fn splat(word: u64) -> Self {
        Self([word; 4])
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        self.zip(other, |a, b| a ^ b)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    unsafe fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    #[inline(always)]
    unsafe fn shl(self, bits: usize) -> Self {
        self.zip(self, |a, _| a << bits)
    }

    #[inline(always)]
    unsafe fn shr(self, bits: usize) -> Self {
        self.zip(self, |a, _| a >> bits)
    }

    #[inline(always)]
    unsafe fn map_bytes(self, map: *const u64) -> Self {
        const LOW_BITS: u64 = 0x0101_0101_0101_0101;
        // SAFETY: the caller gives a pointer to one map, which is eight words.
        let images = unsafe { map.cast::<[u64; 8]>().read() };
        let spread = |low_bits: u64| (low_bits << 8).wrapping_sub(low_bits);
        self.zip(self, |bytes, _| {
            (0..8).fold(0, |sum, bit| sum ^ (spread(bytes >> bit & LOW_BITS) & images[bit]))
        })
    }
}

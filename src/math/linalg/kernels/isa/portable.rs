//! Vectors for any processor, as arrays of words.

use std::array::from_fn;

use super::vector::{MapForm, Vector};

const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
const LOW_HALVES: u64 = 0x0000_ffff_0000_ffff;

/// With `GFNI` it stands in for AVX-512 in tests.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Portable<const WORDS: usize, const GFNI: bool = false>([u64; WORDS]);

#[inline(always)]
fn half(word: u64, index: usize) -> u16 {
    (word >> (16 * index)) as u16
}

/// `gf2p8affineqb` as Intel defines it: bit i of a byte's image is the parity of its product with
/// byte 7 - i of the matrix. It is not inlined, which keeps the build of the tests short.
#[inline(never)]
fn affine(matrix: u64, bytes: u64) -> u64 {
    let parities = |word: u64| [4, 2, 1].iter().fold(word, |sum, shift| sum ^ sum >> shift);
    let rows = matrix.to_be_bytes().map(|row| u64::from(row) * LOW_BITS);
    (0..8).fold(0, |images, i| images | (parities(bytes & rows[i]) & LOW_BITS) << i)
}

impl<const WORDS: usize, const GFNI: bool> Portable<WORDS, GFNI> {
    #[inline(always)]
    fn by_words(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|i| operation(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn by_halves(self, other: Self, operation: impl Fn(u16, u16) -> u16) -> Self {
        let lane = |a: u64, b: u64, i: usize| u64::from(operation(half(a, i), half(b, i)));
        self.by_words(other, |a, b| (0..4).fold(0, |word, i| word | lane(a, b, i) << (16 * i)))
    }

    /// The even lanes of `bits` bits of both vectors, and then the odd ones. `even` masks the former.
    #[inline(always)]
    fn zip(self, other: Self, bits: usize, even: u64) -> [Self; 2] {
        [
            self.by_words(other, |a, b| a & even | (b & even) << bits),
            self.by_words(other, |a, b| a >> bits & even | b & !even),
        ]
    }
}

impl<const WORDS: usize, const GFNI: bool> Vector for Portable<WORDS, GFNI> {
    const WORDS: usize = WORDS;
    const REGISTERS: usize = if GFNI { 32 } else { 8 };
    const MAP_FORM: MapForm = if GFNI { MapForm::Affine } else { MapForm::Images };
    const HAS_BYTE_DOTS: bool = GFNI;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        // SAFETY: the caller gives a pointer to one vector.
        unsafe { from.cast::<Self>().read() }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        // SAFETY: the caller gives a pointer to one vector.
        unsafe { to.cast::<Self>().write(self) }
    }

    #[inline(always)]
    unsafe fn splat(word: u64) -> Self {
        Self([word; WORDS])
    }

    #[inline(always)]
    unsafe fn splat_quad(quad: u32) -> Self {
        Self([u64::from(quad) << 32 | u64::from(quad); WORDS])
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        self.by_words(other, |a, b| a ^ b)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        self.by_words(other, |a, b| a & b)
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        self.by_words(other, |a, b| a | b)
    }

    #[inline(always)]
    unsafe fn not_and(self, other: Self) -> Self {
        self.by_words(other, |a, b| !a & b)
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        self.by_words(other, u64::wrapping_add)
    }

    #[inline(always)]
    unsafe fn sub(self, other: Self) -> Self {
        self.by_words(other, u64::wrapping_sub)
    }

    #[inline(always)]
    unsafe fn shl(self, bits: usize) -> Self {
        self.by_words(self, |a, _| a << bits)
    }

    #[inline(always)]
    unsafe fn shr(self, bits: usize) -> Self {
        self.by_words(self, |a, _| a >> bits)
    }

    #[inline(always)]
    unsafe fn map_bytes(self, map: *const u64) -> Self {
        if GFNI {
            // SAFETY: the caller gives a pointer to one map, which is one word.
            let matrix = unsafe { *map };
            return Self(self.0.map(|bytes| affine(matrix, bytes)));
        }
        // SAFETY: the caller gives a pointer to one map, which is eight words.
        let images = unsafe { map.cast::<[u64; 8]>().read() };
        let spread = |low_bits: u64| (low_bits << 8).wrapping_sub(low_bits);
        self.by_words(self, |bytes, _| {
            (0..8).fold(0, |sum, bit| sum ^ (spread(bytes >> bit & LOW_BITS) & images[bit]))
        })
    }

    #[inline(always)]
    unsafe fn look_up(self, table: &[u8; 16]) -> Self {
        let entry = |byte: u8| table[usize::from(byte & 15)];
        self.by_words(self, |word, _| u64::from_le_bytes(word.to_le_bytes().map(entry)))
    }

    #[inline(always)]
    unsafe fn zip_bytes(self, other: Self) -> [Self; 2] {
        self.zip(other, 8, LOW_BYTES)
    }

    #[inline(always)]
    unsafe fn zip_halves(self, other: Self) -> [Self; 2] {
        self.zip(other, 16, LOW_HALVES)
    }

    #[inline(always)]
    unsafe fn narrow_halves(self, other: Self) -> Self {
        self.by_words(other, |even, odd| even | odd << 8)
    }

    #[inline(always)]
    unsafe fn narrow_quads(self, other: Self) -> Self {
        self.by_words(other, |even, odd| even | odd << 16)
    }

    #[inline(always)]
    unsafe fn low_products(self, other: Self) -> Self {
        self.by_halves(other, u16::wrapping_mul)
    }

    #[inline(always)]
    unsafe fn high_products(self, other: Self) -> Self {
        self.by_halves(other, |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16)
    }

    #[inline(always)]
    unsafe fn sub_halves(self, other: Self) -> Self {
        self.by_halves(other, u16::wrapping_sub)
    }

    #[inline(always)]
    unsafe fn min_halves(self, other: Self) -> Self {
        self.by_halves(other, u16::min)
    }

    #[inline(always)]
    unsafe fn byte_pair_dots(self, pair: Self) -> Self {
        let product = |word: u64, factor: u64| (word & LOW_BYTES).wrapping_mul(factor & 0xff);
        self.by_words(pair, |a, b| product(a, b).wrapping_add(product(a >> 8, b >> 8)))
    }

    #[inline(always)]
    unsafe fn half_pair_dots(self, pair: Self) -> Self {
        let product = |word: u64, factor: u64| (word & LOW_HALVES).wrapping_mul(factor & 0xffff);
        self.by_words(pair, |a, b| product(a, b).wrapping_add(product(a >> 16, b >> 16)))
    }

    #[inline(always)]
    unsafe fn quad_products(self, other: Self) -> Self {
        self.by_words(other, |a, b| u64::from(a as u32) * u64::from(b as u32))
    }

    #[inline(always)]
    unsafe fn add_byte_dots(self, unsigned: Self, signed: Self) -> Self {
        let quad = |word: usize, shift: usize| {
            let [a, b] = [unsigned, signed].map(|v| ((v.0[word] >> shift) as u32).to_le_bytes());
            let dot: i32 = (0..4).map(|i| i32::from(a[i]) * i32::from(b[i] as i8)).sum();
            u64::from(((self.0[word] >> shift) as u32).wrapping_add_signed(dot)) << shift
        };
        Self(from_fn(|word| quad(word, 0) | quad(word, 32)))
    }
}

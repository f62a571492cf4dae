//! Three ways to sum products of residues with a processor's dot products.

use crate::math::linalg::kernels::isa::vector::Vector;

/// No run is longer, so that its right rows stay in cache and `Modulus::fold` takes its sums.
pub const LONGEST_RUN: usize = 256;

/// One step multiplies `GROUP` left entries with as many right rows.
/// The unsafe functions have the requirements of [`Vector`].
pub trait Dots {
    const GROUP: usize;
    /// The vectors of sums for one vector of columns: 2 of halves, or 4 of quads.
    const SPREAD: usize;

    /// How many products a sum may take before it is reduced: a multiple of `GROUP`.
    fn longest_run(_p: u64) -> usize {
        LONGEST_RUN
    }

    /// A multiple of p that every quad of sums starts from.
    fn start(_p: u64) -> u32 {
        0
    }

    /// The first `GROUP` bytes of `entries`, as the quad that multiplies a step's right rows.
    fn left_quad(entries: u32, p: u64) -> u32;
    /// Interleaves the first `GROUP` of `rows` in the first `SPREAD` vectors.
    unsafe fn spread<V: Vector>(rows: [V; 4]) -> [V; 4];
    unsafe fn add_dots<V: Vector>(sums: V, right: V, left: V) -> V;
}

/// Sums in 16 bits, for small primes.
pub struct BytePairs;

impl Dots for BytePairs {
    const GROUP: usize = 2;
    const SPREAD: usize = 2;

    fn longest_run(p: u64) -> usize {
        (((u64::from(u16::MAX) - p) / (p - 1).pow(2)) as usize & !1).min(LONGEST_RUN)
    }

    #[inline(always)]
    fn left_quad(entries: u32, _p: u64) -> u32 {
        entries & 0xffff | entries << 16
    }

    #[inline(always)]
    unsafe fn spread<V: Vector>(rows: [V; 4]) -> [V; 4] {
        let [first, second] = unsafe { rows[0].zip_bytes(rows[1]) };
        [first, second, first, second]
    }

    #[inline(always)]
    unsafe fn add_dots<V: Vector>(sums: V, right: V, left: V) -> V {
        unsafe { sums.add(right.byte_pair_dots(left)) }
    }
}

/// Entries widened to 16 bits, and sums in 32.
pub struct HalfPairs;

impl Dots for HalfPairs {
    const GROUP: usize = 2;
    const SPREAD: usize = 4;

    #[inline(always)]
    fn left_quad(entries: u32, _p: u64) -> u32 {
        entries & 0xff | (entries & 0xff00) << 8
    }

    #[inline(always)]
    unsafe fn spread<V: Vector>(rows: [V; 4]) -> [V; 4] {
        unsafe { ByteQuads::spread([rows[0], V::splat(0), rows[1], V::splat(0)]) }
    }

    #[inline(always)]
    unsafe fn add_dots<V: Vector>(sums: V, right: V, left: V) -> V {
        unsafe { sums.add(right.half_pair_dots(left)) }
    }
}

/// Four bytes at a time, and sums in 32 bits. A left entry past 127 is taken as its negative residue.
pub struct ByteQuads;

impl Dots for ByteQuads {
    const GROUP: usize = 4;
    const SPREAD: usize = 4;

    /// Left entries are from -123 to 127, so this keeps a sum positive and below 251 * 2^16.
    fn start(p: u64) -> u32 {
        (p as usize * 123 * LONGEST_RUN) as u32
    }

    #[inline(always)]
    fn left_quad(entries: u32, p: u64) -> u32 {
        let is_large = entries >> 7 & 0x0101_0101;
        entries.wrapping_add(is_large * (256 - p as u32))
    }

    #[inline(always)]
    unsafe fn spread<V: Vector>(rows: [V; 4]) -> [V; 4] {
        unsafe {
            let (low, high) = (rows[0].zip_bytes(rows[1]), rows[2].zip_bytes(rows[3]));
            let (first, second) = (low[0].zip_halves(high[0]), low[1].zip_halves(high[1]));
            [first[0], first[1], second[0], second[1]]
        }
    }

    #[inline(always)]
    unsafe fn add_dots<V: Vector>(sums: V, right: V, left: V) -> V {
        unsafe { sums.add_byte_dots(right, left) }
    }
}

//! Three widths of residues. A left entry is cut into limbs, so small that a run of their products
//! with right entries fits in a lane. Every unsafe function has the requirements of [`Vector`].

use crate::math::field::Residues;
use crate::math::linalg::kernels::isa::vector::Vector;

/// The inner indices in a run.
pub const RUN: usize = 256;
/// Up to this prime, a run of whole products fits in a word.
pub const LARGEST_UNCUT: u64 = 1 << 28;

pub trait Width<V: Vector> {
    /// The bits of an entry.
    const LANE: usize;
    /// The right rows in one step.
    const GROUP: usize = 1;

    unsafe fn new(residues: Residues) -> Self;

    /// One limb of the first `GROUP` entries of `entries`, as the quad that multiplies a step's right rows.
    fn limb(entries: u64, limb: usize, limbs: usize) -> u32;

    /// The two vectors that each limb multiplies: the low quads of the first row, and its high ones.
    #[inline(always)]
    unsafe fn spread(rows: [V; 2]) -> [V; 2] {
        [rows[0], unsafe { rows[0].shr(32) }]
    }

    #[inline(always)]
    unsafe fn products(right: V, left: V) -> V {
        unsafe { right.quad_products(left) }
    }

    /// Adds to the vector at `out`, given the sums of each limb.
    unsafe fn finish(&self, out: *mut u64, sums: &[[V; 2]]);
}

/// Multiplies halves by a residue, by Shoup's method.
#[derive(Clone, Copy)]
pub struct HalfScale<V> {
    p: V,
    scale: V,
    quotient: V,
}

impl<V: Vector> HalfScale<V> {
    #[inline(always)]
    pub unsafe fn new(p: u64, scale: u64) -> Self {
        let quotient = u64::from(((scale as u32) << 16) / p as u32);
        unsafe {
            Self {
                p: V::splat_half(p),
                scale: V::splat_half(scale),
                quotient: V::splat_half(quotient),
            }
        }
    }

    /// Residues plus the multiples of any halves.
    #[inline(always)]
    pub unsafe fn add_multiple(self, residues: V, halves: V) -> V {
        unsafe {
            let estimate = halves.high_products(self.quotient).low_products(self.p);
            let multiple = self.carried(halves.low_products(self.scale).sub_halves(estimate));
            self.carried(residues.add(multiple))
        }
    }

    /// The residues of halves below 2p.
    #[inline(always)]
    unsafe fn carried(self, halves: V) -> V {
        unsafe { halves.min_halves(halves.sub_halves(self.p)) }
    }
}

/// The same for the low quad of each word.
#[derive(Clone, Copy)]
pub struct QuadScale<V> {
    p: V,
    scale: V,
    quotient: V,
}

impl<V: Vector> QuadScale<V> {
    #[inline(always)]
    pub unsafe fn new(p: u64, scale: u64) -> Self {
        unsafe {
            Self { p: V::splat(p), scale: V::splat(scale), quotient: V::splat((scale << 32) / p) }
        }
    }

    /// Residues, one in each word, plus the multiples of any low quads.
    #[inline(always)]
    pub unsafe fn add_multiple(self, residues: V, words: V) -> V {
        unsafe {
            let estimate = words.quad_products(self.quotient).shr(32).quad_products(self.p);
            let multiple = self.carried(words.quad_products(self.scale).sub(estimate));
            self.carried(residues.add(multiple))
        }
    }

    /// The residues of words below 2p. The high quad of a negative difference is a mask.
    #[inline(always)]
    unsafe fn carried(self, words: V) -> V {
        unsafe {
            let difference = words.sub(self.p);
            difference.add(difference.shr(32).and(self.p))
        }
    }
}

/// Limbs of 8 bits. It holds the weights of the low and the high half of the sums of each.
pub struct Halves<V>([[HalfScale<V>; 2]; 2]);

impl<V: Vector> Width<V> for Halves<V> {
    const LANE: usize = 16;
    const GROUP: usize = 2;

    #[inline(always)]
    unsafe fn new(residues: Residues) -> Self {
        let (p, [a, b, c]) = (residues.modulus(), [16, 8, 24].map(|n| residues.reduce(1 << n)));
        unsafe {
            Self([
                [HalfScale::new(p, 1), HalfScale::new(p, a)],
                [HalfScale::new(p, b), HalfScale::new(p, c)],
            ])
        }
    }

    #[inline(always)]
    fn limb(entries: u64, limb: usize, _limbs: usize) -> u32 {
        (entries >> (8 * limb)) as u32 & 0x00ff_00ff
    }

    #[inline(always)]
    unsafe fn spread(rows: [V; 2]) -> [V; 2] {
        unsafe { rows[0].zip_halves(rows[1]) }
    }

    #[inline(always)]
    unsafe fn products(right: V, left: V) -> V {
        unsafe { right.half_pair_dots(left) }
    }

    #[inline(always)]
    unsafe fn finish(&self, out: *mut u64, sums: &[[V; 2]]) {
        unsafe {
            let (mut total, half) = (V::load(out), V::splat_quad(0xffff));
            for (&[first, second], weights) in sums.iter().zip(self.0) {
                let low = first.and(half).narrow_quads(second.and(half));
                let high = first.shr(16).and(half).narrow_quads(second.shr(16).and(half));
                total = weights[1].add_multiple(weights[0].add_multiple(total, low), high);
            }
            total.store(out);
        }
    }
}

/// One limb, or two of 16 bits. It holds the weights 1, 2^32 and 2^48.
pub struct Quads<V>([QuadScale<V>; 3]);

impl<V: Vector> Width<V> for Quads<V> {
    const LANE: usize = 32;

    #[inline(always)]
    unsafe fn new(residues: Residues) -> Self {
        let (p, [a, b]) = (residues.modulus(), [32, 48].map(|n| residues.reduce(1 << n)));
        unsafe { Self([QuadScale::new(p, 1), QuadScale::new(p, a), QuadScale::new(p, b)]) }
    }

    #[inline(always)]
    fn limb(entries: u64, limb: usize, limbs: usize) -> u32 {
        (entries >> (16 * limb)) as u32 & u32::MAX >> (16 * (limbs - 1))
    }

    #[inline(always)]
    unsafe fn finish(&self, out: *mut u64, sums: &[[V; 2]]) {
        unsafe {
            let (old, quad) = (V::load(out), V::splat(0xffff_ffff));
            let mut totals = [old.and(quad), old.shr(32)];
            for (side, total) in totals.iter_mut().enumerate() {
                let mut sum = sums[0][side];
                if let Some(high) = sums.get(1) {
                    let rest = high[side].shr(32).quad_products(self.0[2].scale);
                    sum = sum.add(high[side].and(quad).shl(16)).add(rest);
                }
                *total = self.0[1].add_multiple(self.0[0].add_multiple(*total, sum), sum.shr(32));
            }
            totals[0].or(totals[1].shl(32)).store(out);
        }
    }
}

/// Three limbs of 22 bits, which multiply the two quads of each right entry.
pub struct Words {
    residues: Residues,
    /// The inverse of p modulo 2^64.
    inverse: u64,
    /// The residues of 2^64 times 1, 2^32, 2^44 and 2^76, which weigh the sums of the outer limbs.
    weights: [u64; 4],
}

impl<V: Vector> Width<V> for Words {
    const LANE: usize = 64;

    #[inline(always)]
    unsafe fn new(residues: Residues) -> Self {
        let shifted = |residue: u64, bits: u32| residues.reduce_wide(u128::from(residue) << bits);
        let (p, first) = (residues.modulus(), shifted(1, 64));
        // An odd p is its own inverse modulo 8, and each of Newton's steps doubles the correct bits.
        let refined = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let third = shifted(first, 44);
        let weights = [first, shifted(first, 32), third, shifted(third, 32)];
        Self { residues, inverse: (0..5).fold(p, refined), weights }
    }

    #[inline(always)]
    fn limb(entries: u64, limb: usize, _limbs: usize) -> u32 {
        (entries >> (22 * limb)) as u32 & 0x3f_ffff
    }

    #[inline(always)]
    unsafe fn finish(&self, out: *mut u64, sums: &[[V; 2]]) {
        // SAFETY: `outer` is four vectors, and `out` points to one.
        unsafe {
            let mut outer = [sums[0], sums[2]];
            for (side, middle) in sums[1].into_iter().enumerate() {
                outer[0][side] = outer[0][side].add(middle.and(V::splat(0x3f_ffff)).shl(22));
                outer[1][side] = outer[1][side].add(middle.shr(22));
            }
            self.add_weighted(out, outer.as_ptr().cast::<u64>(), V::WORDS);
        }
    }
}

impl Words {
    /// Adds four weighted sums to each entry, by Montgomery's reduction. It is kept from the vector
    /// units, which have no product of words.
    ///
    /// # Safety
    /// `out` points to `width` words, and `sums` to four times as many.
    #[inline(never)]
    unsafe fn add_weighted(&self, out: *mut u64, sums: *const u64, width: usize) {
        let p = self.residues.modulus();
        for column in 0..width {
            // SAFETY: the column and the four places are in range.
            let (entry, sum) = unsafe {
                (&mut *out.add(column), |place: usize| *sums.add(place * width + column))
            };
            // The last limb has only 20 bits, so the sums add up to less than 2^64.
            let term = |place: usize| u128::from(sum(place)) * u128::from(self.weights[place]);
            let total: u128 = (0..4).map(term).sum();
            let multiple = u128::from((total as u64).wrapping_mul(self.inverse)) * u128::from(p);
            let quotient = self.residues.sub((total >> 64) as u64, (multiple >> 64) as u64);
            *entry = self.residues.add(*entry, quotient);
        }
    }
}

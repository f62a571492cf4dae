//! Seeded random streams, built on raw PCG output so that no library update can change a result.

use rand::Rng as _;
use rand_pcg::Pcg64;

/// A reproducible stream of random words.
#[derive(Clone)]
pub struct Rng(Pcg64);

impl Rng {
    /// The stream that `seed` gives for one purpose. Different purposes are independent.
    pub fn new(seed: u64, purpose: &str) -> Self {
        let stream = hash(purpose);
        let state = u128::from(mix(seed)) << 64 | u128::from(mix(seed ^ stream));
        Self(Pcg64::new(state, stream.into()))
    }

    /// 64 uniform bits.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on `0..bound`, by rejection.
    pub fn below(&mut self, bound: u64) -> u64 {
        let mask = u64::MAX >> (bound - 1).leading_zeros().min(63);
        loop {
            let value = self.word() & mask;
            if value < bound {
                return value;
            }
        }
    }

    /// A uniform ternary digit at each bit of `mask`, as the bits that are 1 and the bits that are 2.
    pub fn trits(&mut self, mask: u64) -> (u64, u64) {
        let (mut ones, mut twos, mut open) = (0, 0, mask);
        while open != 0 {
            let (a, b) = (self.word() & open, self.word() & open);
            ones |= a & !b;
            twos |= b & !a;
            open = a & b;
        }
        (ones, twos)
    }
}

/// A hash of `text` that is the same on every platform and in every release (FNV-1a, then mixed).
pub fn hash(text: &str) -> u64 {
    hash_bytes(text.bytes())
}

pub fn hash_bytes(bytes: impl Iterator<Item = u8>) -> u64 {
    mix(bytes.fold(0xcbf2_9ce4_8422_2325, |state, byte| {
        (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    }))
}

/// The SplitMix64 finaliser: a bijection that spreads nearby seeds apart.
fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}

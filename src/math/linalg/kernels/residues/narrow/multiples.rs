//! Residues modulo 5 and 7 by looking up nibbles. Unsafe functions have the requirements of [`Vector`].

use crate::math::field::Field;
use crate::math::linalg::kernels::isa::vector::{MapForm, Vector};

/// The largest prime for which a sum of two residues is a nibble.
const LARGEST_PRIME: u64 = 7;

/// The residues of the multiples of each nibble by 0 to 7, and then by 16.
#[derive(Clone, Copy)]
pub struct Multiples([[u8; 16]; 9]);

impl Multiples {
    /// Whether the prime is small enough, and looking up is one instruction.
    #[inline(always)]
    pub fn serve<V: Vector>(field: Field) -> bool {
        matches!(V::MAP_FORM, MapForm::Nibbles) && field.characteristic() <= LARGEST_PRIME
    }

    const fn tabulate(p: usize) -> Self {
        let (mut tables, mut place) = ([[0; 16]; 9], 0);
        while place < 9 * 16 {
            let factor = if place < 8 * 16 { place / 16 } else { 16 };
            tables[place / 16][place % 16] = (factor * (place % 16) % p) as u8;
            place += 1;
        }
        Self(tables)
    }

    #[inline(always)]
    pub fn modulo(field: Field) -> Self {
        match field.characteristic() {
            5 => const { Self::tabulate(5) },
            _ => const { Self::tabulate(7) },
        }
    }

    #[inline(always)]
    pub fn of(&self, residue: u8) -> [u8; 16] {
        self.0[usize::from(residue % 8)]
    }

    /// Bytes with the same residues, below 2p.
    #[inline(always)]
    pub unsafe fn shrink<V: Vector>(&self, bytes: V) -> V {
        unsafe {
            let nibble = V::splat(0x0f0f_0f0f_0f0f_0f0f);
            let high = bytes.shr(4).and(nibble).look_up(&self.0[8]);
            bytes.and(nibble).look_up(&self.0[1]).add(high)
        }
    }

    #[inline(always)]
    pub unsafe fn reduce<V: Vector>(&self, bytes: V) -> V {
        unsafe { self.shrink(bytes).look_up(&self.0[1]) }
    }

    /// The sum of two vectors of residues.
    #[inline(always)]
    pub unsafe fn sum<V: Vector>(&self, a: V, b: V) -> V {
        unsafe { a.add(b).look_up(&self.0[1]) }
    }
}

//! Arithmetic modulo an integer below 2^64, without dividing.

use std::hint::select_unpredictable;

/// Its methods take residues, which are below the modulus, unless they say otherwise.
#[derive(Clone, Copy)]
pub struct Residues {
    modulus: u64,
    /// The quotient of 2^64 - 1 by the modulus.
    reciprocal: u64,
    /// The shift that sets the top bit of the modulus, and the low word of 2^128 over the result.
    shift: u32,
    shifted_reciprocal: u64,
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Residues {
    pub fn modulo(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        let shifted_reciprocal = (u128::MAX / u128::from(modulus << shift)) as u64;
        Self { modulus, reciprocal: u64::MAX / modulus, shift, shifted_reciprocal }
    }

    #[inline(always)]
    pub fn modulus(self) -> u64 {
        self.modulus
    }

    /// The residue of any word, by Barrett's method.
    #[inline(always)]
    pub fn reduce(self, word: u64) -> u64 {
        let rest = word - (wide(word, self.reciprocal) >> 64) as u64 * self.modulus;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// The residue of a number whose high word is a residue, by the division of Möller and Granlund.
    #[inline(always)]
    pub fn reduce_wide(self, number: u128) -> u64 {
        let (number, divisor) = (number << (self.shift & 63), self.modulus << self.shift);
        let estimate = wide((number >> 64) as u64, self.shifted_reciprocal).wrapping_add(number);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (number as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let (difference, is_short) = a.overflowing_sub(self.modulus - b);
        select_unpredictable(is_short, a.wrapping_add(b), difference)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, is_short) = a.overflowing_sub(b);
        select_unpredictable(is_short, difference.wrapping_add(self.modulus), difference)
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.modulus - a }
    }

    /// sum + a b.
    #[inline(always)]
    pub fn add_product(self, sum: u64, a: u64, b: u64) -> u64 {
        if self.modulus >> 32 == 0 {
            self.reduce(sum + a * b)
        } else {
            self.reduce_wide(u128::from(sum) + wide(a, b))
        }
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.add_product(0, a, b)
    }

    /// The map (sum, a) -> sum + scale a, by Shoup's method. The modulus is below 2^63.
    #[inline(always)]
    pub fn adding_multiple(self, scale: u64) -> impl Fn(u64, u64) -> u64 {
        let quotient = ((u128::from(scale) << 64) / u128::from(self.modulus)) as u64;
        let carried = move |word: u64| word.min(word.wrapping_sub(self.modulus));
        move |sum, a| {
            let estimate = ((wide(a, quotient) >> 64) as u64).wrapping_mul(self.modulus);
            carried(sum + carried(a.wrapping_mul(scale).wrapping_sub(estimate)))
        }
    }

    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The inverse of a unit, by Euclid's algorithm. Its cofactors alternate in sign.
    pub fn inv(self, a: u64) -> u64 {
        let (mut larger, mut smaller) = (self.modulus, a);
        let (mut earlier, mut cofactor, mut is_negative) = (0, 1, false);
        while smaller > 1 {
            (earlier, cofactor) = (cofactor, earlier + larger / smaller * cofactor);
            (larger, smaller) = (smaller, larger % smaller);
            is_negative = !is_negative;
        }
        if is_negative { self.modulus - cofactor } else { cofactor }
    }
}

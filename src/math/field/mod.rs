//! Finite fields GF(p^k) on Conway polynomials: scalars and polynomials.

mod binary;
mod embedding;
mod general;
mod logarithms;
mod name;
mod poly;
mod ternary;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Mutex;

use crate::base::error::{Result, bail};
use crate::base::rng::Rng;
pub use embedding::{DigitMap, digits, subfield_generator};
use logarithms::Logarithms;
pub use name::prime_power;
pub use poly::Poly;

const CONWAY: &str = include_str!("../../../data/conway.csv");

/// A field element. In characteristic 2 it is a bit per coefficient. In characteristic 3 the low
/// word marks the coefficients that are 1 and the high word those that are 2. Otherwise it is the
/// integer with the coefficients as base-p digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default)]
pub struct Elem(pub u128);

impl Elem {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn from_words(low: u64, high: u64) -> Self {
        Self(u128::from(high) << 64 | u128::from(low))
    }

    pub fn low(self) -> u64 {
        self.0 as u64
    }

    pub fn high(self) -> u64 {
        (self.0 >> 64) as u64
    }

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }
}

struct Definition {
    p: u64,
    k: usize,
    order: u64,
    modulus: Vec<u64>,
    /// x^k in terms of lower powers.
    overflow: Elem,
    logarithms: Option<Logarithms>,
}

/// The field GF(p^k), for a prime p below 256 and p^k below 2^64.
///
/// It parses from `64`, `2^6` or `GF(2^6)`, and prints as the last of these.
#[derive(Clone, Copy)]
pub struct Field(&'static Definition);

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Field {}

impl Field {
    /// The field with p^k elements.
    pub fn new(p: u64, k: usize) -> Result<Self> {
        static BUILT: Mutex<BTreeMap<(u64, usize), Field>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some(&field) = built.get(&(p, k)) {
            return Ok(field);
        }
        let key = format!("{p},{k},");
        let Some(row) = CONWAY.lines().find_map(|line| line.strip_prefix(&key)) else {
            bail!(
                "GF({p}^{k}) is not supported: p must be a prime below 256, k at least 1 and p^k below 2^64"
            );
        };
        let modulus: Vec<u64> = row.split(' ').flat_map(str::parse).collect();
        let code = modulus[..k].iter().rev().fold(0, |code, c| code * p + (p - c) % p);
        let overflow = decode(p, code);
        let define = |logarithms: Option<Logarithms>| {
            Self(Box::leak(Box::new(Definition {
                p,
                k,
                order: p.pow(k as u32),
                modulus: modulus.clone(),
                overflow,
                logarithms,
            })))
        };
        let field = define(Logarithms::tabulate(define(None)));
        built.insert((p, k), field);
        Ok(field)
    }

    /// The prime p.
    pub fn characteristic(self) -> u64 {
        self.0.p
    }

    /// The degree k over the prime field.
    pub fn degree(self) -> usize {
        self.0.k
    }

    /// The number of elements, p^k.
    pub fn order(self) -> u64 {
        self.0.order
    }

    /// The Conway polynomial, constant term first.
    pub(crate) fn modulus(self) -> &'static [u64] {
        &self.0.modulus
    }

    /// x^k in terms of lower powers.
    pub(crate) fn overflow(self) -> Elem {
        self.0.overflow
    }

    /// The root x of the Conway polynomial, which generates the multiplicative group.
    pub(crate) fn generator(self) -> Elem {
        if self.0.k == 1 { self.0.overflow } else { self.element(self.0.p) }
    }

    /// The element whose coefficients are the base-p digits of `code`, which is below the order.
    pub(crate) fn element(self, code: u64) -> Elem {
        decode(self.0.p, code)
    }

    /// The inverse of [`Self::element`].
    pub(crate) fn code(self, a: Elem) -> u64 {
        if self.0.p == 3 { ternary::code(a) } else { a.low() }
    }

    pub(crate) fn integer(self, n: i64) -> Elem {
        self.element(n.rem_euclid(self.0.p as i64) as u64)
    }

    pub(crate) fn random(self, rng: &mut Rng) -> Elem {
        self.element(rng.below(self.order()))
    }

    #[inline]
    pub(crate) fn add(self, a: Elem, b: Elem) -> Elem {
        match self.0.p {
            2 => Elem(a.0 ^ b.0),
            3 => ternary::add(a, b),
            _ => general::add(self, a, b),
        }
    }

    #[inline]
    pub(crate) fn neg(self, a: Elem) -> Elem {
        match self.0.p {
            2 => a,
            3 => ternary::neg(a),
            _ => general::neg(self, a),
        }
    }

    #[inline]
    pub(crate) fn sub(self, a: Elem, b: Elem) -> Elem {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub(crate) fn mul(self, a: Elem, b: Elem) -> Elem {
        match &self.0.logarithms {
            Some(logarithms) => logarithms.mul(a, b),
            None => self.mul_without_tables(a, b),
        }
    }

    /// Kept apart, so that [`Self::mul`] is small enough to be inlined.
    #[inline(never)]
    fn mul_without_tables(self, a: Elem, b: Elem) -> Elem {
        match self.0.p {
            2 => binary::mul(self, a, b),
            3 => ternary::mul(self, a, b),
            _ => general::mul(self, a, b),
        }
    }

    /// The inverse of a non-zero element.
    pub(crate) fn inv(self, a: Elem) -> Elem {
        assert!(!a.is_zero(), "zero has no inverse");
        match (&self.0.logarithms, self.0.p) {
            (Some(logarithms), _) => logarithms.inv(a),
            (None, 2) => binary::inv(self, a),
            (None, 3) => ternary::inv(self, a),
            (None, _) => self.pow(a, self.order() - 2),
        }
    }

    pub(crate) fn pow(self, a: Elem, exponent: u64) -> Elem {
        let Some(top) = exponent.checked_ilog2() else {
            return Elem::ONE;
        };
        (0..top).rev().fold(a, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The exponent of a non-zero `a` as a power of the generator, in fields small enough to know it.
    pub(crate) fn logarithm(self, a: Elem) -> Option<usize> {
        self.0.logarithms.as_ref().filter(|_| !a.is_zero()).map(|logarithms| logarithms.log(a))
    }

    /// a^p.
    pub(crate) fn frobenius(self, a: Elem) -> Elem {
        self.pow(a, self.0.p)
    }

    /// Roughly the word operations in one product of elements.
    pub(crate) fn scalar_cost(self) -> usize {
        8 * self.0.k
    }

    /// How many independent tests, each fooled with probability at most 1/q, leave an error below 2^-32.
    pub(crate) fn confirmations(self) -> usize {
        (u32::MAX as u64).ilog(self.order()) as usize + 1
    }
}

fn decode(p: u64, code: u64) -> Elem {
    if p == 3 { ternary::element(code) } else { Elem(code.into()) }
}

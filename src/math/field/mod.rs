//! Finite fields GF(p^k): scalars and polynomials.

mod binary;
mod embedding;
mod general;
mod logarithms;
mod moduli;
mod name;
mod poly;
mod primes;
mod residues;
mod ternary;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::AtomicU8;

use crate::base::error::{Result, bail};
use crate::base::rng::Rng;
pub use embedding::{DigitMap, LinearMap, digits};
use general::Digits;
use logarithms::Logarithms;
pub use moduli::LARGEST_TABULATED_PRIME;
pub use poly::Poly;
pub use primes::{floor_root, is_prime, prime_power};
pub use residues::Residues;

/// A field element. In characteristic 2 it is a bit per coefficient. In characteristic 3 the low
/// word marks the coefficients that are 1 and the high word those that are 2. Otherwise the
/// coefficients lie side by side, so that elements are ordered as their codes are.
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

#[derive(Clone)]
enum Arithmetic {
    Binary,
    Ternary,
    /// GF(p) and GF(p^k), for p >= 5.
    Prime(Residues),
    Digits(Digits),
}

struct Definition {
    p: u64,
    k: usize,
    order: u64,
    modulus: Vec<u64>,
    /// x^k in terms of lower powers.
    overflow: Elem,
    arithmetic: Arithmetic,
    logarithms: Option<Logarithms>,
    /// Absent for a prime field.
    prime_field: Option<Field>,
    kernel_choices: [AtomicU8; 2],
}

/// The field GF(p^k), for any prime p with p^k below 2^64.
///
/// It parses from `64`, `2^6` or `GF(2^6)`, and prints as the last of these.
#[derive(Clone, Copy)]
pub struct Field(&'static Definition);

impl PartialEq for Field {
    #[inline]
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
        let order = u32::try_from(k).ok().and_then(|k| p.checked_pow(k));
        if k == 0 || order.is_none() || !is_prime(p) {
            bail!(
                "GF({p}^{k}) is not supported: p must be a prime, k at least 1 and p^k below 2^64"
            );
        }
        let prime_field = *built.entry((p, 1)).or_insert_with(|| Self::define(p, 1, None));
        Ok(*built.entry((p, k)).or_insert_with(|| Self::define(p, k, Some(prime_field))))
    }

    fn define(p: u64, k: usize, prime_field: Option<Self>) -> Self {
        let (modulus, residues) = (moduli::modulus(p, k), Residues::modulo(p));
        let arithmetic = match (p, k) {
            (2, _) => Arithmetic::Binary,
            (3, _) => Arithmetic::Ternary,
            (_, 1) => Arithmetic::Prime(residues),
            _ => Arithmetic::Digits(Digits::new(residues, &modulus)),
        };
        let code = modulus[..k].iter().rev().fold(0, |code, &c| code * p + residues.neg(c));
        let with = |logarithms: Option<Logarithms>| {
            Self(Box::leak(Box::new(Definition {
                p,
                k,
                order: p.pow(k as u32),
                modulus: modulus.clone(),
                overflow: arithmetic.element(code),
                arithmetic: arithmetic.clone(),
                logarithms,
                prime_field,
                kernel_choices: Default::default(),
            })))
        };
        let untabulated = with(None);
        Logarithms::tabulate(untabulated).map_or(untabulated, |tables| with(Some(tables)))
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(self) -> u64 {
        self.0.p
    }

    /// The degree k over the prime field.
    #[inline]
    pub fn degree(self) -> usize {
        self.0.k
    }

    /// The number of elements, p^k.
    #[inline]
    pub fn order(self) -> u64 {
        self.0.order
    }

    #[inline]
    pub(crate) fn prime_field(self) -> Self {
        self.0.prime_field.unwrap_or(self)
    }

    /// A primitive polynomial, constant term first. docs/formats.md says which.
    pub(crate) fn modulus(self) -> &'static [u64] {
        &self.0.modulus
    }

    /// Whether the modulus is Conway's.
    pub(crate) fn is_conway(self) -> bool {
        moduli::is_conway(self.0.p, self.0.k)
    }

    /// The arithmetic of the digits, where p >= 5.
    #[inline]
    pub(crate) fn residues(self) -> Residues {
        match &self.0.arithmetic {
            Arithmetic::Prime(residues) | Arithmetic::Digits(Digits { residues, .. }) => *residues,
            _ => Residues::modulo(self.0.p),
        }
    }

    /// The bits from one digit of an element to the next, where p >= 5.
    #[inline]
    pub(crate) fn digit_bits(self) -> usize {
        if let Arithmetic::Digits(digits) = &self.0.arithmetic { digits.bits } else { 0 }
    }

    /// Where the kernels note their instruction sets over this field.
    #[inline]
    pub(crate) fn kernel_choices(self) -> &'static [AtomicU8; 2] {
        &self.0.kernel_choices
    }

    /// x^k in terms of lower powers.
    pub(crate) fn overflow(self) -> Elem {
        self.0.overflow
    }

    /// The root x of the modulus, which generates the multiplicative group.
    pub(crate) fn generator(self) -> Elem {
        if self.0.k == 1 { self.0.overflow } else { self.element(self.0.p) }
    }

    /// The element whose coefficients are the base-p digits of `code`, which is below the order.
    #[inline]
    pub(crate) fn element(self, code: u64) -> Elem {
        self.0.arithmetic.element(code)
    }

    /// The inverse of [`Self::element`].
    #[inline]
    pub(crate) fn code(self, a: Elem) -> u64 {
        match &self.0.arithmetic {
            Arithmetic::Binary | Arithmetic::Prime(_) => a.low(),
            Arithmetic::Ternary => ternary::code(a),
            Arithmetic::Digits(digits) => digits.code(a),
        }
    }

    pub(crate) fn integer(self, n: i64) -> Elem {
        let magnitude = self.element(n.unsigned_abs() % self.0.p);
        if n < 0 { self.neg(magnitude) } else { magnitude }
    }

    pub(crate) fn random(self, rng: &mut Rng) -> Elem {
        self.element(rng.below(self.order()))
    }

    #[inline]
    pub(crate) fn add(self, a: Elem, b: Elem) -> Elem {
        match &self.0.arithmetic {
            Arithmetic::Binary => Elem(a.0 ^ b.0),
            Arithmetic::Ternary => ternary::add(a, b),
            Arithmetic::Prime(residues) => Elem(residues.add(a.low(), b.low()).into()),
            Arithmetic::Digits(digits) => digits.add(a, b),
        }
    }

    #[inline]
    pub(crate) fn neg(self, a: Elem) -> Elem {
        match &self.0.arithmetic {
            Arithmetic::Binary => a,
            Arithmetic::Ternary => ternary::neg(a),
            Arithmetic::Prime(residues) => Elem(residues.neg(a.low()).into()),
            Arithmetic::Digits(digits) => digits.neg(a),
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
        match &self.0.arithmetic {
            Arithmetic::Binary => binary::mul(self, a, b),
            Arithmetic::Ternary => ternary::mul(self, a, b),
            Arithmetic::Prime(residues) => Elem(residues.mul(a.low(), b.low()).into()),
            Arithmetic::Digits(digits) => digits.mul(a, b),
        }
    }

    /// For p >= 5 and k > 1, shows `visit` each e below k, with the digits of a x^e.
    #[inline]
    pub(crate) fn visit_shifts(self, a: Elem, visit: impl FnMut(usize, &[u64])) {
        let Arithmetic::Digits(digits) = &self.0.arithmetic else {
            unreachable!("it has no digits")
        };
        digits.visit_shifts(a, visit);
    }

    /// target += scale * source, entry by entry, for a scale that is not zero.
    fn add_multiple(self, target: &mut [Elem], scale: Elem, source: &[Elem]) {
        let pairs = target.iter_mut().zip(source);
        match (&self.0.arithmetic, &self.0.logarithms) {
            (&Arithmetic::Prime(residues), _) => pairs.for_each(|(sum, term)| {
                sum.0 = residues.add_product(sum.low(), scale.low(), term.low()).into();
            }),
            (_, Some(logarithms)) => {
                let exponent = logarithms.log(scale);
                pairs.for_each(|(sum, &a)| {
                    *sum = self.add(*sum, logarithms.times_power(a, exponent))
                });
            }
            (Arithmetic::Binary, None) if source.len() > 2 => {
                binary::add_multiple(self, target, scale, source)
            }
            (Arithmetic::Ternary, None) => ternary::add_multiple(self, target, scale, source),
            (_, None) => pairs.for_each(|(sum, &a)| *sum = self.add(*sum, self.mul(a, scale))),
        }
    }

    /// The inverse of a non-zero element.
    pub(crate) fn inv(self, a: Elem) -> Elem {
        assert!(!a.is_zero(), "zero has no inverse");
        match (&self.0.logarithms, &self.0.arithmetic) {
            (Some(logarithms), _) => logarithms.inv(a),
            (None, Arithmetic::Binary) => binary::inv(self, a),
            (None, Arithmetic::Ternary) => ternary::inv(self, a),
            (None, Arithmetic::Prime(residues)) => Elem(residues.inv(a.low()).into()),
            (None, Arithmetic::Digits(digits)) => digits.inv(a),
        }
    }

    pub(crate) fn pow(self, a: Elem, exponent: u64) -> Elem {
        power(a, exponent, |a, b| self.mul(a, b))
    }

    /// The exponent of a non-zero `a` as a power of the generator, in fields small enough to know it.
    pub(crate) fn logarithm(self, a: Elem) -> Option<usize> {
        self.0.logarithms.as_ref().filter(|_| !a.is_zero()).map(|logarithms| logarithms.log(a))
    }

    /// a^p.
    pub(crate) fn frobenius(self, a: Elem) -> Elem {
        if self.0.k == 1 { a } else { self.pow(a, self.0.p) }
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

impl Arithmetic {
    #[inline]
    fn element(&self, code: u64) -> Elem {
        match self {
            Self::Binary | Self::Prime(_) => Elem(code.into()),
            Self::Ternary => ternary::element(code),
            Self::Digits(digits) => digits.element(code),
        }
    }
}

fn power(a: Elem, exponent: u64, mul: impl Fn(Elem, Elem) -> Elem) -> Elem {
    let Some(top) = exponent.checked_ilog2() else { return Elem::ONE };
    (0..top).rev().fold(a, |power, bit| {
        let square = mul(power, power);
        if exponent >> bit & 1 == 1 { mul(square, a) } else { square }
    })
}

//! Scalar arithmetic in GF(p)[x] modulo a polynomial, for p >= 5.

use super::Elem;
use super::residues::Residues;

/// 5^27 is the last power below 2^64.
const MAX_DEGREE: usize = 27;
/// Up to this degree a product keeps its digits in registers.
const SMALL_DEGREE: usize = 4;

/// An element holds its coefficients side by side, each with one spare bit above it.
#[derive(Clone)]
pub struct Digits {
    pub residues: Residues,
    pub bits: usize,
    /// The coefficients of x^k.
    overflow: Vec<u64>,
    /// The digit 1, and the digit p, in every place.
    ones: u128,
    moduli: u128,
}

impl Digits {
    /// For a monic modulus of degree 2 or more.
    pub fn new(residues: Residues, modulus: &[u64]) -> Self {
        let bits = residues.modulus().ilog2() as usize + 2;
        let overflow: Vec<u64> =
            modulus[..modulus.len() - 1].iter().map(|&c| residues.neg(c)).collect();
        let ones = overflow.iter().fold(0, |ones, _| ones << bits | 1);
        Self { residues, bits, overflow, ones, moduli: ones * u128::from(residues.modulus()) }
    }

    #[inline]
    fn digit(&self, a: Elem, place: usize) -> u64 {
        (a.0 >> (place * self.bits)) as u64 & ((1 << self.bits) - 1)
    }

    #[inline]
    fn assemble(&self, digits: &[u64]) -> Elem {
        Elem(digits.iter().rev().fold(0, |high, &digit| high << self.bits | u128::from(digit)))
    }

    pub fn element(&self, mut code: u64) -> Elem {
        let (p, mut element, mut shift) = (self.residues.modulus(), 0, 0);
        while code >= p {
            element |= u128::from(code % p) << shift;
            (code, shift) = (code / p, shift + self.bits);
        }
        Elem(element | u128::from(code) << shift)
    }

    #[inline]
    pub fn code(&self, a: Elem) -> u64 {
        let places = (0..self.overflow.len()).rev();
        places.fold(0, |code, place| code * self.residues.modulus() + self.digit(a, place))
    }

    /// Subtracts p from each digit that has reached it. None is 2p or more.
    #[inline]
    fn carried(&self, digits: u128) -> Elem {
        let spare = self.ones << (self.bits - 1);
        let reached = (digits + spare - self.moduli) & spare;
        Elem(digits - (self.moduli & (reached - (reached >> (self.bits - 1)))))
    }

    pub fn add(&self, a: Elem, b: Elem) -> Elem {
        self.carried(a.0 + b.0)
    }

    pub fn neg(&self, a: Elem) -> Elem {
        self.carried(self.moduli - a.0)
    }

    pub fn mul(&self, a: Elem, b: Elem) -> Elem {
        match self.overflow.len() {
            2 => self.product::<4>(a, b, 2),
            k @ ..=SMALL_DEGREE => self.product::<{ 2 * SMALL_DEGREE }>(a, b, k),
            k => self.product::<{ 2 * MAX_DEGREE }>(a, b, k),
        }
    }

    /// Only for k = 2 can a sum of products of digits outgrow a word, so there each is reduced.
    #[inline(always)]
    fn product<const ROOM: usize>(&self, a: Elem, b: Elem, k: usize) -> Elem {
        let add_product = |sum: &mut u64, a: u64, b: u64| {
            *sum = if k == 2 { self.residues.reduce(*sum + a * b) } else { *sum + a * b };
        };
        let reduced = |sum: u64| if k == 2 { sum } else { self.residues.reduce(sum) };
        let (mut product, mut right) = ([0; ROOM], [0; ROOM]);
        (0..k).for_each(|place| right[place] = self.digit(b, place));
        for place in 0..k {
            let digit = self.digit(a, place);
            let pairs = product[place..].iter_mut().zip(&right[..k]);
            pairs.for_each(|(sum, &other)| add_product(sum, digit, other));
        }
        for top in (k..2 * k - 1).rev() {
            let carried = reduced(product[top]);
            let pairs = product[top - k..].iter_mut().zip(&self.overflow);
            pairs.for_each(|(sum, &c)| add_product(sum, carried, c));
        }
        product[..k].iter_mut().for_each(|sum| *sum = reduced(*sum));
        self.assemble(&product[..k])
    }

    /// Shows `visit` each e below the degree, with the digits of a x^e.
    #[inline]
    pub fn visit_shifts(&self, a: Elem, mut visit: impl FnMut(usize, &[u64])) {
        let (k, mut storage) = (self.overflow.len(), [0; MAX_DEGREE]);
        let digits = &mut storage[..k];
        (0..k).for_each(|place| digits[place] = self.digit(a, place));
        visit(0, digits);
        for exponent in 1..k {
            let (top, mut lower) = (digits[k - 1], 0);
            for (digit, &c) in digits.iter_mut().zip(&self.overflow) {
                lower = std::mem::replace(digit, self.residues.add_product(lower, top, c));
            }
            visit(exponent, digits);
        }
    }

    pub fn pow(&self, a: Elem, exponent: u64) -> Elem {
        super::power(a, exponent, |a, b| self.mul(a, b))
    }

    /// Extended Euclid, with `u = a * cofactor` and `v = a * other` modulo the modulus throughout.
    pub fn inv(&self, a: Elem) -> Elem {
        let (residues, k) = (self.residues, self.overflow.len());
        let degree = |poly: &[u64]| poly.iter().rposition(|&c| c != 0).unwrap_or(0);
        let mut storage = [[0; MAX_DEGREE + 1]; 4];
        let [mut u, mut v, mut cofactor, mut other] = storage.each_mut().map(|c| &mut c[..=k]);
        for place in 0..k {
            u[place] = self.digit(a, place);
            v[place] = residues.neg(self.overflow[place]);
        }
        (v[k], cofactor[0]) = (1, 1);
        while degree(u) > 0 {
            if degree(u) < degree(v) {
                (u, v, cofactor, other) = (v, u, other, cofactor);
            }
            let shift = degree(u) - degree(v);
            let scale = residues.neg(residues.mul(u[degree(u)], residues.inv(v[degree(v)])));
            for (sums, terms) in [(&mut *u, &*v), (&mut *cofactor, &*other)] {
                let pairs = sums[shift..].iter_mut().zip(terms);
                pairs.for_each(|(sum, &term)| *sum = residues.add_product(*sum, scale, term));
            }
        }
        let scale = residues.inv(u[0]);
        cofactor.iter_mut().for_each(|c| *c = residues.mul(*c, scale));
        self.assemble(&cofactor[..k])
    }
}

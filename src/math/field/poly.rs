//! Polynomials in one variable over a finite field.

use super::{Elem, Field};
use crate::base::deadline::tick;

/// Coefficients from the constant term up, with no zero at the top.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Poly {
    field: Field,
    coefficients: Vec<Elem>,
}

impl Poly {
    pub fn new(field: Field, mut coefficients: Vec<Elem>) -> Self {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        Self { field, coefficients }
    }

    pub fn from_integers(field: Field, coefficients: &[u64]) -> Self {
        Self::new(
            field,
            coefficients.iter().map(|&c| field.element(c % field.characteristic())).collect(),
        )
    }

    pub fn one(field: Field) -> Self {
        Self::new(field, vec![Elem::ONE])
    }

    /// x - root.
    pub fn linear(field: Field, root: Elem) -> Self {
        Self::new(field, vec![field.neg(root), Elem::ONE])
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn coefficients(&self) -> &[Elem] {
        &self.coefficients
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// self + scale * other.
    pub fn plus_multiple(&self, scale: Elem, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), Elem::ZERO);
        add_multiple(self.field, &mut sum, scale, &other.coefficients);
        Self::new(self.field, sum)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(self.field.integer(-1), other)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![Elem::ZERO; self.coefficients.len() + other.coefficients.len()];
        for (place, &c) in other.coefficients.iter().enumerate() {
            add_multiple(self.field, &mut product[place..], c, &self.coefficients);
        }
        Self::new(self.field, product)
    }

    /// The quotient and the remainder.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let mut work = self.coefficients.clone();
        divisor.divide_in_place(&mut work);
        let quotient = work.split_off(divisor.degree().min(work.len()));
        (Self::new(self.field, quotient), Self::new(self.field, work))
    }

    pub fn modulo(mut self, divisor: &Self) -> Self {
        divisor.divide_in_place(&mut self.coefficients);
        self.coefficients.truncate(divisor.degree());
        Self::new(self.field, self.coefficients)
    }

    /// The power modulo a polynomial of positive degree.
    pub fn pow_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::one(self.field), |power, bit| {
            let square = power.times(&power).modulo(modulus);
            if exponent >> bit & 1 == 1 { square.times(self).modulo(modulus) } else { square }
        })
    }

    /// Leaves the remainder in the low places of `dividend` and the quotient above it.
    fn divide_in_place(&self, dividend: &mut [Elem]) {
        let (field, degree) = (self.field, self.degree());
        let inverse = field.inv(self.coefficients[degree]);
        for top in (degree..dividend.len()).rev() {
            dividend[top] = field.mul(dividend[top], inverse);
            let scale = field.neg(dividend[top]);
            add_multiple(field, &mut dividend[top - degree..top], scale, &self.coefficients);
        }
    }

    /// The monic greatest common divisor of a non-zero `self` and `other`.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.modulo(&b);
            (a, b) = (b, remainder);
        }
        let inverse = self.field.inv(a.coefficients[a.degree()]);
        Self::new(self.field, Vec::new()).plus_multiple(inverse, &a)
    }

    /// Whether a non-zero polynomial has no repeated factor.
    pub fn is_squarefree(&self) -> bool {
        let field = self.field;
        let term = |(exponent, &c): (i64, &Elem)| field.mul(field.integer(exponent), c);
        let derivative =
            Self::new(field, (0..).zip(&self.coefficients).skip(1).map(term).collect());
        self.gcd(&derivative).degree() == 0
    }

    /// How often `factor` divides a non-zero `self`, and what is left.
    pub fn remove(self, factor: &Self) -> (usize, Self) {
        let (mut count, mut rest) = (0, self);
        loop {
            let (quotient, remainder) = rest.divide(factor);
            if !remainder.is_zero() {
                return (count, rest);
            }
            (count, rest) = (count + 1, quotient);
        }
    }
}

fn add_multiple(field: Field, target: &mut [Elem], scale: Elem, source: &[Elem]) {
    if scale.is_zero() {
        return;
    }
    tick(source.len() * field.scalar_cost());
    field.add_multiple(target, scale, source);
}

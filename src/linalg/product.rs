//! Sums, products and powers of matrices.

use super::{Matrix, kernels};
use crate::field::{Elem, Poly};

impl Matrix {
    pub fn times(&self, right: &Self) -> Self {
        self.times_each(right, 1)
    }

    /// The products with each of the `count` matrices stacked in `right`, in one pass over them.
    /// Row `i * count + j` of the result is row `i` of `self` times matrix `j`.
    pub fn times_each(&self, right: &Self, count: usize) -> Self {
        let mut product = Self::zeros(self.field, self.rows * count, right.columns);
        kernels::add_products(&mut product, self, right, count);
        product
    }

    /// self += left * right.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        kernels::add_products(self, left, right, 1);
    }

    /// self += scale * other.
    pub fn add_multiple(&mut self, scale: Elem, other: &Self) {
        assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        kernels::add_multiple(self.field, self.layout, &mut self.words, scale, &other.words);
    }

    /// Adds `scale` times a row of `source` to a row.
    pub fn add_row_multiple(&mut self, row: usize, scale: Elem, source: &Self, source_row: usize) {
        kernels::add_multiple(
            self.field,
            self.layout,
            self.row_words_mut(row),
            scale,
            source.row_words(source_row),
        );
    }

    pub fn subtract(&mut self, other: &Self) {
        self.add_multiple(self.field.integer(-1), other);
    }

    pub fn scaled(&self, scale: Elem) -> Self {
        let mut multiple = Self::zeros(self.field, self.rows, self.columns);
        multiple.add_multiple(scale, self);
        multiple
    }

    pub fn negated(self) -> Self {
        if self.field.characteristic() == 2 { self } else { self.scaled(self.field.integer(-1)) }
    }

    /// self - value * identity.
    pub fn minus_scalar(&self, value: Elem) -> Self {
        let mut difference = self.clone();
        (0..self.rows).for_each(|i| difference.add_to_entry(i, i, self.field.neg(value)));
        difference
    }

    /// The power with a positive exponent.
    pub fn pow(&self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// self * poly(operator), by Horner's rule.
    pub fn times_polynomial(&self, poly: &Poly, operator: &Self) -> Self {
        let mut coefficients = poly.coefficients().iter().rev();
        let mut value = self.scaled(coefficients.next().copied().unwrap_or_default());
        for &c in coefficients {
            value = value.times(operator);
            value.add_multiple(c, self);
        }
        value
    }
}

//! Sums, products and powers of matrices.

use std::ops::Range;

use super::Matrix;
use super::kernels::{self, Prepared, Right};
use super::layout::Packing;
use crate::base::threads;
use crate::math::field::{Elem, Poly};

/// A matrix that is about to multiply many others of a few rows each.
pub struct Multiplier<'a> {
    matrix: &'a Matrix,
    prepared: Option<Prepared>,
}

impl<'a> Multiplier<'a> {
    /// For about `uses` products with `rows` rows.
    pub fn new(matrix: &'a Matrix, rows: usize, uses: usize) -> Self {
        Self { matrix, prepared: Prepared::if_faster(matrix, rows, uses) }
    }

    /// `rows` times the matrix.
    pub fn apply(&self, rows: &Matrix) -> Matrix {
        let right = Right { prepared: self.prepared.as_ref(), ..self.matrix.as_right() };
        rows.times_right(self.matrix, &right)
    }
}

impl Matrix {
    pub fn times(&self, right: &Self) -> Self {
        self.times_right(right, &right.as_right())
    }

    /// The products with each of the `count` matrices stacked in `right`, in one pass over them.
    /// Row `i * count + j` of the result is row `i` of `self` times matrix `j`.
    pub fn times_each(&self, right: &Self, count: usize) -> Self {
        self.times_each_within(right, count, 0..right.columns())
    }

    /// [`Self::times_each`], where only `columns` are wanted. The others hold anything.
    pub fn times_each_within(&self, right: &Self, count: usize, columns: Range<usize>) -> Self {
        let (spacing, stride) = (self.columns(), right.layout.stride());
        let whole = Right { count, spacing, columns, ..right.as_right() };
        // The rows of `right` that meet only zero columns at either end are not read.
        let inner = if count > 1 { self.column_span() } else { 0..spacing };
        if 8 * inner.len() >= 7 * spacing {
            return self.times_right(right, &whole);
        }
        assert_eq!(right.rows, count * spacing, "the shapes of a product disagree");
        let rows = inner.start..right.rows - (spacing - inner.end);
        let words = &right.words[rows.start * stride..rows.end * stride];
        self.column_range(inner).times_right(right, &Right { words, ..whole })
    }

    pub(super) fn as_right(&self) -> Right<'_> {
        let columns = 0..self.columns();
        Right { words: &self.words, count: 1, spacing: self.rows, columns, prepared: None }
    }

    fn times_right(&self, matrix: &Self, right: &Right) -> Self {
        let parts = match right.count {
            0 | 1 => 1,
            count => kernels::parts_for(self, right, matrix.layout).min(count),
        };
        if parts > 1 {
            return self.times_right_in_parts(matrix, right, parts);
        }
        let mut product = Self::zeros(self.field(), self.rows * right.count, matrix.columns());
        kernels::add_products(matrix.layout, &mut product.words, self, right);
        product
    }

    /// Each thread takes some of the right matrices.
    fn times_right_in_parts(&self, matrix: &Self, right: &Right, parts: usize) -> Self {
        let mut product = Self::zeros(self.field(), self.rows * right.count, matrix.columns());
        let (stride, each) = (matrix.layout.stride(), right.count.div_ceil(parts));
        let mut targets: Vec<Vec<&mut [u64]>> =
            (0..right.count.div_ceil(each)).map(|_| Vec::new()).collect();
        for of_row in product.words.chunks_exact_mut(right.count * stride) {
            targets
                .iter_mut()
                .zip(of_row.chunks_mut(each * stride))
                .for_each(|(own, words)| own.push(words));
        }
        let multiply = |(targets, part): (Vec<&mut [u64]>, usize)| {
            let count = each.min(right.count - part * each);
            let rows = (count - 1) * right.spacing + self.columns();
            let words = &right.words[part * each * right.spacing * stride..][..rows * stride];
            let own = self.times_right(matrix, &Right { words, count, ..right.clone() });
            let sources = own.words.chunks_exact(count * stride);
            targets
                .into_iter()
                .zip(sources)
                .for_each(|(target, words)| target.copy_from_slice(words));
        };
        threads::share(targets.into_iter().zip(0..), &multiply);
        product
    }

    /// self += left * right.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        self.check_rows_match(right);
        kernels::add_products(self.layout, &mut self.words, left, &right.as_right());
    }

    /// self += scale * other.
    pub fn add_multiple(&mut self, scale: Elem, other: &Self) {
        self.check_rows_match(other);
        kernels::add_multiple(self.layout, &mut self.words, scale, &other.words);
    }

    /// Adds `scale` times a row of `source` to a row.
    pub fn add_row_multiple(&mut self, row: usize, scale: Elem, source: &Self, source_row: usize) {
        self.check_rows_match(source);
        kernels::add_multiple(
            self.layout,
            self.row_words_mut(row),
            scale,
            source.row_words(source_row),
        );
    }

    /// The combination of `matrices`, which are at least one, with the single row `coefficients`.
    pub fn combination(coefficients: &Self, matrices: &[Self]) -> Self {
        let mut sum = Self::zeros(coefficients.field(), matrices[0].rows, matrices[0].columns());
        coefficients
            .entries_of_row(0)
            .zip(matrices)
            .for_each(|(c, term)| sum.add_multiple(c, term));
        sum
    }

    pub fn subtract(&mut self, other: &Self) {
        self.add_multiple(self.field().integer(-1), other);
    }

    pub fn scaled(&self, scale: Elem) -> Self {
        let mut multiple = Self::zeros(self.field(), self.rows, self.columns());
        multiple.add_multiple(scale, self);
        multiple
    }

    pub fn negated(mut self) -> Self {
        match self.layout.packing() {
            Packing::Bits | Packing::Bytes => self,
            Packing::Trits => {
                for row in self.words.chunks_exact_mut(self.layout.stride()) {
                    let (ones, twos) = row.split_at_mut(self.layout.plane());
                    ones.swap_with_slice(twos);
                }
                self
            }
            Packing::Residues | Packing::Digits => {
                // Words are subtracted whole, since no lane borrows.
                let (ones, top) = (self.layout.lane_ones(), self.layout.lane() - 1);
                let (moduli, tops) = (ones * self.field().characteristic(), ones << top);
                for word in self.words.iter_mut() {
                    let occupied = (((*word & !tops) + !tops) | *word) & tops;
                    *word = (moduli & ((occupied - (occupied >> top)) | occupied)) - *word;
                }
                self
            }
        }
    }

    /// self - value * identity.
    pub fn minus_scalar(&self, value: Elem) -> Self {
        let mut difference = self.clone();
        (0..self.rows).for_each(|i| difference.add_to_entry(i, i, self.field().neg(value)));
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
        let operator = Multiplier::new(operator, self.rows, poly.degree());
        for &c in coefficients {
            value = operator.apply(&value);
            value.add_multiple(c, self);
        }
        value
    }
}

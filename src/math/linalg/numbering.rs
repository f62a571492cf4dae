//! Vectors by number, for going through all of a small space.

use super::{Matrix, Subspace};
use crate::math::field::Field;

impl Matrix {
    /// For each number, the row whose entries have its base-q digits as their codes.
    pub fn numbered(field: Field, columns: usize, numbers: &[u64]) -> Self {
        let mut rows = Self::zeros(field, numbers.len(), columns);
        for (row, &number) in numbers.iter().enumerate() {
            let mut rest = number;
            for column in 0..columns {
                rows.set(row, column, field.element(rest % field.order()));
                rest /= field.order();
            }
        }
        rows
    }

    /// The inverse of [`Self::numbered`], for a space of fewer than 2^64 vectors.
    pub fn number_of_row(&self, row: usize) -> u64 {
        let field = self.field();
        let digits = (0..self.columns()).rev().map(|column| field.code(self.get(row, column)));
        digits.fold(0, |number, digit| number * field.order() + digit)
    }

    pub fn row_numbers(&self) -> impl Iterator<Item = u64> {
        (0..self.rows()).map(|row| self.number_of_row(row))
    }

    /// The numbers of the reduced echelon basis, which are equal just for equal row spaces.
    pub fn span_numbers(&self) -> Vec<u64> {
        self.clone().into_span().basis().row_numbers().collect()
    }
}

impl Subspace {
    /// One non-zero vector from each line, as rows.
    pub fn lines(&self) -> Matrix {
        let field = self.basis().field();
        let leading = (0..self.dim() as u32).map(|place| field.order().pow(place));
        let numbers: Vec<u64> = leading.flat_map(|power| power..2 * power).collect();
        Matrix::numbered(field, self.dim(), &numbers).times(self.basis())
    }
}

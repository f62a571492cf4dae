//! A field as a vector space over a subfield.

use super::{Matrix, subfield_generator};
use crate::base::deadline::tick;
use crate::base::error::Result;
use crate::math::field::{DigitMap, Elem, Field, digits};

/// GF(q^d) over GF(q), on the first d powers of one element.
pub struct Tower {
    pub base: Field,
    pub top: Field,
    /// From the code that has the coordinates as its base-q digits, and back to such a code.
    join: DigitMap,
    separate: DigitMap,
}

impl Tower {
    /// On the powers of the generator of the extension.
    pub fn new(base: Field, degree: usize) -> Result<Self> {
        let top = Field::new(base.characteristic(), base.degree().saturating_mul(degree))?;
        Ok(Self::on_powers(base, top, top.generator()).expect("a generator has the full degree"))
    }

    /// Nothing if the element lies in a smaller extension.
    pub fn on_powers(base: Field, top: Field, element: Elem) -> Option<Self> {
        let (prime, size, step) = (top.prime_field(), top.degree(), base.degree());
        let root = subfield_generator(top, base);
        let monomial = |place: usize| {
            top.mul(top.pow(element, (place / step) as u64), top.pow(root, (place % step) as u64))
        };
        let monomials: Vec<Elem> = (0..size).map(monomial).collect();
        let digit = |i: usize, j: usize| digits(top, top.code(monomials[i])).nth(j).unwrap_or(0);
        let inverse =
            Matrix::from_fn(prime, size, size, |i, j| prime.element(digit(i, j))).inverse()?;
        let codes = inverse.row_numbers().map(|code| top.element(code)).collect();
        Some(Self {
            base,
            top,
            join: DigitMap::new(top, monomials),
            separate: DigitMap::new(top, codes),
        })
    }

    pub fn degree(&self) -> usize {
        self.top.degree() / self.base.degree()
    }

    pub fn up(&self, a: Elem) -> Elem {
        self.join.apply(self.top, self.base.code(a))
    }

    /// The coefficients of an element on the powers.
    pub fn parts(&self, a: Elem) -> impl Iterator<Item = Elem> {
        let order = self.base.order();
        let code = self.top.code(self.separate.apply(self.top, self.top.code(a)));
        let quotients = std::iter::successors(Some(code), move |rest| Some(rest / order));
        quotients.take(self.degree()).map(move |rest| self.base.element(rest % order))
    }

    /// The element, if it lies in the base.
    pub fn down(&self, a: Elem) -> Option<Elem> {
        let mut parts = self.parts(a);
        parts.next().filter(|_| parts.all(Elem::is_zero))
    }

    /// The image under the Frobenius map that fixes just the base.
    pub fn conjugate(&self, a: Elem) -> Elem {
        self.top.pow(a, self.base.order())
    }

    pub fn conjugated(&self, matrix: &Matrix) -> Matrix {
        matrix.map_support(self.top, &|a| self.conjugate(a))
    }

    pub fn lowered(&self, matrix: &Matrix) -> Option<Matrix> {
        let lowered = matrix.map_support(self.base, &|a| self.down(a).unwrap_or_default());
        (lowered.embedded(self.top) == *matrix).then_some(lowered)
    }

    /// Each entry replaced by its coefficients, side by side.
    pub fn separated(&self, matrix: &Matrix) -> Matrix {
        let degree = self.degree();
        let mut wide = Matrix::zeros(self.base, matrix.rows(), degree * matrix.columns());
        for row in 0..matrix.rows() {
            for (column, value) in matrix.support(row) {
                (degree * column..).zip(self.parts(value)).for_each(|(at, c)| wide.set(row, at, c));
            }
        }
        wide
    }

    /// The inverse of [`Self::separated`].
    pub fn joined(&self, wide: &Matrix) -> Matrix {
        let (degree, order) = (self.degree(), self.base.order());
        let entry = |row: usize, column: usize| {
            let codes = (0..degree).map(|j| self.base.code(wide.get(row, degree * column + j)));
            self.join.apply(self.top, codes.rfold(0, |code, digit| code * order + digit))
        };
        Matrix::from_fn(self.top, wide.rows(), wide.columns() / degree, entry)
    }
}

impl Matrix {
    /// The images of the entries under a map into `field` that fixes zero.
    pub fn map_support(&self, field: Field, image: &dyn Fn(Elem) -> Elem) -> Self {
        let mut images = Self::zeros(field, self.rows(), self.columns());
        for row in 0..self.rows() {
            tick(self.columns() * field.scalar_cost());
            self.support(row).for_each(|(column, a)| images.set(row, column, image(a)));
        }
        images
    }

    /// The same matrix over any field that holds its own.
    pub fn embedded(&self, field: Field) -> Self {
        let own = self.field();
        if own == field || own.degree() == 1 {
            return self.over(field);
        }
        let embedding = DigitMap::substituting(field, subfield_generator(field, own), own.degree());
        self.map_support(field, &|a| embedding.apply(field, own.code(a)))
    }
}

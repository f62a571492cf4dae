//! A field as a vector space over a subfield.

use super::{Matrix, subfield_generator};
use crate::base::deadline::tick;
use crate::base::error::Result;
use crate::math::field::{DigitMap, Elem, Field, LinearMap, digits};

/// GF(q^d) over GF(q), on the first d powers of one element.
pub struct Tower {
    pub base: Field,
    pub top: Field,
    /// From the code that has the coordinates as its base-q digits, and back to such a code.
    join: DigitMap,
    separate: DigitMap,
    inclusion: LinearMap,
    constant_term: LinearMap,
    frobenius: LinearMap,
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
        let (join, separate) = (DigitMap::new(top, monomials), DigitMap::new(top, codes));
        let first =
            |a: Elem| base.element(top.code(separate.apply(top, top.code(a))) % base.order());
        Some(Self {
            base,
            top,
            inclusion: LinearMap::new(base, top, &|a| join.apply(top, base.code(a))),
            constant_term: LinearMap::new(top, base, &first),
            frobenius: LinearMap::new(top, top, &|a| top.pow(a, base.order())),
            join,
            separate,
        })
    }

    pub fn degree(&self) -> usize {
        self.top.degree() / self.base.degree()
    }

    pub fn up(&self, a: Elem) -> Elem {
        self.inclusion.apply(a)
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
        Some(self.constant_term.apply(a)).filter(|&own| self.up(own) == a)
    }

    /// The image under the Frobenius map that fixes just the base.
    pub fn conjugate(&self, a: Elem) -> Elem {
        self.frobenius.apply(a)
    }

    pub fn conjugated(&self, matrix: &Matrix) -> Matrix {
        matrix.mapped(&self.frobenius)
    }

    /// The sum of the conjugates, which lies in the base.
    pub fn trace(&self, a: Elem) -> Elem {
        let sum = (1..self.degree()).fold(a, |sum, _| self.top.add(self.conjugate(sum), a));
        self.constant_term.apply(sum)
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
    pub fn mapped(&self, map: &LinearMap) -> Self {
        let mut images = Self::zeros(map.to, self.rows(), self.columns());
        let (from, to) = (self.layout, images.layout);
        let mut entries = vec![Elem::ZERO; self.columns()];
        for (row, target) in images.words.chunks_exact_mut(to.stride()).enumerate() {
            tick(self.columns() * map.to.scalar_cost());
            from.unpack(self.row_words(row), &mut entries);
            map.apply_to_all(&mut entries);
            to.pack(&entries, target);
        }
        images
    }

    /// The same matrix over any field that holds its own.
    pub fn embedded(&self, field: Field) -> Self {
        let own = self.field();
        if own == field || own.degree() == 1 {
            return self.over(field);
        }
        self.mapped(&embedding(own, field))
    }
}

/// The standard one, of a field in a larger one.
pub fn embedding(from: Field, to: Field) -> LinearMap {
    let map = DigitMap::substituting(to, subfield_generator(to, from), from.degree());
    LinearMap::new(from, to, &|a| map.apply(to, from.code(a)))
}

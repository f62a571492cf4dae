//! Characteristic and minimal polynomials from Krylov sequences v, vA, vA^2, ...

use super::Matrix;
use super::echelon::Clear;
use super::words::Words;
use crate::field::{Elem, Field, Poly};
use crate::rng::Rng;

/// The invariant subspace spanned by the sequences so far.
///
/// A row of `reduced` is a basis vector followed by the combination of Krylov vectors that gives it.
struct Krylov<'a> {
    operator: &'a Matrix,
    reduced: Matrix,
    pivots: Vec<usize>,
    scratch: Words,
}

impl<'a> Krylov<'a> {
    fn new(operator: &'a Matrix) -> Self {
        let reduced =
            Matrix::with_capacity(operator.field, operator.rows.min(16), 2 * operator.rows + 1);
        Self {
            operator,
            scratch: Words::zeros(reduced.layout.stride()),
            reduced,
            pivots: Vec::new(),
        }
    }

    /// Adds the sequence of `vector`, and returns its minimal polynomial modulo the earlier ones.
    fn add_sequence(&mut self, mut vector: Matrix) -> Poly {
        let (size, first) = (self.operator.rows, self.pivots.len());
        loop {
            let count = self.pivots.len();
            let mut row = vector.widened(self.reduced.columns);
            row.set(0, size + count, Elem::ONE);
            row.add_product(&vector.select_columns(&self.pivots).negated(), &self.reduced);
            let Some(pivot) = row.first_nonzero(0).filter(|&column| column < size) else {
                return Poly::new(
                    row.field,
                    (first..=count).map(|i| row.get(0, size + i)).collect(),
                );
            };
            self.reduced.append(&row);
            self.reduced.use_pivot(
                count,
                pivot..size + count + 1,
                Clear::Everywhere,
                &mut self.scratch,
            );
            self.pivots.push(pivot);
            vector = vector.times(self.operator);
        }
    }
}

impl Matrix {
    /// Factors of the characteristic polynomial, one for each step of a chain of invariant subspaces.
    pub fn characteristic_factors(&self) -> Vec<Poly> {
        let mut krylov = Krylov::new(self);
        let mut factors = Vec::new();
        while let Some(free) = (0..self.rows).find(|column| !krylov.pivots.contains(column)) {
            let mut unit = Self::zeros(self.field, 1, self.rows);
            unit.set(0, free, Elem::ONE);
            factors.push(krylov.add_sequence(unit));
        }
        factors
    }

    pub fn characteristic_polynomial(&self) -> Poly {
        self.characteristic_factors()
            .iter()
            .fold(Poly::one(self.field), |product, factor| product.times(factor))
    }

    /// The monic polynomial f of least degree with vector * f(self) = 0.
    pub fn order_of(&self, vector: Self) -> Poly {
        Krylov::new(self).add_sequence(vector)
    }

    /// The minimal polynomial, except with a probability below 2^-32 for each of its prime factors.
    pub fn minimal_polynomial(&self, rng: &mut Rng) -> Poly {
        let mut probes = Self::probes(self.field, self.rows, rng);
        let mut minimal = Poly::one(self.field);
        while let Some(row) = (0..probes.rows).find(|&row| probes.first_nonzero(row).is_some()) {
            let factor = self.order_of(probes.row(row));
            probes = probes.row_range(row + 1..probes.rows).times_polynomial(&factor, self);
            minimal = minimal.times(&factor);
        }
        minimal
    }

    /// Vectors that a given non-zero operator of this size kills with probability at most 2^-32.
    pub fn probes(field: Field, size: usize, rng: &mut Rng) -> Self {
        match field.confirmations() {
            count if count < size => Self::random(field, count, size, rng),
            _ => Self::identity(field, size),
        }
    }
}

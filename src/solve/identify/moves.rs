//! A Chevalley basis of simply laced type, which the root automorphisms x_a(t) move.

use crate::base::deadline::tick;
use crate::math::field::{Elem, Field};
use crate::math::lie::chevalley_constants;
use crate::math::linalg::Matrix;
use crate::math::roots::{Component, RootSystem};

/// Basis vector `row` goes to `value` times basis vector `column`.
#[derive(Clone, Copy)]
struct Entry {
    row: usize,
    column: usize,
    value: Elem,
}

pub struct MovingBasis {
    pub system: RootSystem,
    field: Field,
    /// For each root a the entries of ad(X_a), of which those of X_-a come first.
    entries: Vec<Vec<Entry>>,
    vectors: Vec<Matrix>,
    duals: Vec<Matrix>,
}

impl MovingBasis {
    pub fn new(component: Component, basis: &Matrix) -> Option<Self> {
        let (field, (family, rank)) = (basis.field(), component.systems()[0]);
        let system = RootSystem::new(family, rank);
        let mut entries = vec![Vec::new(); basis.rows()];
        chevalley_constants(component, field, &mut |[i, j, column], value| {
            for (a, row, value) in [(i, j, value), (j, i, field.neg(value))] {
                let is_opposite = a < system.count() && row == system.negative(a);
                let place = if is_opposite { 0 } else { entries[a].len() };
                entries[a].insert(place, Entry { row, column, value });
            }
        });
        let duals = basis.inverse()?.transposed().row_batches(1).collect();
        Some(Self { system, field, entries, vectors: basis.row_batches(1).collect(), duals })
    }

    pub fn vector(&self, index: usize) -> &Matrix {
        &self.vectors[index]
    }

    pub fn matrix(&self) -> Matrix {
        let mut matrix = self.vectors[0].row_range(0..0);
        self.vectors.iter().for_each(|vector| matrix.append(vector));
        matrix
    }

    /// The coefficient of a basis vector in `vector`.
    pub fn coefficient(&self, vector: &Matrix, index: usize) -> Elem {
        let terms = vector.support(0).map(|(j, c)| self.field.mul(c, self.duals[index].get(0, j)));
        terms.fold(Elem::ZERO, |sum, term| self.field.add(sum, term))
    }

    /// Applies x_a(t) = 1 + t ad(X_a) + t² ad(X_a)²/2. The last term takes X_-a to -t² X_a.
    pub fn apply(&mut self, a: usize, t: Elem) {
        let field = self.field;
        tick(self.entries[a].len() * self.vectors.len());
        self.add(self.system.negative(a), field.neg(field.mul(t, t)), a);
        for index in 0..self.entries[a].len() {
            let Entry { row, column, value } = self.entries[a][index];
            self.add(row, field.mul(t, value), column);
        }
    }

    fn add(&mut self, row: usize, scale: Elem, source: usize) {
        if let (false, Ok([target, source_vector]), Ok([dual, dual_target])) = (
            scale.is_zero(),
            self.vectors.get_disjoint_mut([row, source]),
            self.duals.get_disjoint_mut([row, source]),
        ) {
            target.add_multiple(scale, source_vector);
            dual_target.add_multiple(self.field.neg(scale), dual);
        }
    }

    /// Applies the x_b(t) that clears the term along [X_b, X_a] in a vector that has a term in X_a.
    pub fn clear(&mut self, vector: &Matrix, a: usize, b: usize) {
        let Some(&Entry { column, value, .. }) = self.entries[b].iter().find(|own| own.row == a)
        else {
            return;
        };
        let divisor = self.field.mul(self.coefficient(vector, a), value);
        if !divisor.is_zero() {
            self.apply(
                b,
                self.field.mul(self.coefficient(vector, column), self.field.inv(divisor)),
            );
        }
    }
}

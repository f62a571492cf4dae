//! Subspaces of a row space.

use std::ops::Range;

use super::Matrix;
use crate::math::field::{Elem, Field};

/// A basis that is the identity in its pivot columns, so coordinates are read, not solved for.
#[derive(Clone, Debug)]
pub struct Subspace {
    basis: Matrix,
    pivots: Vec<usize>,
}

impl Subspace {
    pub(super) fn from_reduced(basis: Matrix, pivots: Vec<usize>) -> Self {
        Self { basis, pivots }
    }

    pub fn zero(field: Field, ambient: usize) -> Self {
        Self::from_reduced(Matrix::zeros(field, 0, ambient), Vec::new())
    }

    pub fn whole(field: Field, ambient: usize) -> Self {
        Self::from_reduced(Matrix::identity(field, ambient), (0..ambient).collect())
    }

    pub fn dim(&self) -> usize {
        self.pivots.len()
    }

    pub fn is_whole(&self) -> bool {
        self.dim() == self.basis.columns()
    }

    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The columns from the first pivot to the last, which are all that coordinates depend on.
    pub fn pivot_span(&self) -> Range<usize> {
        let first = self.pivots.iter().copied().min().unwrap_or(0);
        first..self.pivots.iter().max().map_or(0, |last| last + 1)
    }

    /// The `count` basis vectors whose pivots lie nearest the other columns, if those are at one end.
    /// An echelon basis is zero in the remaining pivot columns, which then lie at the other end.
    pub fn narrowest_vectors(&self, count: usize) -> Matrix {
        let mut rows: Vec<usize> = (0..self.dim()).collect();
        rows.sort_unstable_by_key(|&row| self.pivots[row]);
        if self.pivot_span().start < self.basis.columns() - self.pivot_span().end {
            rows.reverse();
        }
        rows.truncate(count);
        self.basis.select_rows(&rows)
    }

    /// The coordinates of vectors that lie in the subspace.
    pub fn coordinates(&self, vectors: &Matrix) -> Matrix {
        vectors.select_columns(&self.pivots)
    }

    /// The same for some rows of a matrix that holds only the columns from `first` on.
    pub fn coordinates_in(&self, window: &Matrix, rows: Range<usize>, first: usize) -> Matrix {
        window.select(rows, &self.pivots.iter().map(|pivot| pivot - first).collect::<Vec<usize>>())
    }

    /// What is left of `vectors` once the pivot columns are cleared.
    pub fn reduce(&self, mut vectors: Matrix) -> Matrix {
        if self.dim() > 0 {
            vectors.add_product(&self.coordinates(&vectors).negated(), &self.basis);
        }
        vectors
    }

    pub fn contains(&self, vectors: &Matrix) -> bool {
        self.reduce(vectors.clone()).is_zero()
    }

    /// Adds `vectors`, and returns a basis of what is new.
    pub fn extend(&mut self, vectors: Matrix) -> Matrix {
        let remainder = self.reduce(vectors);
        if remainder.is_zero() {
            return remainder.row_range(0..0);
        }
        let new = remainder.into_span();
        self.basis = new.reduce(self.basis.clone());
        self.basis.append(&new.basis);
        self.pivots.extend(new.pivots);
        new.basis
    }

    /// The subspace whose coordinates in this one form `inner`.
    pub fn part(&self, inner: &Self) -> Self {
        Self::from_reduced(
            inner.basis.times(&self.basis),
            inner.pivots.iter().map(|&i| self.pivots[i]).collect(),
        )
    }

    /// [`Matrix::scattered`] for a subspace.
    pub fn scattered(&self, places: &[usize], ambient: usize) -> Self {
        let pivots = self.pivots.iter().map(|&i| places[i]).collect();
        Self::from_reduced(self.basis.scattered(places, ambient), pivots)
    }

    /// Adds a subspace that is zero in all the columns that this one uses.
    pub fn add_disjoint(&mut self, other: &Self) {
        self.basis.append(&other.basis);
        self.pivots.extend(&other.pivots);
    }

    /// The vectors of the subspace that `operator` sends to zero.
    pub fn kernel_of(&self, operator: &Matrix) -> Self {
        let images = self.images(operator);
        if images.is_zero() { self.clone() } else { self.part(&images.kernel()) }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.part(&other.reduce(self.basis.clone()).kernel())
    }

    /// The basis times `operator`.
    pub fn images(&self, operator: &Matrix) -> Matrix {
        if self.is_whole() {
            operator.select_rows(&self.pivots)
        } else {
            self.basis.times(operator)
        }
    }

    /// The matrix of an operator that maps the subspace to itself.
    pub fn restrict(&self, operator: &Matrix) -> Matrix {
        self.images(&self.coordinates(operator))
    }

    /// The quotient by `inner`, as `(lift, project)`: the rows of `lift` span a complement of
    /// `inner`, and `project` sends a vector of the subspace to its coordinates on them.
    pub fn quotient(&self, inner: &Matrix) -> (Matrix, Matrix) {
        let field = self.basis.field();
        let inner = self.coordinates(inner).into_span();
        let kept: Vec<usize> = (0..self.dim()).filter(|i| !inner.pivots.contains(i)).collect();
        let mut project = Matrix::zeros(field, self.basis.columns(), kept.len());
        for (column, &i) in kept.iter().enumerate() {
            project.set(self.pivots[i], column, Elem::ONE);
        }
        let relations = inner.basis.select_columns(&kept).negated();
        for (row, &i) in inner.pivots.iter().enumerate() {
            project.set_row(self.pivots[i], &relations, row);
        }
        (self.basis.select_rows(&kept), project)
    }
}

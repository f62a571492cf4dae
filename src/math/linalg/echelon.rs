//! What elimination gives: echelon forms, kernels and inverses.

use super::elimination::{Clear, in_column_order};
use super::{Matrix, Subspace};
use crate::math::field::Elem;

/// Solves x * matrix = b for many b after one elimination.
pub struct Solver {
    columns: Vec<usize>,
    /// The combinations of rows that give the reduced echelon form.
    sources: Matrix,
    pub kernel: Subspace,
}

impl Solver {
    /// A solution for each row that has one. It uses only the matrix's independent rows.
    pub fn solve(&self, images: &Matrix) -> Matrix {
        images.select_columns(&self.columns).times(&self.sources)
    }
}

impl Matrix {
    /// Eliminates in `[self | identity]`, whose right block then records the row operations.
    pub(super) fn eliminate_recording(&self, clear: Clear) -> (Self, Vec<Option<usize>>) {
        let mut work = self.widened(self.columns() + self.rows);
        (0..self.rows).for_each(|row| work.set(row, self.columns() + row, Elem::ONE));
        let pivots = work.eliminate(self.columns(), clear);
        (work, pivots)
    }

    /// The vectors v with v * self = 0.
    pub fn kernel(&self) -> Subspace {
        if self.is_zero() {
            return Subspace::whole(self.field(), self.rows);
        }
        let (work, pivots) = self.eliminate_recording(Clear::Below);
        let dependent: Vec<usize> = (0..self.rows).filter(|&row| pivots[row].is_none()).collect();
        let basis = work.select_rows(&dependent).column_range(self.columns()..work.columns());
        Subspace::from_reduced(basis, dependent)
    }

    /// The rows that do not depend on earlier ones.
    pub fn independent_rows(&self) -> Vec<usize> {
        let pivots = self.clone().eliminate(self.columns(), Clear::Below);
        (0..self.rows).filter(|&row| pivots[row].is_some()).collect()
    }

    /// Unit vectors that span a complement of the row space.
    pub fn complement(mut self) -> Self {
        let mut is_free = vec![true; self.columns()];
        let pivots = self.eliminate(self.columns(), Clear::Below);
        pivots.into_iter().flatten().for_each(|column| is_free[column] = false);
        let free: Vec<usize> = (0..self.columns()).filter(|&column| is_free[column]).collect();
        Self::identity(self.field(), free.len()).scattered(&free, self.columns())
    }

    /// The rows that depend neither on earlier ones nor on those of `known`, unchanged.
    pub fn rows_beyond(&self, known: &Self) -> Self {
        let mut both = known.clone();
        both.append(self);
        let mut new = both.independent_rows();
        new.retain(|&row| row >= known.rows);
        both.select_rows(&new)
    }

    /// The row space, with the reduced echelon form as its basis.
    pub fn into_span(mut self) -> Subspace {
        let (rows, columns) = in_column_order(&self.eliminate(self.columns(), Clear::Everywhere));
        Subspace::from_reduced(self.select_rows(&rows), columns)
    }

    pub fn solver(&self) -> Solver {
        let (work, pivots) = self.eliminate_recording(Clear::Everywhere);
        let (rows, columns) = in_column_order(&pivots);
        let dependent: Vec<usize> = (0..self.rows).filter(|&row| pivots[row].is_none()).collect();
        let record =
            |rows: &[usize]| work.select_rows(rows).column_range(self.columns()..work.columns());
        Solver {
            columns,
            sources: record(&rows),
            kernel: Subspace::from_reduced(record(&dependent), dependent),
        }
    }

    pub fn inverse(&self) -> Option<Self> {
        assert_eq!(self.rows, self.columns());
        Some(self.solver()).filter(|solver| solver.kernel.dim() == 0).map(|solver| solver.sources)
    }
}

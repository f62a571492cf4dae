//! Gaussian elimination: echelon forms, kernels and inverses.

use std::ops::Range;

use super::words::Words;
use super::{Matrix, Subspace, kernels};
use crate::field::Elem;

/// Which rows a pivot is cleared from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Clear {
    Below,
    Everywhere,
}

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
    /// Takes the rows in order and gives each its first non-zero column before `limit` as pivot.
    /// A row with no pivot depends on earlier ones. No row moves.
    /// Past `limit`, a row may be non-zero only up to the diagonal of an identity block.
    pub(super) fn eliminate(&mut self, limit: usize, clear: Clear) -> Vec<Option<usize>> {
        let mut scratch = Words::zeros(self.layout.stride());
        let mut pivots = Vec::with_capacity(self.rows);
        for row in 0..self.rows {
            let pivot = self.first_nonzero(row).filter(|&column| column < limit);
            if let Some(column) = pivot {
                self.use_pivot(row, column..self.columns.min(limit + row + 1), clear, &mut scratch);
            }
            pivots.push(pivot);
        }
        pivots
    }

    /// Clears column `support.start` with `row`, which is zero outside `support`. With
    /// `Clear::Everywhere` the pivot becomes 1; otherwise the row is left as it is.
    pub(super) fn use_pivot(
        &mut self,
        row: usize,
        support: Range<usize>,
        clear: Clear,
        scratch: &mut [u64],
    ) {
        let (field, layout, column) = (self.field, self.layout, support.start);
        scratch.fill(0);
        let scale = field.neg(field.inv(self.get(row, column)));
        kernels::add_multiple(field, layout, scratch, scale, self.row_words(row));
        let first = if clear == Clear::Below { row + 1 } else { 0 };
        let rows = &mut self.words[first * layout.stride()..];
        kernels::add_outer(field, layout, rows, column, scratch, layout.words_of(support));
        if clear == Clear::Everywhere {
            kernels::add_multiple(
                field,
                layout,
                self.row_words_mut(row),
                field.neg(Elem::ONE),
                scratch,
            );
        }
    }

    /// Eliminates in `[self | identity]`, whose right block then records the row operations.
    pub(super) fn eliminate_recording(&self, clear: Clear) -> (Self, Vec<Option<usize>>) {
        let mut work = self.widened(self.columns + self.rows);
        (0..self.rows).for_each(|row| work.set(row, self.columns + row, Elem::ONE));
        let pivots = work.eliminate(self.columns, clear);
        (work, pivots)
    }

    /// The vectors v with v * self = 0.
    pub fn kernel(&self) -> Subspace {
        if self.is_zero() {
            return Subspace::whole(self.field, self.rows);
        }
        let (work, pivots) = self.eliminate_recording(Clear::Below);
        let dependent: Vec<usize> = (0..self.rows).filter(|&row| pivots[row].is_none()).collect();
        let basis = work.select_rows(&dependent).column_range(self.columns..work.columns);
        Subspace::from_reduced(basis, dependent)
    }

    /// The rows that do not depend on earlier ones.
    pub fn independent_rows(&self) -> Vec<usize> {
        let pivots = self.clone().eliminate(self.columns, Clear::Below);
        (0..self.rows).filter(|&row| pivots[row].is_some()).collect()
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
        let (rows, columns) = in_column_order(&self.eliminate(self.columns, Clear::Everywhere));
        Subspace::from_reduced(self.select_rows(&rows), columns)
    }

    pub fn solver(&self) -> Solver {
        let (work, pivots) = self.eliminate_recording(Clear::Everywhere);
        let (rows, columns) = in_column_order(&pivots);
        let dependent: Vec<usize> = (0..self.rows).filter(|&row| pivots[row].is_none()).collect();
        let record =
            |rows: &[usize]| work.select_rows(rows).column_range(self.columns..work.columns);
        Solver {
            columns,
            sources: record(&rows),
            kernel: Subspace::from_reduced(record(&dependent), dependent),
        }
    }

    pub fn inverse(&self) -> Option<Self> {
        assert_eq!(self.rows, self.columns);
        Some(self.solver()).filter(|solver| solver.kernel.dim() == 0).map(|solver| solver.sources)
    }
}

/// The pivot rows and their columns, sorted by column.
pub(super) fn in_column_order(pivots: &[Option<usize>]) -> (Vec<usize>, Vec<usize>) {
    let mut pairs: Vec<(usize, usize)> =
        pivots.iter().enumerate().filter_map(|(row, &column)| Some((row, column?))).collect();
    pairs.sort_unstable_by_key(|&(_, column)| column);
    pairs.into_iter().unzip()
}

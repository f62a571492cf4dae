//! Gaussian elimination, by halves, so that most of its work is in products.

use std::ops::Range;

use super::Matrix;
use super::kernels::{self, Right};
use super::layout::{NARROW_PLANE, Packing};
use super::words::Words;
use crate::math::field::Elem;

/// Which rows a pivot must be cleared from. It may be cleared from others too.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Clear {
    Below,
    Everywhere,
}

struct Elimination<'a> {
    matrix: &'a mut Matrix,
    limit: usize,
    /// The pivot of each row so far.
    pivots: Vec<Option<usize>>,
    is_pivot: Vec<bool>,
    scratch: Words,
}

impl Matrix {
    /// Takes the rows in order and gives each its first non-zero column before `limit` as pivot.
    /// A row with no pivot depends on earlier ones. No row moves.
    /// Past `limit`, a row may be non-zero only up to the diagonal of an identity block.
    pub(super) fn eliminate(&mut self, limit: usize, clear: Clear) -> Vec<Option<usize>> {
        if self.layout.packing() == Packing::Bits && self.columns() <= 64 && self.rows <= 64 {
            return self.eliminate_in_words(limit, clear);
        }
        let (rows, scratch) = (self.rows, Words::zeros(self.layout.stride()));
        let (pivots, is_pivot) = (Vec::with_capacity(rows), Vec::new());
        let mut elimination = Elimination { matrix: self, limit, pivots, is_pivot, scratch };
        elimination.reduce(0..rows, clear);
        elimination.pivots
    }

    /// The same where a row is one word over GF(2), for which a kernel's call costs more than its work.
    fn eliminate_in_words(&mut self, limit: usize, clear: Clear) -> Vec<Option<usize>> {
        let rows = self.words.as_chunks_mut::<NARROW_PLANE>().0;
        let take_pivot = |row: usize| {
            let source = rows[row][0];
            let column = Some(source.trailing_zeros() as usize).filter(|&column| column < limit)?;
            for [word, ..] in &mut rows[if clear == Clear::Below { row } else { 0 }..] {
                *word ^= source & (*word >> column & 1).wrapping_neg();
            }
            rows[row][0] = source;
            Some(column)
        };
        (0..self.rows).map(take_pivot).collect()
    }
}

impl Elimination<'_> {
    /// Finds the pivots of `rows`, from which all earlier pivots have been cleared.
    fn reduce(&mut self, rows: Range<usize>, clear: Clear) {
        let block = self.block();
        // Halving clears above the pivots too, so it pays later where that is not asked for.
        if rows.len() <= if clear == Clear::Below { 3 * block } else { 3 * block / 2 } {
            return rows.clone().for_each(|row| self.take_pivot(row, rows.clone(), clear));
        }
        let middle = rows.start + (rows.len() / 2).next_multiple_of(block);
        let (upper, lower) = (rows.start..middle, middle..rows.end);
        self.reduce(upper.clone(), Clear::Everywhere);
        self.clear(lower.clone(), upper.clone());
        self.reduce(lower.clone(), clear);
        if clear == Clear::Everywhere {
            self.clear(upper, lower);
        }
    }

    /// About so many rows are cleared a pivot at a time.
    fn block(&self) -> usize {
        match self.matrix.layout.packing() {
            Packing::Bits => 64,
            Packing::Bytes | Packing::Trits => 32,
            Packing::Residues if self.matrix.layout.lane() == 64 => 8,
            Packing::Residues => 16,
            Packing::Digits => 8,
        }
    }

    /// The columns in which the rows before `end` may be non-zero.
    fn width(&self, end: usize) -> usize {
        self.matrix.columns().min(self.limit + end)
    }

    /// Clears the pivot of `row`, if it has one, from other rows of its `block`.
    fn take_pivot(&mut self, row: usize, block: Range<usize>, clear: Clear) {
        let pivot = self.matrix.first_nonzero(row).filter(|&column| column < self.limit);
        self.pivots.push(pivot);
        let Some(column) = pivot else { return };
        let (field, layout) = (self.matrix.field(), self.matrix.layout);
        let support = column..self.width(row + 1);
        // The scratch row is the multiple that has -1 as its pivot.
        if layout.packing() == Packing::Bits {
            self.scratch.copy_from_slice(self.matrix.row_words(row));
        } else {
            let scale = field.neg(field.inv(self.matrix.get(row, column)));
            self.scratch.fill(0);
            kernels::add_multiple(layout, &mut self.scratch, scale, self.matrix.row_words(row));
        }
        let first = if clear == Clear::Below { row + 1 } else { block.start };
        let rows = &mut self.matrix.words[first * layout.stride()..block.end * layout.stride()];
        kernels::add_outer(layout, rows, &self.scratch, support);
        if clear == Clear::Everywhere {
            let minus_one = field.neg(Elem::ONE);
            kernels::add_multiple(layout, self.matrix.row_words_mut(row), minus_one, &self.scratch);
        }
    }

    /// Clears the pivots of `source`, whose rows are reduced among themselves, from `target`.
    fn clear(&mut self, target: Range<usize>, source: Range<usize>) {
        let (mut rows, columns) = in_column_order(&self.pivots[source.clone()]);
        let Some(&first) = columns.first() else { return };
        rows.iter_mut().for_each(|row| *row += source.start);
        let span = first..columns[columns.len() - 1] + 1;
        if self.matrix.layout.lane() == 1 && span.len() <= 4 * columns.len() {
            return self.clear_by_span(target, &rows, &columns, span);
        }
        // The source is zero before its first pivot, and zero or one in every pivot column so far.
        self.is_pivot.resize(self.is_pivot.len().max(span.end), false);
        columns.iter().for_each(|&column| self.is_pivot[column] = true);
        let start = first + self.is_pivot[first..].iter().take_while(|&&known| known).count();
        let wanted = start..self.width(source.end);
        if !wanted.is_empty() {
            let multiples = self.matrix.select(target.clone(), &columns);
            self.subtract(target.clone(), multiples, &self.matrix.select_rows(&rows), wanted);
        }
        for run in columns.chunk_by(|a, b| a + 1 == *b).take_while(|run| run[0] < start) {
            self.matrix.clear_columns(target.clone(), run[0]..run[0] + run.len());
        }
    }

    /// Over GF(2) and GF(3), picking columns costs more than multiplying the gaps by zero rows.
    fn clear_by_span(
        &mut self,
        target: Range<usize>,
        rows: &[usize],
        columns: &[usize],
        span: Range<usize>,
    ) {
        let mut source = Matrix::zeros(self.matrix.field(), span.len(), self.matrix.columns());
        for (&row, &column) in rows.iter().zip(columns) {
            source.set_row(column - span.start, self.matrix, row);
        }
        let wanted = span.start..self.width(self.pivots.len());
        self.subtract(target.clone(), self.matrix.block(target, span), &source, wanted);
    }

    fn subtract(
        &mut self,
        target: Range<usize>,
        multiples: Matrix,
        source: &Matrix,
        wanted: Range<usize>,
    ) {
        let layout = self.matrix.layout;
        let out =
            &mut self.matrix.words[target.start * layout.stride()..target.end * layout.stride()];
        let right = Right { columns: wanted, ..source.as_right() };
        kernels::add_products(layout, out, &multiples.negated(), &right);
    }
}

/// The pivot rows and their columns, sorted by column.
pub(super) fn in_column_order(pivots: &[Option<usize>]) -> (Vec<usize>, Vec<usize>) {
    let mut pairs: Vec<(usize, usize)> =
        pivots.iter().enumerate().filter_map(|(row, &column)| Some((row, column?))).collect();
    pairs.sort_unstable_by_key(|&(_, column)| column);
    pairs.into_iter().unzip()
}

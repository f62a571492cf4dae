//! The packed matrix: construction, entries and rows.

use std::fmt;
use std::ops::Range;

use super::layout::{Layout, Packing};
use super::words::Words;
use crate::base::deadline::tick;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field, Poly};

#[derive(Clone)]
pub struct Matrix {
    pub(super) rows: usize,
    pub(super) layout: Layout,
    pub(super) words: Words,
}

impl Matrix {
    pub fn zeros(field: Field, rows: usize, columns: usize) -> Self {
        let layout = Layout::new(field, columns);
        Self { rows, layout, words: Words::zeros(rows * layout.stride()) }
    }

    /// A matrix with no rows yet, and room for `capacity` of them.
    pub fn with_capacity(field: Field, capacity: usize, columns: usize) -> Self {
        let layout = Layout::new(field, columns);
        Self { rows: 0, layout, words: Words::with_capacity(capacity * layout.stride()) }
    }

    pub fn identity(field: Field, size: usize) -> Self {
        let mut matrix = Self::zeros(field, size, size);
        (0..size).for_each(|i| matrix.set(i, i, Elem::ONE));
        matrix
    }

    pub fn from_fn(
        field: Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Elem,
    ) -> Self {
        let mut matrix = Self::zeros(field, rows, columns);
        for i in 0..rows {
            tick(columns * field.scalar_cost());
            (0..columns).for_each(|j| matrix.set(i, j, entry(i, j)));
        }
        matrix
    }

    /// The coefficients of `poly` as a row of length `columns`.
    pub fn row_of_poly(poly: &Poly, columns: usize) -> Self {
        let mut row = Self::zeros(poly.field(), 1, columns);
        poly.coefficients().iter().enumerate().for_each(|(j, &c)| row.set(0, j, c));
        row
    }

    pub fn row_as_poly(&self, row: usize) -> Poly {
        Poly::new(self.field(), self.entries_of_row(row).collect())
    }

    /// Uniformly random entries, drawn a word at a time.
    pub fn random(field: Field, rows: usize, columns: usize, rng: &mut Rng) -> Self {
        let layout = Layout::new(field, columns);
        if matches!(layout.packing(), Packing::Residues | Packing::Digits) {
            return Self::from_fn(field, rows, columns, |_, _| field.random(rng));
        }
        let mut matrix = Self::zeros(field, rows, columns);
        let bits = columns * layout.lane();
        let low_bits = |count: usize| u64::MAX >> (64 - count.min(64));
        let digits = |skipped: usize| {
            layout.lane_ones() * low_bits((field.degree() - skipped).min(layout.lane()))
        };
        for row in matrix.words.chunks_exact_mut(layout.stride()) {
            for word in 0..bits.div_ceil(64) {
                let used = low_bits(bits - 64 * word);
                if layout.packing() == Packing::Trits {
                    (row[word], row[layout.plane() + word]) = rng.trits(used & digits(0));
                } else {
                    for plane in 0..layout.planes() {
                        row[plane * layout.plane() + word] = rng.word() & used & digits(8 * plane);
                    }
                }
            }
        }
        matrix
    }

    /// A uniformly random invertible matrix and its inverse.
    pub fn random_invertible(field: Field, size: usize, rng: &mut Rng) -> (Self, Self) {
        loop {
            let matrix = Self::random(field, size, size, rng);
            if let Some(inverse) = matrix.inverse() {
                return (matrix, inverse);
            }
        }
    }

    /// `count` uniformly random combinations of the rows.
    pub fn random_combinations(&self, count: usize, rng: &mut Rng) -> Self {
        Self::random(self.field(), count, self.rows, rng).times(self)
    }

    /// A uniformly random non-zero combination of the rows, which must not all be zero.
    pub fn random_nonzero_combination(&self, rng: &mut Rng) -> Self {
        assert!(!self.is_zero(), "the rows span no non-zero vector");
        loop {
            let vector = self.random_combinations(1, rng);
            if !vector.is_zero() {
                return vector;
            }
        }
    }

    #[inline]
    pub fn field(&self) -> Field {
        self.layout.field()
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline]
    pub fn columns(&self) -> usize {
        self.layout.columns()
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Elem {
        self.layout.get(self.row_words(row), column)
    }

    #[inline]
    pub fn set(&mut self, row: usize, column: usize, value: Elem) {
        self.layout.set(self.row_words_mut(row), column, value);
    }

    #[inline]
    pub fn add_to_entry(&mut self, row: usize, column: usize, value: Elem) {
        self.set(row, column, self.field().add(self.get(row, column), value));
    }

    pub fn entries_of_row(&self, row: usize) -> impl Iterator<Item = Elem> {
        (0..self.columns()).map(move |column| self.get(row, column))
    }

    /// The entries of a row that are not zero, with their columns.
    #[inline]
    pub fn support(&self, row: usize) -> impl Iterator<Item = (usize, Elem)> {
        let (layout, words, mut start) = (self.layout, self.row_words(row), 0);
        std::iter::from_fn(move || {
            let column = layout.next_nonzero(words, start).filter(|&at| at < layout.columns())?;
            start = column + 1;
            Some((column, layout.get(words, column)))
        })
    }

    #[inline]
    pub(super) fn row_words(&self, row: usize) -> &[u64] {
        let stride = self.layout.stride();
        &self.words[row * stride..][..stride]
    }

    #[inline]
    pub(super) fn row_words_mut(&mut self, row: usize) -> &mut [u64] {
        let stride = self.layout.stride();
        &mut self.words[row * stride..][..stride]
    }

    pub fn is_zero(&self) -> bool {
        self.words.chunks(64).all(|chunk| chunk.iter().fold(0, |bits, word| bits | word) == 0)
    }

    pub fn first_nonzero(&self, row: usize) -> Option<usize> {
        self.layout.first_nonzero(self.row_words(row))
    }

    pub fn first_nonzero_row(&self) -> Option<usize> {
        (0..self.rows).find(|&row| self.first_nonzero(row).is_some())
    }

    /// The rows from the first that is not zero to the last.
    pub fn row_span(&self) -> Range<usize> {
        let last = (0..self.rows).rfind(|&row| self.first_nonzero(row).is_some());
        self.first_nonzero_row().unwrap_or(0)..last.map_or(0, |last| last + 1)
    }

    /// The columns from the first that is not zero to the last.
    pub(super) fn column_span(&self) -> Range<usize> {
        let firsts = (0..self.rows).filter_map(|row| self.first_nonzero(row));
        let lasts = (0..self.rows).filter_map(|row| self.layout.last_nonzero(self.row_words(row)));
        firsts.min().unwrap_or(0)..lasts.max().map_or(0, |last| last + 1)
    }

    pub fn row(&self, row: usize) -> Self {
        self.row_range(row..row + 1)
    }

    pub fn row_range(&self, rows: Range<usize>) -> Self {
        let stride = self.layout.stride();
        Self {
            rows: rows.len(),
            words: Words::copy_of(&self.words[rows.start * stride..rows.end * stride]),
            ..*self
        }
    }

    /// The rows in consecutive groups of at most `size`.
    pub fn row_batches(&self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.rows)
            .step_by(size)
            .map(move |start| self.row_range(start..self.rows.min(start + size)))
    }

    /// The `count` matrices of equal height that are stacked in this one.
    pub fn into_blocks(self, count: usize) -> Vec<Self> {
        if count == 1 { vec![self] } else { self.row_batches(self.rows / count).collect() }
    }

    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let mut selected = Self::with_capacity(self.field(), rows.len(), self.columns());
        rows.iter().for_each(|&row| selected.words.extend(self.row_words(row)));
        selected.rows = rows.len();
        selected
    }

    /// Overwrites a row with a row of `source`.
    pub fn set_row(&mut self, row: usize, source: &Self, source_row: usize) {
        self.check_rows_match(source);
        self.row_words_mut(row).copy_from_slice(source.row_words(source_row));
    }

    /// Takes the entries of `other` where its own are zero. Elsewhere those are zero, or the same.
    pub fn overlay(&mut self, other: &Self) {
        self.check_rows_match(other);
        self.words.iter_mut().zip(other.words.iter()).for_each(|(own, word)| *own |= word);
    }

    /// Adds the rows of `other` at the bottom.
    pub fn append(&mut self, other: &Self) {
        self.check_rows_match(other);
        self.words.extend(&other.words);
        self.rows += other.rows;
    }

    /// Whole rows may be moved only between such matrices, or entries would land in the padding.
    #[inline]
    pub(super) fn check_rows_match(&self, other: &Self) {
        assert!(self.layout == other.layout, "the rows differ in their field or length");
    }

    /// The same matrix over `field`, if it is over that or over its prime field.
    pub fn over(&self, field: Field) -> Self {
        if field == self.field() {
            return self.clone();
        }
        assert_eq!(self.field(), field.prime_field());
        let mut same = Self::zeros(field, self.rows, self.columns());
        // The lowest digit lies in the first plane, or in the first two for p = 3.
        let (planes, lanes) = (self.layout.planes(), (self.layout.lane(), same.layout.lane()));
        let (per_word, from) = (64 / lanes.1, self.layout.plane());
        let targets = same.words.chunks_exact_mut(same.layout.stride());
        for (target, source) in targets.zip(self.words.chunks_exact(self.layout.stride())) {
            let targets = target.chunks_exact_mut(same.layout.plane()).take(planes);
            for (target, source) in targets.zip(source.chunks_exact(from)) {
                for (index, word) in
                    target[..self.columns().div_ceil(per_word)].iter_mut().enumerate()
                {
                    let first = index * per_word;
                    *word = match lanes {
                        (1, lane) => {
                            let bits = source[first / 64] >> (first % 64);
                            (0..per_word).fold(0, |word, i| word | (bits >> i & 1) << (i * lane))
                        }
                        _ => source[index],
                    };
                }
            }
        }
        same
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.field(), self.columns(), self.rows, |i, j| self.get(j, i))
    }

    /// The p-th power of every entry.
    pub fn conjugate(&self) -> Self {
        if self.field().degree() == 1 {
            self.clone()
        } else {
            self.map(|c| self.field().frobenius(c))
        }
    }

    pub fn map(&self, mut image: impl FnMut(Elem) -> Elem) -> Self {
        Self::from_fn(self.field(), self.rows, self.columns(), |i, j| image(self.get(i, j)))
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.layout == other.layout && *self.words == *other.words
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codes = |row: usize| {
            self.entries_of_row(row).map(|a| self.field().code(a)).collect::<Vec<u64>>()
        };
        out.debug_list().entries((0..self.rows).map(codes)).finish()
    }
}

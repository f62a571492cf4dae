//! Moving columns between matrices, a run of bits at a time.

use std::ops::Range;

use super::Matrix;

impl Matrix {
    /// Overwrites the columns from `start` on with the given columns of `source`, row for row.
    pub fn paste_columns(&mut self, start: usize, source: &Self, columns: Range<usize>) {
        assert!(
            self.rows == source.rows
                && start + columns.len() <= self.columns
                && columns.end <= source.columns
        );
        let lane = self.layout.lane;
        let targets = self.words.chunks_exact_mut(self.layout.plane);
        for (target, plane) in targets.zip(source.words.chunks_exact(source.layout.plane)) {
            copy_bits(target, start * lane, plane, columns.start * lane, columns.len() * lane);
        }
    }

    pub fn column_range(&self, columns: Range<usize>) -> Self {
        let mut part = Self::zeros(self.field, self.rows, columns.len());
        part.paste_columns(0, self, columns);
        part
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        let mut selected = Self::zeros(self.field, self.rows, columns.len());
        let mut start = 0;
        for run in columns.chunk_by(|a, b| a + 1 == *b) {
            selected.paste_columns(start, self, run[0]..run[0] + run.len());
            start += run.len();
        }
        selected
    }

    /// The same rows, with zero columns added on the right up to `columns`.
    pub fn widened(&self, columns: usize) -> Self {
        let mut wide = Self::zeros(self.field, self.rows, columns);
        wide.paste_columns(0, self, 0..self.columns);
        wide
    }

    /// The columns of `self` followed by those of `right`.
    pub fn beside(&self, right: &Self) -> Self {
        let mut both = self.widened(self.columns + right.columns);
        both.paste_columns(self.columns, right, 0..right.columns);
        both
    }

    /// Each group of `height` rows as one long row. Zero columns may separate the pieces.
    pub fn flattened(&self, height: usize) -> Self {
        let (plane, planes) = (self.layout.plane, self.layout.planes);
        let mut flat =
            Self::zeros(self.field, self.rows / height, height * plane * 64 / self.layout.lane);
        let flat_plane = flat.layout.plane;
        for (index, piece) in self.words.chunks_exact(plane).enumerate() {
            let row = index / planes;
            let start = index % planes * flat_plane + row % height * plane;
            flat.row_words_mut(row / height)[start..start + plane].copy_from_slice(piece);
        }
        flat
    }
}

#[inline]
fn copy_bits(target: &mut [u64], mut to: usize, source: &[u64], mut from: usize, mut count: usize) {
    while count > 0 {
        let (words, shift) = (count / 64, from % 64);
        let taken = if words >= 2 && to.is_multiple_of(64) {
            let (target, low) = (&mut target[to / 64..][..words], &source[from / 64..][..words]);
            if shift == 0 {
                target.copy_from_slice(low);
            } else {
                for ((word, low), high) in target.iter_mut().zip(low).zip(&source[from / 64 + 1..])
                {
                    *word = low >> shift | high << (64 - shift);
                }
            }
            64 * words
        } else {
            let taken = count.min(64 - to % 64);
            let (mask, next) =
                (u64::MAX >> (64 - taken), source.get(from / 64 + 1).copied().unwrap_or(0));
            let bits =
                ((u128::from(next) << 64 | u128::from(source[from / 64])) >> shift) as u64 & mask;
            target[to / 64] = target[to / 64] & !(mask << (to % 64)) | bits << (to % 64);
            taken
        };
        (to, from, count) = (to + taken, from + taken, count - taken);
    }
}

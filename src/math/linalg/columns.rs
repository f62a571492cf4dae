//! Moving columns between matrices, a run of bits at a time.

use std::ops::Range;

use super::Matrix;

impl Matrix {
    /// Overwrites the columns from `start` on with the given columns of `source`, row for row.
    pub fn paste_columns(&mut self, start: usize, source: &Self, columns: Range<usize>) {
        self.paste(start, source, 0..source.rows, columns);
    }

    fn paste(&mut self, start: usize, source: &Self, rows: Range<usize>, columns: Range<usize>) {
        assert!(
            (self.field(), self.rows) == (source.field(), rows.len())
                && start + columns.len() <= self.columns()
                && columns.end <= source.columns(),
            "the columns to paste do not fit"
        );
        let (lane, stride) = (self.layout.lane(), source.layout.stride());
        let (to, from, count) = (start * lane, columns.start * lane, columns.len() * lane);
        let targets = self.words.chunks_exact_mut(self.layout.plane());
        let planes = source.words[rows.start * stride..rows.end * stride]
            .chunks_exact(source.layout.plane());
        if (1..=64 - to % 64).contains(&count) {
            targets
                .zip(planes)
                .for_each(|(target, plane)| copy_into_word(target, to, plane, from, count));
        } else {
            targets
                .zip(planes)
                .for_each(|(target, plane)| copy_bits(target, to, plane, from, count));
        }
    }

    /// Sets columns to zero in a range of rows.
    pub(super) fn clear_columns(&mut self, rows: Range<usize>, columns: Range<usize>) {
        assert!(columns.end <= self.columns());
        let (lane, plane, stride) = (self.layout.lane(), self.layout.plane(), self.layout.stride());
        let bits = columns.start * lane..columns.end * lane;
        let words = bits.start / 64..bits.end.div_ceil(64);
        let below = |bit: usize, word: usize| {
            u64::MAX
                .checked_shl(bit.saturating_sub(64 * word).min(64) as u32)
                .map_or(u64::MAX, |high| !high)
        };
        for word in words {
            let kept = below(bits.start, word) | !below(bits.end, word);
            let planes = self.words[rows.start * stride..rows.end * stride].chunks_exact_mut(plane);
            planes.for_each(|plane| plane[word] &= kept);
        }
    }

    pub fn column_range(&self, columns: Range<usize>) -> Self {
        self.block(0..self.rows, columns)
    }

    pub(super) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let mut part = Self::zeros(self.field(), rows.len(), columns.len());
        part.paste(0, self, rows, columns);
        part
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        self.select(0..self.rows, columns)
    }

    /// The given columns of a range of rows.
    pub(super) fn select(&self, rows: Range<usize>, columns: &[usize]) -> Self {
        let mut selected = Self::zeros(self.field(), rows.len(), columns.len());
        let (runs, lane) = (columns.chunk_by(|a, b| a + 1 == *b), self.layout.lane());
        if lane > 1 && 3 * runs.clone().count() > columns.len() {
            assert!(
                columns.iter().all(|&column| column < self.columns()),
                "a column is out of range"
            );
            let stride = self.layout.stride();
            let planes = self.words[rows.start * stride..rows.end * stride]
                .chunks_exact(self.layout.plane());
            let targets = selected.words.chunks_exact_mut(selected.layout.plane());
            targets
                .zip(planes)
                .for_each(|(target, plane)| gather_lanes(target, plane, columns, lane));
            return selected;
        }
        let mut start = 0;
        for run in runs {
            selected.paste(start, self, rows.clone(), run[0]..run[0] + run.len());
            start += run.len();
        }
        selected
    }

    /// The same rows, with zero columns added on the right up to `columns`.
    pub fn widened(&self, columns: usize) -> Self {
        let mut wide = Self::zeros(self.field(), self.rows, columns);
        wide.paste_columns(0, self, 0..self.columns());
        wide
    }

    /// The same rows with `columns` columns, of which `places` take these and the others are zero.
    pub fn scattered(&self, places: &[usize], columns: usize) -> Self {
        let (mut wide, mut start) = (Self::zeros(self.field(), self.rows, columns), 0);
        for run in places.chunk_by(|a, b| a + 1 == *b) {
            wide.paste_columns(run[0], self, start..start + run.len());
            start += run.len();
        }
        wide
    }

    /// The columns of `self` followed by those of `right`.
    pub fn beside(&self, right: &Self) -> Self {
        let mut both = self.widened(self.columns() + right.columns());
        both.paste_columns(self.columns(), right, 0..right.columns());
        both
    }

    /// Each group of `height` rows as one long row. Zero columns may separate the pieces.
    pub fn flattened(&self, height: usize) -> Self {
        let (plane, planes) = (self.layout.plane(), self.layout.planes());
        let mut flat =
            Self::zeros(self.field(), self.rows / height, height * plane * 64 / self.layout.lane());
        let flat_plane = flat.layout.plane();
        for (index, piece) in self.words.chunks_exact(plane).enumerate() {
            let row = index / planes;
            let start = index % planes * flat_plane + row % height * plane;
            flat.row_words_mut(row / height)[start..start + plane].copy_from_slice(piece);
        }
        flat
    }
}

/// Picks lanes one by one, which beats copying runs where those are short.
#[inline]
fn gather_lanes(target: &mut [u64], source: &[u64], columns: &[usize], lane: usize) {
    let mask = u64::MAX >> (64 - lane);
    for (word, columns) in target.iter_mut().zip(columns.chunks(64 >> lane.ilog2())) {
        let entry = |column: usize| source[column * lane / 64] >> (column * lane % 64) & mask;
        *word = columns
            .iter()
            .enumerate()
            .fold(0, |word, (i, &column)| word | entry(column) << (i * lane));
    }
}

/// Copies from 1 to 64 bits, which land in one word.
#[inline]
fn copy_into_word(target: &mut [u64], to: usize, source: &[u64], from: usize, count: usize) {
    let (mask, next) = (u64::MAX >> (64 - count), source.get(from / 64 + 1).copied().unwrap_or(0));
    let bits =
        ((u128::from(next) << 64 | u128::from(source[from / 64])) >> (from % 64)) as u64 & mask;
    target[to / 64] = target[to / 64] & !(mask << (to % 64)) | bits << (to % 64);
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
            copy_into_word(target, to, source, from, taken);
            taken
        };
        (to, from, count) = (to + taken, from + taken, count - taken);
    }
}

//! Signed sums of right rows, chosen by rows of GF(3) digits: from lists if few, from tables if many.

use std::ops::Range;

use super::plan::{DigitRows, Lists, table_codes};
use super::times_x::TimesX;
use crate::math::linalg::Layout;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::{Rows, TableProduct, Trits};
use crate::math::linalg::words::Words;

/// The numbers of digit rows from which tables of three and of four right rows pay for themselves.
const TRIPLES_FROM: usize = 20;
const QUADRUPLES_FROM: usize = 96;
/// Words of right rows in use at once, so that they stay in the first-level cache.
const CACHED_WORDS: usize = 4096;

/// What a product costs on `vectors` narrow vectors of each plane, in the units of `sliced`.
pub fn cost(layout: Layout, rows: usize, inner: usize, vectors: usize) -> usize {
    let digit_rows = rows * layout.field().degree();
    let (summing, planning) = match digit_rows {
        ..TRIPLES_FROM => (2 * inner * digit_rows / 3, inner),
        TRIPLES_FROM..QUADRUPLES_FROM => (inner * (digit_rows + 16) / 3, inner * 2 / 3),
        _ => (inner * (digit_rows + 48) / 4, inner / 2),
    };
    let gathering = inner * layout.lane() / 40;
    vectors * (summing + 4 * digit_rows) + digit_rows * (planning + gathering)
}

/// The products of digit rows with `count` stacked right matrices, on a range of words.
pub struct Product<V> {
    pub out: *mut u64,
    pub right: *const u64,
    pub count: usize,
    /// The rows from one right matrix to the next.
    pub spacing: usize,
    pub plane: usize,
    pub words: Range<usize>,
    pub times_x: TimesX<V>,
}

/// Right rows that are yet to be fetched into the cache, and the next word of the first.
struct Ahead {
    rows: Range<*const u64>,
    word: usize,
}

impl<V: Vector> Product<V> {
    /// # Safety
    /// Each right matrix has `digits.inner` rows, and `out` has `count` rows for each `digits.degree`
    /// digit rows.
    #[inline(always)]
    pub unsafe fn add(&self, digits: &DigitRows) {
        let rows = digits.rows().len();
        unsafe {
            match rows {
                ..TRIPLES_FROM => self.add_from_lists(digits, rows),
                TRIPLES_FROM..QUADRUPLES_FROM => self.add_from_tables::<3>(digits, rows),
                _ => self.add_from_tables::<4>(digits, rows),
            }
        }
    }

    #[inline(always)]
    unsafe fn add_from_lists(&self, digits: &DigitRows, rows: usize) {
        let (stride, inner) = (2 * self.plane, digits.inner);
        let (part, block) = (1 << (CACHED_WORDS / stride).clamp(8, 64).ilog2(), inner * stride);
        // Words of matrix `j`, if there is one.
        let words_of = |j: usize, words: Range<usize>| {
            let (start, end) = (j * self.spacing * stride, if j < self.count { block } else { 0 });
            let at = |word: usize| self.right.wrapping_add(start + word.min(end));
            at(words.start)..at(words.end)
        };
        // SAFETY: `sums` has a row for each digit row, and the lists name rows of one right matrix.
        unsafe {
            if rows == 1 || block <= CACHED_WORDS {
                let lists = Lists::new(digits, self.plane, 0..inner);
                for j in 0..self.count {
                    let right = self.right.add(j * self.spacing * stride);
                    let next = words_of(j + 1, 0..block);
                    self.add_lists(
                        self.out.add(j * stride),
                        self.count * stride,
                        right,
                        &lists,
                        digits.degree,
                        next,
                    );
                }
                return;
            }
            // Each right row is wanted by most digit rows, so all of them take it while it is in cache.
            let parts: Vec<Lists> = (0..inner)
                .step_by(part)
                .map(|first| Lists::new(digits, self.plane, first..inner.min(first + part)))
                .collect();
            let mut sums = Words::zeros(rows * stride);
            for j in 0..self.count {
                let right = self.right.add(j * self.spacing * stride);
                for (index, lists) in parts.iter().enumerate() {
                    let (later, size) = (index + 2, part * stride);
                    let first = later % parts.len() * size;
                    let ahead = words_of(j + later / parts.len(), first..first + size);
                    self.add_lists(sums.as_mut_ptr(), stride, right, lists, 1, ahead);
                }
                for word in self.words.clone().step_by(V::WORDS) {
                    self.add_joined(
                        j,
                        word,
                        rows,
                        digits.degree,
                        sums.as_ptr().add(word),
                        self.plane,
                    );
                }
                sums.fill(0);
            }
        }
    }

    /// Joins each `degree` consecutive sums by Horner's rule, and adds them to one vector of `out`.
    ///
    /// # Safety
    /// `sums` holds `rows` pairs of vectors, each vector `spacing` words after the one before.
    #[inline(always)]
    unsafe fn add_joined(
        &self,
        j: usize,
        word: usize,
        rows: usize,
        degree: usize,
        sums: *const u64,
        spacing: usize,
    ) {
        for (i, first) in (0..rows).step_by(degree).enumerate() {
            unsafe {
                let mut value = Trits::load(sums.add(2 * first * spacing), spacing);
                for row in first + 1..first + degree {
                    value = self
                        .times_x
                        .apply(value)
                        .add(Trits::load(sums.add(2 * row * spacing), spacing));
                }
                value.add_into(
                    self.out.add((i * self.count + j) * 2 * self.plane + word),
                    self.plane,
                );
            }
        }
    }

    /// # Safety
    /// `out` has a row every `out_stride` words for each `degree` lists, which name rows of `right`.
    #[inline(always)]
    unsafe fn add_lists(
        &self,
        out: *mut u64,
        out_stride: usize,
        right: *const u64,
        lists: &Lists,
        degree: usize,
        ahead: Range<*const u64>,
    ) {
        let mut ahead = Ahead { rows: ahead, word: self.words.start };
        let mut word = self.words.start;
        while word < self.words.end {
            // SAFETY: each tile ends inside `words`.
            unsafe {
                let (out, right, ahead) =
                    ((out.add(word), out_stride), right.add(word), &mut ahead);
                word += match (self.words.end - word) / V::WORDS {
                    4.. if const { V::REGISTERS >= 16 } => {
                        self.add_list_tile::<4, 1>(out, right, lists, degree, ahead)
                    }
                    2.. => self.add_list_tile::<2, 2>(out, right, lists, degree, ahead),
                    _ => self.add_list_tile::<1, 4>(out, right, lists, degree, ahead),
                };
            }
        }
    }

    /// Fetches the next cache line of both planes.
    #[inline(always)]
    unsafe fn fetch(&self, ahead: &mut Ahead) {
        let line = ahead.rows.start.wrapping_add(ahead.word);
        // SAFETY: any address may be prefetched.
        unsafe {
            V::prefetch(line);
            V::prefetch(line.wrapping_add(self.plane));
        }
        ahead.word = (ahead.word | 7) + 1;
        if ahead.word >= self.words.end {
            ahead.word = self.words.start;
            ahead.rows.start = ahead.rows.start.wrapping_add(2 * self.plane);
        }
    }

    /// Sums a tile of `T` vectors in `U` independent chains, and returns its width in words.
    /// Meanwhile `ahead` walks later right rows, which are then in cache when their turn comes.
    #[inline(always)]
    unsafe fn add_list_tile<const T: usize, const U: usize>(
        &self,
        (out, out_stride): (*mut u64, usize),
        right: *const u64,
        lists: &Lists,
        degree: usize,
        ahead: &mut Ahead,
    ) -> usize {
        let mut start = 0;
        for (i, ends) in lists.ends.chunks_exact(degree).enumerate() {
            // SAFETY: the offsets of a term lie in one right matrix.
            unsafe {
                let mut sums = [[Trits::<V>::splat(0, 0); T]; U];
                for (digit, &end) in ends.iter().enumerate() {
                    if digit > 0 {
                        for sum in &mut sums[0] {
                            *sum = self.times_x.apply(*sum);
                        }
                    }
                    let (rounds, rest) = lists.terms[start..end].as_chunks::<U>();
                    for round in rounds {
                        if ahead.rows.start < ahead.rows.end {
                            self.fetch(ahead);
                        }
                        for chain in 0..U {
                            add_term(&mut sums[chain], right, round[chain]);
                        }
                    }
                    for &term in rest {
                        add_term(&mut sums[0], right, term);
                    }
                    for chain in 1..U {
                        let other = std::mem::replace(&mut sums[chain], [Trits::splat(0, 0); T]);
                        for (sum, term) in sums[0].iter_mut().zip(other) {
                            *sum = sum.add(term);
                        }
                    }
                    start = end;
                }
                for (t, sum) in sums[0].iter().enumerate() {
                    sum.add_into(out.add(i * out_stride + t * V::WORDS), self.plane);
                }
            }
        }
        T * V::WORDS
    }

    #[inline(always)]
    unsafe fn add_from_tables<const G: usize>(&self, digits: &DigitRows, rows: usize) {
        let (codes, plane) = (table_codes::<G>(digits), self.plane / V::WORDS);
        let (block, codes) = (2 * plane * self.spacing, codes.as_ptr().cast::<u8>());
        let mut sums: Vec<Trits<V>> = Vec::with_capacity(if digits.degree > 1 { rows } else { 0 });
        let sums = sums.as_mut_ptr();
        for j in 0..self.count {
            for word in self.words.clone().step_by(V::WORDS) {
                // The next cache line of these rows, or after the last, the next matrix.
                let next = if word + 8 < self.words.end {
                    8
                } else {
                    block * V::WORDS + self.words.start - word
                };
                let ahead = (self.count > 1 && (word % 8 == 0 || word == self.words.start))
                    .then_some(next / V::WORDS);
                // SAFETY: the word lies inside every row, and `sums` has room where it is used.
                unsafe {
                    let first = self.right.add(word).cast::<V>().add(j * block).cast_mut();
                    let right = Rows { first, count: digits.inner, stride: 2 * plane, plane };
                    let out = if digits.degree > 1 {
                        Rows::packed::<2>(sums.cast(), rows)
                    } else {
                        let first = self.out.add(word).cast::<V>().add(2 * plane * j);
                        Rows { first, count: rows, stride: 2 * plane * self.count, plane }
                    };
                    TableProduct { out, codes, right, ahead, overwrites: digits.degree > 1 }
                        .add::<2, G>();
                    if digits.degree > 1 {
                        self.add_joined(j, word, rows, digits.degree, sums.cast(), V::WORDS);
                    }
                }
            }
        }
    }
}

/// # Safety
/// Both offsets of `term` lead from `right` to `T` vectors.
#[inline(always)]
unsafe fn add_term<V: Vector, const T: usize>(
    sums: &mut [Trits<V>; T],
    right: *const u64,
    term: [u32; 2],
) {
    for (t, sum) in sums.iter_mut().enumerate() {
        unsafe {
            let tile = right.add(t * V::WORDS);
            *sum = sum.add(Trits {
                ones: V::load(tile.add(term[0] as usize)),
                twos: V::load(tile.add(term[1] as usize)),
            });
        }
    }
}

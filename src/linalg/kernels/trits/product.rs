//! Signed sums of right rows, chosen by rows of GF(3) digits: from lists if few, from tables if many.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::plan::{DigitRows, Lists, table_codes};
use super::vector::{TimesX, Trits};
use crate::linalg::kernels::isa::vector::Vector;
use crate::linalg::words::Words;

/// The numbers of digit rows from which tables of three and of four right rows pay for themselves.
const TRIPLES_FROM: usize = 32;
const QUADRUPLES_FROM: usize = 128;
/// Table entries in use at once, so that they stay in the first-level cache.
const TABLE_ENTRIES: usize = 205;
/// Words of right rows in use at once, for the same reason.
const CACHED_WORDS: usize = 4096;

/// The products of digit rows with `count` stacked right matrices, on a range of words.
pub struct Product<V> {
    pub out: *mut u64,
    pub right: *const u64,
    pub count: usize,
    pub plane: usize,
    pub words: Range<usize>,
    pub times_x: TimesX<V>,
}

impl<V: Vector> Product<V> {
    /// # Safety
    /// `right` has `count * digits.inner` rows, and `out` has `count` rows for each `digits.degree`
    /// digit rows. Digits past `digits.inner` are zero.
    #[inline(always)]
    pub unsafe fn add(&self, digits: &DigitRows) {
        let rows = digits.words.len() / digits.inner.div_ceil(64);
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
        // SAFETY: `sums` has a row for each digit row, and the lists name rows of one right matrix.
        unsafe {
            if rows == 1 || block <= CACHED_WORDS {
                let lists = Lists::new(digits, self.plane, 0..inner);
                for j in 0..self.count {
                    let right = self.right.add(j * block);
                    let next = right.add(block)..right.add(if j + 1 < self.count {
                        2 * block
                    } else {
                        block
                    });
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
            let (mut sums, end) = (Words::zeros(rows * stride), self.right.add(self.count * block));
            for j in 0..self.count {
                let right = self.right.add(j * block);
                for (index, lists) in parts.iter().enumerate() {
                    let [from, to] = [2, 3]
                        .map(|lead| right.wrapping_add((index + lead) * part * stride).min(end));
                    self.add_lists(sums.as_mut_ptr(), stride, right, lists, 1, from..to);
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
        mut ahead: Range<*const u64>,
    ) {
        let mut word = self.words.start;
        while word < self.words.end {
            // SAFETY: each tile ends inside `words`.
            unsafe {
                let (out, right, ahead) =
                    ((out.add(word), out_stride), right.add(word), &mut ahead);
                word += match (self.words.end - word) / V::WORDS {
                    4.. if V::REGISTERS >= 16 => {
                        self.add_list_tile::<4, 1>(out, right, lists, degree, ahead)
                    }
                    2.. => self.add_list_tile::<2, 2>(out, right, lists, degree, ahead),
                    _ => self.add_list_tile::<1, 4>(out, right, lists, degree, ahead),
                };
            }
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
        ahead: &mut Range<*const u64>,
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
                        if ahead.start < ahead.end {
                            V::prefetch(ahead.start);
                            V::prefetch(ahead.start.wrapping_add(8));
                            ahead.start = ahead.start.wrapping_add(16);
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
        let (codes, stride) = (table_codes::<G>(digits), 2 * self.plane);
        let (groups, entries) = (digits.inner.div_ceil(G), 3usize.pow(G as u32).div_ceil(2));
        let mut table_storage = MaybeUninit::<[Trits<V>; TABLE_ENTRIES]>::uninit();
        let tables = table_storage.as_mut_ptr().cast::<Trits<V>>();
        let mut sum_storage: Vec<Trits<V>> = Vec::with_capacity(rows);
        let sums = sum_storage.as_mut_ptr();
        for j in 0..self.count {
            for word in self.words.clone().step_by(V::WORDS) {
                // SAFETY: tables and sums are written before they are read, and a code is below `2 * entries`.
                unsafe {
                    sums.write_bytes(0, rows);
                    let right = self.right.add(j * digits.inner * stride + word);
                    for first in (0..groups).step_by(TABLE_ENTRIES / entries) {
                        let sweep = (TABLE_ENTRIES / entries).min(groups - first);
                        for group in 0..sweep {
                            let row = (first + group) * G;
                            // The next vector of these rows, or after the last, the next matrix.
                            let next = if word + V::WORDS < self.words.end {
                                V::WORDS
                            } else {
                                digits.inner * stride - word
                            };
                            for plane in 2 * row..2 * (row + G) {
                                V::prefetch(right.wrapping_add(next + plane * self.plane));
                            }
                            self.tabulate::<G>(
                                tables.add(group * entries),
                                right.add(row * stride),
                                digits.inner - row,
                            );
                        }
                        let (codes, mut row) = (codes.as_ptr().add(first * rows), 0);
                        while V::REGISTERS >= 16 && row + 4 <= rows {
                            row += look_up::<V, 4>(
                                sums.add(row),
                                tables,
                                entries,
                                sweep,
                                codes.add(row),
                                rows,
                            );
                        }
                        while row < rows {
                            row += look_up::<V, 1>(
                                sums.add(row),
                                tables,
                                entries,
                                sweep,
                                codes.add(row),
                                rows,
                            );
                        }
                    }
                    self.add_joined(j, word, rows, digits.degree, sums.cast(), V::WORDS);
                }
            }
        }
    }

    /// Fills in the sums of up to `G` right rows whose digits read as 0, 1, 2, ... in balanced ternary.
    #[inline(always)]
    unsafe fn tabulate<const G: usize>(
        &self,
        table: *mut Trits<V>,
        right: *const u64,
        available: usize,
    ) {
        // SAFETY: the caller gives room for the table, and `available` right rows.
        unsafe {
            table.write(Trits::splat(0, 0));
            for place in 0..G {
                if place < available {
                    let (row, centre) = (
                        Trits::load(right.add(place * 2 * self.plane), self.plane),
                        3usize.pow(place as u32),
                    );
                    table.add(centre).write(row);
                    for lower in 1..=centre / 2 {
                        table.add(centre + lower).write(row.add(*table.add(lower)));
                        table.add(centre - lower).write(row.add((*table.add(lower)).neg()));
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

/// Adds an entry of each of `sweep` tables to each of `R` sums, and returns `R`.
///
/// # Safety
/// `codes` has `R` codes every `spacing` bytes, and they name entries that were written.
#[inline(always)]
unsafe fn look_up<V: Vector, const R: usize>(
    sums: *mut Trits<V>,
    tables: *const Trits<V>,
    entries: usize,
    sweep: usize,
    codes: *const u8,
    spacing: usize,
) -> usize {
    unsafe {
        let mut held = sums.cast::<[Trits<V>; R]>().read();
        for group in 0..sweep {
            let table = tables.add(group * entries).cast::<V>();
            for (r, sum) in held.iter_mut().enumerate() {
                let code = usize::from(*codes.add(group * spacing + r));
                *sum = sum.add(Trits { ones: *table.add(code), twos: *table.add(code ^ 1) });
            }
        }
        sums.cast::<[Trits<V>; R]>().write(held);
    }
    R
}

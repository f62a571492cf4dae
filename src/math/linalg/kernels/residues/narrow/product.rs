//! Products over GF(p), in runs of inner indices that are short enough to sum without reducing.

use std::marker::PhantomData;
use std::ops::Range;

use super::dots::{Dots, LONGEST_RUN};
use super::modulus::Modulus;
use crate::math::linalg::kernels::Right;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::residues::{Offsets, Tile};
use crate::math::linalg::{Layout, Matrix};

/// Left rows that share each load of the right factor. Their sums fill 12 registers.
const TILE_ROWS: usize = 6;
/// So many left rows, as the digits of one row over a small extension are, use each right row as it is read.
const FEW_ROWS: usize = 3;
/// Left rows whose quads stay in the second-level cache together.
const STRIP_ROWS: usize = 64 * TILE_ROWS;

/// One run of inner indices, on one vector of columns.
struct Run<V, D> {
    modulus: Modulus<V>,
    start: V,
    /// The first right row, and the words from one to the next.
    right: *const u64,
    stride: usize,
    length: usize,
    dots: PhantomData<D>,
}

/// # Safety
/// The arguments satisfy the invariants of the `kernels` module, and an entry is a byte.
#[inline(always)]
pub unsafe fn add<V: Vector, D: Dots>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    let (p, inner, stride) = (layout.field().characteristic(), left.columns(), layout.stride());
    // Runs start on words of the left factor.
    let longest = D::longest_run(p) & !7;
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let mut quads: Vec<u32> = Vec::new();
    let mut spread: Vec<V> = Vec::new();
    if left.rows() > FEW_ROWS {
        spread.reserve(inner.min(LONGEST_RUN).div_ceil(D::GROUP) * D::SPREAD);
    }
    // SAFETY: the features are enabled.
    let (modulus, start) =
        unsafe { (Modulus::<V>::of(layout.field()), V::splat_quad(D::start(p))) };
    for first_row in (0..left.rows()).step_by(STRIP_ROWS) {
        let rows = STRIP_ROWS.min(left.rows() - first_row);
        for first in (0..inner).step_by(longest) {
            let length = longest.min(inner - first);
            write_quads::<D>(&mut quads, left, first_row..first_row + rows, first..first + length);
            let spacing = quads.len() / rows;
            for j in 0..right.count {
                let mut word = words.start;
                while word < words.end {
                    // SAFETY: the rows and the word lie inside the matrices, and `spread` holds a run.
                    unsafe {
                        let row = j * right.spacing + first;
                        let right = right.words.as_ptr().add(row * stride + word);
                        let run = Run::<V, D> {
                            modulus,
                            start,
                            right,
                            stride,
                            length,
                            dots: PhantomData,
                        };
                        let first = out.as_mut_ptr().add(j * offsets.per_matrix + word);
                        let tile =
                            Tile { first, offsets, row: first_row, quads: quads.as_ptr(), spacing };
                        word += if left.rows() <= FEW_ROWS {
                            run.add_to_few_rows(tile, rows, words.end - word)
                        } else {
                            run.write_spread(spread.as_mut_ptr());
                            run.add_to_rows(tile, rows, spread.as_ptr());
                            V::WORDS
                        };
                    }
                }
            }
        }
    }
}

/// For each row, a quad for each step of the run, and perhaps a few more.
#[inline(always)]
fn write_quads<D: Dots>(
    quads: &mut Vec<u32>,
    left: &Matrix,
    rows: Range<usize>,
    run: Range<usize>,
) {
    let (p, words) = (left.field().characteristic(), run.start / 8..run.end.div_ceil(8));
    let per_word = 8 / D::GROUP;
    quads.resize(rows.len() * words.len() * per_word, 0);
    for (quads, row) in quads.chunks_exact_mut(words.len() * per_word).zip(rows) {
        for (quads, word) in
            quads.chunks_exact_mut(per_word).zip(&left.row_words(row)[words.clone()])
        {
            for (step, quad) in quads.iter_mut().enumerate() {
                *quad = D::left_quad((word >> (8 * D::GROUP * step)) as u32, p);
            }
        }
    }
}

/// The methods need `length` right rows, and quads for as many steps.
impl<V: Vector, D: Dots> Run<V, D> {
    /// The right rows of a step, of which `available` exist, from `word` on.
    #[inline(always)]
    unsafe fn spread(&self, step: usize, available: usize, word: usize) -> [V; 4] {
        unsafe {
            let mut rows = [V::splat(0); 4];
            for (i, row) in rows[..D::GROUP].iter_mut().enumerate() {
                if i < available {
                    *row = V::load(self.right.add((D::GROUP * step + i) * self.stride + word));
                }
            }
            D::spread(rows)
        }
    }

    /// Writes the pairs of vectors of every step, and then any second pairs.
    #[inline(always)]
    unsafe fn write_spread(&self, out: *mut V) {
        let steps = self.length.div_ceil(D::GROUP);
        for step in 0..steps {
            unsafe {
                let vectors = self.spread(step, self.length - D::GROUP * step, 0);
                for (i, &vector) in vectors[..D::SPREAD].iter().enumerate() {
                    out.add(2 * (i / 2 * steps + step) + i % 2).write(vector);
                }
            }
        }
    }

    /// Adds to at most `words` words of each row, and returns how many.
    ///
    /// It takes as many as the registers hold, since rows a power of two apart evict each other from
    /// the cache before a second vector of a line is read.
    #[inline(always)]
    unsafe fn add_to_few_rows(&self, tile: Tile, rows: usize, words: usize) -> usize {
        let fit = |rows: usize, vectors: usize| 4 * rows * vectors * D::SPREAD <= 3 * V::REGISTERS;
        unsafe {
            match (rows, words / V::WORDS) {
                (1, 4..) if fit(1, 4) => self.add_to_vectors::<1, 4>(tile),
                (1, 2..) if fit(1, 2) => self.add_to_vectors::<1, 2>(tile),
                (1, _) if const { V::REGISTERS >= 16 } => self.add_to_vectors::<1, 1>(tile),
                _ if const { V::REGISTERS < 16 } => {
                    (0..rows).fold(0, |_, row| self.add_to_vectors::<1, 1>(tile.after(row)))
                }
                (2, 2..) if fit(2, 2) => self.add_to_vectors::<2, 2>(tile),
                (2, _) => self.add_to_vectors::<2, 1>(tile),
                _ => self.add_to_vectors::<FEW_ROWS, 1>(tile),
            }
        }
    }

    /// Adds to `T` vectors of `R` rows, and spreads the right rows as it goes.
    #[inline(always)]
    unsafe fn add_to_vectors<const R: usize, const T: usize>(&self, tile: Tile) -> usize {
        unsafe {
            let (mut sums, whole) = ([[[self.start; 4]; R]; T], self.length / D::GROUP);
            for step in 0..whole {
                self.add_step(&mut sums, step, D::GROUP, tile);
            }
            if !self.length.is_multiple_of(D::GROUP) {
                self.add_step(&mut sums, whole, self.length % D::GROUP, tile);
            }
            for (t, rows) in sums.iter().enumerate() {
                for (r, sums) in rows.iter().enumerate() {
                    let out = tile.out(r).add(t * V::WORDS);
                    self.finish(out, [sums[0], sums[1]], [sums[2], sums[3]]);
                }
            }
        }
        T * V::WORDS
    }

    #[inline(always)]
    unsafe fn add_step<const R: usize, const T: usize>(
        &self,
        sums: &mut [[[V; 4]; R]; T],
        step: usize,
        available: usize,
        tile: Tile,
    ) {
        unsafe {
            for (t, rows) in sums.iter_mut().enumerate() {
                let right = self.spread(step, available, t * V::WORDS);
                for (r, sums) in rows.iter_mut().enumerate() {
                    let left = V::splat_quad(*tile.quad(r, step));
                    for (sum, right) in sums[..D::SPREAD].iter_mut().zip(right) {
                        *sum = D::add_dots(*sum, right, left);
                    }
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn add_to_rows(&self, first: Tile, rows: usize, spread: *const V) {
        let mut row = 0;
        while row < rows {
            let tile = first.after(row);
            row += unsafe {
                match rows - row {
                    TILE_ROWS.. if const { V::REGISTERS >= 16 } => {
                        self.add_tile::<TILE_ROWS>(tile, spread)
                    }
                    2.. => self.add_tile::<2>(tile, spread),
                    _ => self.add_tile::<1>(tile, spread),
                }
            };
        }
    }

    /// Adds to `R` rows, and returns `R`.
    #[inline(always)]
    unsafe fn add_tile<const R: usize>(&self, tile: Tile, spread: *const V) -> usize {
        unsafe {
            let mut sums = [[[self.start; 2]; R]; 2];
            for (pair, sums) in sums[..D::SPREAD / 2].iter_mut().enumerate() {
                *sums =
                    self.sum_pair::<R>(tile, spread.add(2 * pair * self.length.div_ceil(D::GROUP)));
            }
            for (r, (&first, &second)) in sums[0].iter().zip(&sums[1]).enumerate() {
                self.finish(tile.out(r), first, second);
            }
        }
        R
    }

    /// The sums of `R` rows on one pair of vectors of every step.
    #[inline(always)]
    unsafe fn sum_pair<const R: usize>(&self, tile: Tile, pairs: *const V) -> [[V; 2]; R] {
        let mut sums = [[self.start; 2]; R];
        for step in 0..self.length.div_ceil(D::GROUP) {
            unsafe {
                let right = pairs.add(2 * step).cast::<[V; 2]>().read();
                for (r, sums) in sums.iter_mut().enumerate() {
                    let left = V::splat_quad(*tile.quad(r, step));
                    *sums = [
                        D::add_dots(sums[0], right[0], left),
                        D::add_dots(sums[1], right[1], left),
                    ];
                }
            }
        }
        sums
    }

    #[inline(always)]
    unsafe fn finish(&self, out: *mut u64, first: [V; 2], second: [V; 2]) {
        unsafe {
            let modulus = self.modulus;
            let halves =
                if D::SPREAD == 2 { first } else { [modulus.fold(first), modulus.fold(second)] };
            modulus.add_halves(out, halves);
        }
    }
}

//! Products of wide residues, in runs of inner indices that are short enough to sum without reducing.

use std::ops::Range;

use super::limbs::{RUN, Width};
use crate::math::linalg::kernels::Right;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::residues::{Offsets, Tile};
use crate::math::linalg::{Layout, Matrix};

/// Limbs of left rows whose quads stay in the second-level cache together.
const STRIP_LIMBS: usize = 192;
/// A lone row reads so many right rows from end to end at a time, which the processor can fetch ahead.
const STREAMS: usize = 8;

/// The sums of `L` limbs of one row on one vector of columns.
type Sums<V, const L: usize> = [[V; 2]; L];

/// `R` rows of `L` limbs fill 12 registers.
///
/// # Safety
/// The arguments are those that `residues::add_products` has checked, and an entry has `W::LANE` bits.
#[inline(always)]
pub unsafe fn add<V: Vector, W: Width<V>, const L: usize, const R: usize>(
    layout: Layout,
    out: &mut [u64],
    offsets: Offsets,
    left: &Matrix,
    right: &Right,
) {
    let (inner, plane) = (left.columns(), layout.plane());
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let mut quads: Vec<u32> = Vec::new();
    let mut pairs: Vec<[V; 2]> = Vec::with_capacity(inner.min(RUN));
    let mut lone_sums: Vec<Sums<V, L>> = Vec::new();
    // SAFETY: the rows and words lie inside the matrices, and `quads` and `pairs` hold a run.
    unsafe {
        let width = W::new(layout.field().residues());
        for first_row in (0..left.rows()).step_by(STRIP_LIMBS / L) {
            let rows = (STRIP_LIMBS / L).min(left.rows() - first_row);
            for start in (0..inner).step_by(RUN) {
                let length = RUN.min(inner - start);
                write_quads::<V, W, L>(
                    &mut quads,
                    left,
                    first_row..first_row + rows,
                    start,
                    length,
                );
                for j in 0..right.count {
                    let first = right.words.as_ptr().add((j * right.spacing + start) * plane);
                    let run = Run { first, plane, length };
                    let (first, spacing) =
                        (out.as_mut_ptr().add(j * offsets.per_matrix), quads.len() / rows);
                    let tile =
                        Tile { first, offsets, row: first_row, quads: quads.as_ptr(), spacing };
                    if rows == 1 {
                        run.add_to_row(&width, tile, words.clone(), &mut lone_sums);
                        continue;
                    }
                    for word in words.clone().step_by(V::WORDS) {
                        pairs.clear();
                        for step in 0..length.div_ceil(W::GROUP) {
                            pairs.push(run.spread::<V, W>(step, word));
                        }
                        let tile = Tile { first: first.add(word), ..tile };
                        let tiles = if V::REGISTERS < 16 { 0 } else { rows / R };
                        for row in (0..tiles).map(|index| index * R) {
                            add_tile::<V, W, L, R>(&width, tile.after(row), &pairs);
                        }
                        for row in tiles * R..rows {
                            add_tile::<V, W, L, 1>(&width, tile.after(row), &pairs);
                        }
                    }
                }
            }
        }
    }
}

/// For each row and each step of the run, its limbs.
#[inline(always)]
fn write_quads<V: Vector, W: Width<V>, const L: usize>(
    quads: &mut Vec<u32>,
    left: &Matrix,
    rows: Range<usize>,
    start: usize,
    length: usize,
) {
    let (per_word, words) = (64 / (W::LANE * W::GROUP), (length * W::LANE).div_ceil(64));
    quads.resize(rows.len() * words * per_word * L, 0);
    for (quads, row) in quads.chunks_exact_mut(words * per_word * L).zip(rows) {
        let source = &left.row_words(row)[start * W::LANE / 64..];
        for (quads, word) in quads.chunks_exact_mut(per_word * L).zip(source) {
            for (place, quad) in quads.iter_mut().enumerate() {
                *quad = W::limb(word >> (place / L * 32), place % L, L);
            }
        }
    }
}

/// The right rows of one run.
#[derive(Clone, Copy)]
struct Run {
    first: *const u64,
    plane: usize,
    length: usize,
}

impl Run {
    #[inline(always)]
    unsafe fn spread<V: Vector, W: Width<V>>(self, step: usize, word: usize) -> [V; 2] {
        // SAFETY: the caller gives a step of the run, and a vector of a row.
        unsafe {
            let first = self.first.add(W::GROUP * step * self.plane + word);
            let has_second = W::GROUP == 2 && 2 * step + 1 < self.length;
            let second = if has_second { V::load(first.add(self.plane)) } else { V::splat(0) };
            W::spread([V::load(first), second])
        }
    }

    #[inline(always)]
    unsafe fn add_to_row<V: Vector, W: Width<V>, const L: usize>(
        self,
        width: &W,
        tile: Tile,
        words: Range<usize>,
        all_sums: &mut Vec<Sums<V, L>>,
    ) {
        let steps = self.length.div_ceil(W::GROUP);
        // SAFETY: the caller gives words of a row, and the quads of each step.
        unsafe {
            all_sums.clear();
            all_sums.resize(words.len() / V::WORDS, [[V::splat(0); 2]; L]);
            for first in (0..steps).step_by(STREAMS) {
                for (kept, word) in all_sums.iter_mut().zip(words.clone().step_by(V::WORDS)) {
                    let mut sums = *kept;
                    for step in first..steps.min(first + STREAMS) {
                        let right = self.spread::<V, W>(step, word);
                        add_step::<V, W, L>(&mut sums, right, tile.quad(0, step * L));
                    }
                    *kept = sums;
                }
            }
            for (sums, word) in all_sums.iter().zip(words.step_by(V::WORDS)) {
                width.finish(tile.out(0).add(word), sums);
            }
        }
    }
}

#[inline(always)]
unsafe fn add_step<V: Vector, W: Width<V>, const L: usize>(
    sums: &mut Sums<V, L>,
    right: [V; 2],
    limbs: *const u32,
) {
    for (limb, sums) in sums.iter_mut().enumerate() {
        // SAFETY: the caller gives `L` limbs.
        unsafe {
            let left = V::splat_quad(*limbs.add(limb));
            *sums = [
                sums[0].add(W::products(right[0], left)),
                sums[1].add(W::products(right[1], left)),
            ];
        }
    }
}

#[inline(always)]
unsafe fn add_tile<V: Vector, W: Width<V>, const L: usize, const R: usize>(
    width: &W,
    tile: Tile,
    pairs: &[[V; 2]],
) {
    // SAFETY: the caller gives `R` rows, with the quads of each step.
    unsafe {
        let mut rows = [[[V::splat(0); 2]; L]; R];
        for (step, &right) in pairs.iter().enumerate() {
            for (r, sums) in rows.iter_mut().enumerate() {
                add_step::<V, W, L>(sums, right, tile.quad(r, step * L));
            }
        }
        for (r, sums) in rows.into_iter().enumerate() {
            width.finish(tile.out(r), &sums);
        }
    }
}

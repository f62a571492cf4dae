//! A panel: as many columns as a vector has bits, taken apart into digits and put together again.
//!
//! Its columns come a vector at a time from any of the stacked right matrices, so narrow matrices
//! fill panels together. The digits of a row are in a permuted order, which joining undoes.

use std::ops::Range;

use super::program::{Program, SLOT, spacing};
use super::transpose::{transpose_bits, transpose_bytes};
use crate::math::linalg::Layout;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::digits::add;

const WIDEST_LANE: usize = 64;

pub struct Panel {
    layout: Layout,
    /// The matrix and the word of each vector. They are at most as many as a lane has bits.
    pieces: Vec<(usize, usize)>,
}

impl Panel {
    /// The panels that cover `columns` of `count` matrices.
    pub fn covering<V: Vector>(layout: Layout, count: usize, columns: Range<usize>) -> Vec<Self> {
        let words = layout.words_of(columns, V::WORDS).step_by(V::WORDS);
        let pieces: Vec<(usize, usize)> =
            (0..count).flat_map(|j| words.clone().map(move |word| (j, word))).collect();
        pieces.chunks(layout.lane()).map(|pieces| Self { layout, pieces: pieces.into() }).collect()
    }

    /// The word of each vector, where the matrices are `spacing` words apart.
    fn offsets(&self, spacing: usize) -> Vec<usize> {
        self.pieces.iter().map(|&(j, word)| j * spacing + word).collect()
    }

    /// The vectors of scratch that [`Self::split`] and [`Self::join`] need for a program.
    pub fn scratch(program: &Program) -> usize {
        SLOT * (program.slots() + 2 * WIDEST_LANE)
    }

    /// Writes the values of the forms on the rows `inner` of the right matrices, each of `height` rows.
    /// A form has four rows for each group, as `left` defines the groups.
    ///
    /// # Safety
    /// `right` holds the matrices of the panel, `values` has room, and `evaluation` is that of the
    /// field, which is the field of `P`.
    #[inline(always)]
    pub unsafe fn split<V: Vector, const P: usize>(
        &self,
        values: *mut V,
        (right, rows_apart): (*const u64, usize),
        inner: Range<usize>,
        evaluation: &Program,
        scratch: *mut V,
    ) {
        let (layout, groups) = (self.layout, inner.len().div_ceil(4));
        let (lane, bytes) = (layout.lane(), layout.field().degree().div_ceil(8));
        let offsets = self.offsets(rows_apart * layout.stride());
        // SAFETY: the lanes and then the slots, with room for whole bytes of digits, fit in `scratch`.
        unsafe {
            let (lanes, slots) = (scratch, scratch.add(WIDEST_LANE));
            for first in (0..4 * groups).step_by(SLOT / P) {
                for set in 0..SLOT / P {
                    let row = inner.start + (first + set) / 4 + (first + set) % 4 * groups;
                    let offsets = if row < inner.end { &offsets[..] } else { &[] };
                    for plane in 0..layout.planes() {
                        let start = row * layout.stride() + plane * layout.plane();
                        for (i, &offset) in offsets.iter().enumerate() {
                            let source = right.add(start + offset);
                            V::prefetch(source.wrapping_add(2 * layout.stride()));
                            lanes.add(i).write(V::load(source));
                        }
                        lanes.add(offsets.len()).write_bytes(0, lane - offsets.len());
                        transpose_bytes(lanes, lane);
                        let (bytes, place) =
                            if P == 1 { (plane..plane + 1, 0) } else { (0..bytes, plane) };
                        for (i, byte) in bytes.enumerate() {
                            let digits = transpose_bits(lanes.add(8 * i).cast::<[V; 8]>().read());
                            for (digit, vector) in digits.into_iter().enumerate() {
                                slots
                                    .add(SLOT * (8 * byte + digit) + P * set + place)
                                    .write(vector);
                            }
                        }
                    }
                }
                evaluation.run::<V, P>(slots, values.add(P * first), spacing(4 * groups * P));
            }
        }
    }

    /// Adds to `rows` rows of `out` the elements that the products of the forms give. Row i of matrix j
    /// is row `i * count + j`.
    ///
    /// # Safety
    /// `products` has the `spacing` of the rows for each form, and their slots are written in full.
    /// `interpolation` is that of the field, which is the field of `P`.
    #[inline(always)]
    pub unsafe fn join<V: Vector, const P: usize>(
        &self,
        (out, count): (*mut u64, usize),
        rows: usize,
        products: *const V,
        interpolation: &Program,
        scratch: *mut V,
    ) {
        let (layout, offsets) = (self.layout, self.offsets(self.layout.stride()));
        let (lane, bytes) = (layout.lane(), layout.field().degree().div_ceil(8));
        // SAFETY: the lanes of two planes, the digits and the slots fit in `scratch`.
        unsafe {
            let (lanes, digits) = (scratch, scratch.add(2 * WIDEST_LANE));
            let slots = digits.add(SLOT * WIDEST_LANE);
            digits.write_bytes(0, SLOT * 8 * bytes);
            for first in (0..rows).step_by(SLOT / P) {
                for form in 0..interpolation.inputs() {
                    let slot = products
                        .add(form * spacing(P * rows) + P * first)
                        .cast::<[V; SLOT]>()
                        .read();
                    slots.add(SLOT * form).cast::<[V; SLOT]>().write(slot);
                }
                interpolation.run::<V, P>(slots, digits, SLOT);
                for set in 0..(SLOT / P).min(rows - first) {
                    let row = out.add((first + set) * count * layout.stride());
                    if P == 1 {
                        for byte in 0..bytes {
                            gather_byte(lanes, digits.add(SLOT * 8 * byte + set));
                            add_lanes::<V, P>(row.add(byte * layout.plane()), 0, &offsets, lanes);
                        }
                        continue;
                    }
                    for sign in 0..2 {
                        let lanes = lanes.add(sign * WIDEST_LANE);
                        for byte in 0..bytes {
                            let digits = digits.add(SLOT * 8 * byte + 2 * set + sign);
                            gather_byte(lanes.add(8 * byte), digits);
                        }
                        lanes.add(8 * bytes).write_bytes(0, lane - 8 * bytes);
                        transpose_bytes(lanes, lane);
                    }
                    add_lanes::<V, P>(row, layout.plane(), &offsets, lanes);
                }
            }
        }
    }
}

/// Eight vectors of bytes from eight digits, one in each slot.
#[inline(always)]
unsafe fn gather_byte<V: Vector>(out: *mut V, digits: *const V) {
    // SAFETY: the caller gives eight slots, and room for eight vectors.
    unsafe {
        let mut planes = [V::splat(0); 8];
        for (digit, plane) in planes.iter_mut().enumerate() {
            *plane = *digits.add(SLOT * digit);
        }
        out.cast::<[V; 8]>().write(transpose_bits(planes));
    }
}

/// Adds `P` planes of lanes to a row whose planes are `plane` words apart.
#[inline(always)]
unsafe fn add_lanes<V: Vector, const P: usize>(
    row: *mut u64,
    plane: usize,
    offsets: &[usize],
    lanes: *const V,
) {
    for (i, &offset) in offsets.iter().enumerate() {
        // SAFETY: the caller gives offsets inside the rows, and lanes for each.
        unsafe {
            let (mut old, mut new) = ([V::splat(0); P], [V::splat(0); P]);
            for sign in 0..P {
                old[sign] = V::load(row.add(sign * plane + offset));
                new[sign] = *lanes.add(sign * WIDEST_LANE + i);
            }
            for (sign, sum) in add(old, new).into_iter().enumerate() {
                sum.store(row.add(sign * plane + offset));
            }
        }
    }
}

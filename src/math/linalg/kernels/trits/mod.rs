//! Kernels for GF(3^k).
//!
//! A left row is k rows of GF(3) digits. Each gives a signed sum of right rows, and Horner's rule in
//! x joins the k sums, so one prime-field kernel serves every degree.

mod plan;
mod product;
mod times_x;

use std::ops::Range;

use super::Right;
use super::isa::dispatch::vectorised;
use super::isa::vector::Vector;
use super::tables::Trits;
use crate::math::field::Elem;
use crate::math::linalg::words::Words;
use crate::math::linalg::{Layout, Matrix};
use plan::DigitRows;
use product::Product;
pub use product::cost;
use times_x::TimesX;

/// Digit rows summed at once, so that their partial sums stay in the second-level cache.
const STRIP_ROWS: usize = 2560;
/// So many digits times vectors are multiplied sooner than they are listed.
const MOST_DIRECT_TERMS: usize = 256;

vectorised!(add_products = products(out: &mut [u64], left: &Matrix, right: &Right));
vectorised!(add_multiple = multiple(target: &mut [u64], scale: Elem, source: &[u64]));
vectorised!(add_outer = outer(rows: &mut [u64], source: &[u64], columns: Range<usize>));

#[inline(always)]
unsafe fn products<V: Vector>(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    let words = layout.words_of(right.columns.clone(), V::WORDS);
    let terms = left.rows * left.columns() * layout.field().degree() * right.count;
    if terms * words.len() <= MOST_DIRECT_TERMS * 4 {
        // SAFETY: the arguments are passed on as they came.
        return unsafe { add_directly::<V>(layout, out, left, right, words) };
    }
    let (count, spacing, right) = (right.count, right.spacing, right.words);
    let strip = STRIP_ROWS / left.field().degree();
    for first in (0..left.rows).step_by(strip) {
        let digits = DigitRows::of(left, first..left.rows.min(first + strip));
        let (out, right) = (out[first * count * layout.stride()..].as_mut_ptr(), right.as_ptr());
        // SAFETY: the shapes agree.
        unsafe {
            let times_x = TimesX::<V>::new(layout);
            let (plane, words) = (layout.plane(), words.clone());
            Product { out, right, count, spacing, plane, words, times_x }.add(&digits);
        }
    }
}

/// A tiny product, digit by digit.
#[inline(always)]
unsafe fn add_directly<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    left: &Matrix,
    right: &Right,
    words: Range<usize>,
) {
    let (plane, stride, lane) = (layout.plane(), layout.stride(), layout.lane());
    let rows = left.words.chunks_exact(left.layout.stride());
    let mut targets = out.chunks_exact_mut(stride);
    // SAFETY: `words` lie inside a plane, and each right matrix has a row for each left column.
    unsafe {
        let times_x = TimesX::<V>::new(layout);
        for (ones, twos) in rows.map(|row| row.split_at(left.layout.plane())) {
            for (j, target) in (0..right.count).zip(&mut targets) {
                for word in words.clone().step_by(V::WORDS) {
                    let first = right.words.as_ptr().add(j * right.spacing * stride + word);
                    let mut sum = Trits::<V>::splat(0, 0);
                    for digit in (0..layout.field().degree()).rev() {
                        for inner in 0..left.columns() {
                            let bit = inner * lane + digit;
                            let mask =
                                |words: &[u64]| (words[bit / 64] >> (bit % 64) & 1).wrapping_neg();
                            let term = Trits::load(first.add(inner * stride), plane);
                            sum = sum.add(term.times(Trits::splat(mask(ones), mask(twos))));
                        }
                        if digit > 0 {
                            sum = times_x.apply(sum);
                        }
                    }
                    sum.add_into(target.as_mut_ptr().add(word), plane);
                }
            }
        }
    }
}

#[inline(always)]
unsafe fn multiple<V: Vector>(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    let top = (scale.low() | scale.high()).ilog2();
    let digit = |word: u64, place: u32| (word >> place & 1).wrapping_neg();
    // SAFETY: each chunk is a whole row.
    unsafe {
        let times_x = TimesX::<V>::new(layout);
        for (out, row) in
            target.chunks_exact_mut(layout.stride()).zip(source.chunks_exact(layout.stride()))
        {
            for word in (0..layout.plane()).step_by(V::WORDS) {
                let vector = Trits::<V>::load(row.as_ptr().add(word), layout.plane());
                let mut value =
                    vector.times(Trits::splat(digit(scale.low(), top), digit(scale.high(), top)));
                for place in (0..top).rev() {
                    let term = vector
                        .times(Trits::splat(digit(scale.low(), place), digit(scale.high(), place)));
                    value = times_x.apply(value).add(term);
                }
                value.add_into(out.as_mut_ptr().add(word), layout.plane());
            }
        }
    }
}

/// The digits of the entries in `column` form a matrix over GF(3), which multiplies the rows x^i * source.
#[inline(always)]
unsafe fn outer<V: Vector>(
    layout: Layout,
    rows: &mut [u64],
    source: &[u64],
    columns: Range<usize>,
) {
    let (column, words) = (columns.start, layout.words_of(columns, V::WORDS));
    let (degree, plane, stride) = (layout.field().degree(), layout.plane(), layout.stride());
    let (index, shift, mask) =
        (column * layout.lane() / 64, column * layout.lane() % 64, layout.lane_mask());
    let entry = |row: &[u64]| [row[index] >> shift & mask, row[plane + index] >> shift & mask];
    // SAFETY: `words` lies inside a plane, and `shifted` has `degree` rows.
    unsafe {
        if degree == 1 {
            for row in rows.chunks_exact_mut(stride) {
                let [one, two] = entry(row);
                let scale = Trits::<V>::splat(one.wrapping_neg(), two.wrapping_neg());
                for word in words.clone().step_by(V::WORDS) {
                    Trits::load(source.as_ptr().add(word), plane)
                        .times(scale)
                        .add_into(row.as_mut_ptr().add(word), plane);
                }
            }
            return;
        }
        let times_x = TimesX::<V>::new(layout);
        let mut shifted = Words::zeros(degree * stride);
        for word in words.clone().step_by(V::WORDS) {
            let mut value = Trits::load(source.as_ptr().add(word), plane);
            for power in 0..degree {
                value.store(shifted.as_mut_ptr().add(power * stride + word), plane);
                value = times_x.apply(value);
            }
        }
        let digits = DigitRows::new(degree, 1, rows.chunks_exact(stride).map(entry).collect());
        Product {
            out: rows.as_mut_ptr(),
            right: shifted.as_ptr(),
            count: 1,
            spacing: digits.inner,
            plane,
            words,
            times_x,
        }
        .add(&digits);
    }
}

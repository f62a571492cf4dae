//! Kernels for GF(p^k), with p >= 5 and k > 1. They are those of GF(p), on planes of digits.

mod evaluated;
mod scheme;

use std::ops::Range;

use super::residues::{self, Places};
use super::{Right, byte_offset};
use crate::math::field::{Elem, Field};
use crate::math::linalg::layout::Packing;
use crate::math::linalg::words::Words;
use crate::math::linalg::{Layout, Matrix};
pub use evaluated::Values;
use scheme::Scheme;

pub fn warm_up(field: Field) {
    if Layout::new(field, 0).packing() == Packing::Digits {
        Scheme::of(field);
    }
}

#[cfg(test)]
pub fn products_in_scheme(field: Field) -> usize {
    Scheme::of(field).products()
}

/// A plane, as a row over the prime field.
fn plane_layout(layout: Layout) -> Layout {
    Layout::new(layout.field().prime_field(), layout.columns())
}

/// `count` rows of `height` planes each, of which only `columns` matter.
struct Planes<'a> {
    words: &'a [u64],
    count: usize,
    height: usize,
    columns: Range<usize>,
}

impl<'a> Planes<'a> {
    fn all(layout: Layout, words: &'a [u64]) -> Self {
        let (count, height) = (words.len() / layout.stride(), layout.planes());
        Self { words, count, height, columns: 0..layout.columns() }
    }
}

/// Adds combinations of the planes of each row.
fn combine(layout: Layout, out: &mut [u64], places: Places, coefficients: &Matrix, rows: Planes) {
    let Planes { words, count, height, columns } = rows;
    let right = Right { words, count, spacing: height, columns, prepared: None };
    residues::add_products(plane_layout(layout), out, places, coefficients, &right);
}

/// Adds `scale` times each of the rows.
fn add_scaled(layout: Layout, target: &mut [u64], scale: Elem, rows: Planes) {
    let (field, k) = (layout.field(), layout.planes());
    let mut coefficients = Matrix::zeros(field.prime_field(), k, k);
    let (lane, plane) = (layout.lane(), coefficients.layout.plane());
    field.visit_shifts(scale, |column, digits| {
        let (word, shift) = (column * lane / 64, column * lane % 64);
        let targets = coefficients.words[word..].iter_mut().step_by(plane);
        targets.zip(digits).for_each(|(target, digit)| *target |= digit << shift);
    });
    combine(layout, target, Places { group: k, spacing: k }, &coefficients, rows);
}

pub fn add_multiple(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    if scale.0 < layout.field().characteristic().into() {
        return residues::add_multiple(plane_layout(layout), target, scale, source);
    }
    add_scaled(layout, target, scale, Planes::all(layout, source));
}

pub fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    if right.prepared.is_some() || evaluated::pay(layout, left.rows(), 1, left.columns(), right) {
        return evaluated::add_products(layout, out, left, right);
    }
    let k = layout.planes();
    let planes = Right { spacing: right.spacing * k, ..right.clone() };
    let places = Places { group: k, spacing: k };
    residues::add_products(plane_layout(layout), out, places, &blown_up(left), &planes);
}

/// The matrix over the prime field in which each entry has become the matrix of its multiplication.
fn blown_up(matrix: &Matrix) -> Matrix {
    let (field, layout, k) = (matrix.field(), matrix.layout, matrix.layout.planes());
    let mut blown = Matrix::zeros(field.prime_field(), matrix.rows() * k, matrix.columns() * k);
    let mut multiple: Option<Matrix> = None;
    for place in 0..k {
        if place > 0 {
            multiple = Some(multiple.as_ref().unwrap_or(matrix).scaled(field.generator()));
        }
        let sources = multiple.as_ref().unwrap_or(matrix).words.chunks_exact(layout.plane());
        for (target, source) in blown.words.chunks_exact_mut(blown.layout.plane()).zip(sources) {
            let places = (place..).step_by(k).take(matrix.columns());
            match layout.lane() {
                8 => scatter::<1>(target, source, places),
                16 => scatter::<2>(target, source, places),
                _ => scatter::<4>(target, source, places),
            }
        }
    }
    blown
}

/// Copies the first lanes of `N` bytes to the given places.
fn scatter<const N: usize>(
    target: &mut [u64],
    source: &[u64],
    places: impl Iterator<Item = usize>,
) {
    let targets = super::bytes_of_mut(target).as_chunks_mut::<N>().0;
    let sources = super::bytes_of(source).as_chunks::<N>().0;
    for (column, place) in places.enumerate() {
        targets[byte_offset(place * N) / N] = sources[byte_offset(column * N) / N];
    }
}

/// The digits of each row's own entry combine the multiples of `source` by powers of x.
pub fn add_outer(layout: Layout, rows: &mut [u64], source: &[u64], columns: Range<usize>) {
    let (field, prime) = (layout.field(), plane_layout(layout));
    let (k, plane, stride) = (layout.planes(), layout.plane(), layout.stride());
    let mut multiples = Words::zeros(k * stride);
    multiples[..stride].copy_from_slice(source);
    for place in 1..k {
        let (earlier, next) = multiples[(place - 1) * stride..].split_at_mut(stride);
        let earlier = Planes { columns: columns.clone(), ..Planes::all(layout, earlier) };
        add_scaled(layout, next, field.generator(), earlier);
    }
    let mut digits = Matrix::zeros(prime.field(), rows.len() / stride, k);
    let (lane, mask) = (layout.lane(), u64::MAX >> (64 - layout.lane()));
    let (word, shift) = (columns.start * lane / 64, columns.start * lane % 64);
    let targets = digits.words.chunks_exact_mut(digits.layout.plane());
    for (target, row) in targets.zip(rows.chunks_exact(stride)) {
        for place in 0..k {
            let digit = row[place * plane + word] >> shift & mask;
            target[place * lane / 64] |= digit << (place * lane % 64);
        }
    }
    // Matrix d of the right factor is plane d of each multiple.
    let mut planes = Words::with_capacity(k * stride);
    for index in 0..k * k {
        planes.extend(&multiples[index % k * stride + index / k * plane..][..plane]);
    }
    let right = Right { words: &planes, count: k, spacing: k, columns, prepared: None };
    residues::add_products(prime, rows, Places::PLAIN, &digits, &right);
}

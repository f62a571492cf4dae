//! A little of every kernel's work, by which two instruction sets are compared.

use super::{add_outer, sliced};
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::linalg::{Layout, Matrix};

/// Kernels take one path for single rows, and another from about a dozen rows on.
const LEFT_ROWS: [usize; 2] = [1, 15];
/// It is no multiple of the four or eight right rows that kernels take together.
const INNER: usize = 9;
/// A row in one narrow vector, and a row in several wide ones.
const ROW_BITS: [usize; 2] = [250, 1500];
/// The same for a sliced product, which has a bit for each column.
const SLICED_COLUMNS: [usize; 2] = [30, 260];

/// Kernels that are checked together. Slicing needs tables that small algebras never pay for.
#[derive(Clone, Copy)]
pub enum Family {
    Direct,
    Sliced,
}

impl Family {
    pub fn all_over(field: Field) -> impl Iterator<Item = Self> {
        [Self::Direct].into_iter().chain(sliced::Plan::serves(field).then_some(Self::Sliced))
    }

    pub fn sample_results(self, field: Field) -> Vec<Matrix> {
        let rng = &mut Rng::new(0, "kernels");
        let lefts = LEFT_ROWS.map(|rows| Matrix::random(field, rows, INNER, rng));
        match self {
            Self::Direct => direct_results(field, &lefts, rng),
            Self::Sliced => {
                let rights =
                    SLICED_COLUMNS.map(|columns| Matrix::random(field, INNER, columns, rng));
                rights.iter().flat_map(|right| sliced::sample_products(&lefts, right)).collect()
            }
        }
    }
}

fn direct_results(field: Field, lefts: &[Matrix], rng: &mut Rng) -> Vec<Matrix> {
    let mut results = Vec::new();
    for [rows, inner, bits] in special_shapes(field) {
        let right = Matrix::random(field, inner, bits / Layout::new(field, 1).lane(), rng);
        results.push(Matrix::random(field, rows, inner, rng).times(&right));
    }
    for bits in ROW_BITS {
        let columns = bits / Layout::new(field, 1).lane();
        let right = Matrix::random(field, INNER, columns, rng);
        results.extend(lefts.iter().map(|left| left.times(&right)));
        // The generator is neither 0 nor 1 but in GF(2), so it takes no shortcut.
        results.push(right.scaled(field.generator()));
        let (mut updated, source) = (right, Matrix::random(field, 1, columns, rng));
        add_outer(updated.layout, &mut updated.words, &source.words, 0..columns);
        results.push(updated);
    }
    results
}

/// The left rows, inner indices and bits in a row of products that some kernels have their own way with.
fn special_shapes(field: Field) -> Vec<[usize; 3]> {
    match (field.characteristic(), field.degree()) {
        (2, 1) => vec![[48, INNER, 1024]],
        (2, 2..=16) => vec![[2, 25, 500]],
        (5 | 7, 1) => vec![[2, 3, 500], [200, 48, 1024]],
        _ => Vec::new(),
    }
}

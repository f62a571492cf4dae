//! An isomorphism between small algebras of any kind, by the birthday paradox.
//!
//! Generators give a basis of repeated brackets in a fixed order. If two algebras have generators
//! that act alike on their bases, those bases correspond. Random generators are drawn on both sides
//! until that happens, which takes about the square root of the number of their orbits.

use std::collections::HashMap;

use crate::lie::Table;
use crate::linalg::Matrix;
use crate::rng::{Rng, hash_bytes};

/// The draws on each side take about this many products of entries, and are at most so many.
const WORK: usize = 1 << 27;
const MOST_DRAWS: usize = 1 << 14;
/// If so many draws come before the first that generates, one more element is drawn.
const DRAWS_PER_COUNT: usize = 64;

/// The images of the basis of `from`, which are not verified. It needs `least` generators or more.
pub fn by_collision(from: &Table, to: &Table, least: usize, rng: &mut Rng) -> Option<Matrix> {
    let (field, dim) = (from.field(), from.dim());
    let mut count = least.max(2).min(dim);
    let mut seen: [HashMap<u64, Matrix>; 2] = Default::default();
    for draw in 1..=MOST_DRAWS.min(WORK / (count * dim.pow(3) * field.degree())) {
        for (side, table) in [from, to].into_iter().enumerate() {
            let generators = Matrix::random(field, count, dim, rng);
            let Some((print, basis)) = standard_basis(table, generators) else { continue };
            seen[side].insert(print, basis);
            if let [Some(own), Some(other)] = seen.each_ref().map(|bases| bases.get(&print)) {
                return Some(own.inverse()?.times(other));
            }
        }
        if draw % DRAWS_PER_COUNT == 0 && seen[0].is_empty() {
            count = dim.min(count + 1);
        }
    }
    None
}

/// A hash of how independent generators act on their basis of repeated brackets, and that basis.
fn standard_basis(table: &Table, generators: Matrix) -> Option<(u64, Matrix)> {
    let ads: Vec<Matrix> = table.ads(&generators).collect();
    (generators.independent_rows().len() == generators.rows()).then_some(())?;
    let mut basis = generators;
    let mut done = 0;
    while basis.rows() < table.dim() {
        let new = Some(basis.row_range(done..basis.rows())).filter(|new| new.rows() > 0)?;
        done = basis.rows();
        ads.iter().for_each(|ad| basis.append(&new.times(ad)));
        basis = basis.select_rows(&basis.independent_rows());
    }
    let inverse = basis.inverse()?;
    let mut actions = basis.row_range(0..0);
    ads.iter().for_each(|ad| actions.append(&basis.times(ad).times(&inverse)));
    let entries = (0..actions.rows()).flat_map(|row| actions.entries_of_row(row));
    Some((hash_bytes(entries.flat_map(|entry| table.field().code(entry).to_le_bytes())), basis))
}

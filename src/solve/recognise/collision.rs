//! An isomorphism between small algebras of any kind, by the birthday paradox.
//!
//! Generators give a basis of repeated brackets in a fixed order. If two algebras have generators
//! that act alike on their bases, those bases correspond. Random generators are drawn on both sides
//! until that happens, which takes about the square root of the number of their orbits. Weight vectors
//! have far fewer orbits than arbitrary ones, so they are tried first.

use std::collections::HashMap;

use crate::base::rng::{Rng, hash_bytes};
use crate::math::lie::{Table, weight_spaces};
use crate::math::linalg::Matrix;
use crate::solve::search::{Algorithm, Limits, search};

/// Draws come in rounds of this many, which share a torus.
const ROUND: usize = 128;
const MOST_ROUNDS: usize = 128;
/// About so many word operations are spent on each side, for each kind of generators.
const WORK: usize = 1 << 31;
/// Until a round has this many draws that generate, the next draws one more element.
const FEWEST_USEFUL: usize = 8;

/// The images of the basis of `from`, which are not verified. It needs `least` generators or more.
pub fn by_collision(from: &Table, to: &Table, least: usize, rng: &mut Rng) -> Option<Matrix> {
    [true, false].into_iter().find_map(|by_weight| collide([from, to], least, by_weight, rng))
}

fn collide(tables: [&Table; 2], least: usize, by_weight: bool, rng: &mut Rng) -> Option<Matrix> {
    let dim = tables[0].dim();
    let mut count = least.max(2).min(dim);
    let mut seen: [HashMap<u64, Matrix>; 2] = Default::default();
    let mut work = WORK;
    let mut is_enough = false;
    for _ in 0..MOST_ROUNDS {
        work = work.checked_sub(ROUND * count * pass_cost(tables[0]))?;
        for (side, table) in tables.into_iter().enumerate() {
            let spaces = spaces(table, by_weight, rng);
            let mut useful = 0;
            for _ in 0..ROUND {
                let generators = draw(&spaces, count, rng);
                let Some((print, basis)) = standard_basis(table, generators) else { continue };
                useful += 1;
                seen[side].insert(print, basis);
                if let [Some(own), Some(other)] = seen.each_ref().map(|bases| bases.get(&print)) {
                    return Some(own.inverse()?.times(other));
                }
            }
            is_enough |= useful >= FEWEST_USEFUL;
        }
        count = dim.min(count + usize::from(!is_enough));
    }
    None
}

/// Roughly the word operations for one generator. Entries in characteristics 2 and 3 are packed.
fn pass_cost(table: &Table) -> usize {
    let (field, dim) = (table.field(), table.dim());
    let per_entry = field.scalar_cost();
    let in_products =
        if field.characteristic() <= 3 { per_entry * dim / 256 } else { per_entry * dim };
    dim * dim * (per_entry + in_products)
}

/// Bases of the weight spaces of a random split toral subalgebra, or else of the whole algebra.
fn spaces(table: &Table, by_weight: bool, rng: &mut Rng) -> Vec<Matrix> {
    if !by_weight {
        return vec![Matrix::identity(table.field(), table.dim())];
    }
    let limits = Limits { max_attempts: 1, ..Limits::default() };
    let torus = search(table, &Algorithm::WALK, limits, rng.word(), &mut |_| {}).torus;
    weight_spaces(table, &torus).iter().map(|own| own.space.basis().clone()).collect()
}

fn draw(spaces: &[Matrix], count: usize, rng: &mut Rng) -> Matrix {
    let mut generators = spaces[0].row_range(0..0);
    for _ in 0..count {
        let space = &spaces[rng.below(spaces.len() as u64) as usize];
        generators.append(&space.random_nonzero_combination(rng));
    }
    generators
}

/// A hash of how independent generators act on their basis of repeated brackets, and that basis.
fn standard_basis(table: &Table, generators: Matrix) -> Option<(u64, Matrix)> {
    (generators.independent_rows().len() == generators.rows()).then_some(())?;
    let ads: Vec<Matrix> = table.ads(&generators).collect();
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

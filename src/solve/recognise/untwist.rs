//! Step 2: from a split maximal toral subalgebra to root lines, changing H where it is twisted.
//!
//! In characteristic 2, Frobenius may swap root lines that H cannot tell apart, and step 1 then stops
//! short. What it found still gives integer gradings. These come from a split torus of the
//! automorphism group, so they are never a dead end, and a new H is sought in their degree zero.

use std::collections::BTreeMap;

use super::blocks::{Blocks, owners};
use super::constants::{Constant, Sources, constants};
use super::cut::{Cut, cut};
use super::lines::RootLines;
use super::monomials::{Equation, Solutions};
use super::near_derivations::{NearDerivations, Scrutiny};
use super::weights::{Homogeneous, Label, TorusBasis};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::lie::{Summand, Table};
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::{Search, Step};

/// So many rounds in a row may bring no new grading.
const MOST_STALLS: u32 = 16;
/// The same while H stays as it is, so that only other near-derivations can help.
const MOST_STALLS_ON_ONE_TORUS: u32 = 6;

/// What a search for root lines may do, and may assume.
#[derive(Clone, Copy)]
pub struct Rules {
    /// Whether H must stay as it is.
    pub keep_torus: bool,
    /// Whether only such weight spaces and lines count as an algebra with a name has.
    pub only_named: bool,
}

pub fn root_lines(search: &mut Search, torus: &Matrix, rules: Rules) -> Option<RootLines> {
    let table = search.table;
    if let Some(parts) = table.rows_by_summand(torus) {
        let of_summand = |(summand, (_, torus)): (&Summand, (Vec<usize>, Matrix))| {
            let own = search.on_table(&summand.table, |inner| root_lines(inner, &torus, rules))?;
            Some(RootLines { basis: summand.embed(&own.basis), ..own })
        };
        let all: Option<Vec<RootLines>> =
            table.summands().iter().zip(parts).map(of_summand).collect();
        return RootLines::sum(&all?);
    }
    let is_hasty = table.is_dense() && search.attempt == 1;
    let scrutiny = if is_hasty { Scrutiny::Sample } else { Scrutiny::All };
    let whole = Subspace::whole(table.field(), table.dim());
    let mut graded = vec![Homogeneous { label: Label::default(), space: whole }];
    let mut torus = TorusBasis::new(table, torus, &mut search.rng);
    let mut stalls = 0;
    let mut stalls_on_torus = 0;
    while stalls < MOST_STALLS && stalls_on_torus < MOST_STALLS_ON_ONE_TORUS {
        let mut blocks = Blocks::new(&torus, torus.cut(graded.clone(), &mut search.rng)?)?;
        let is_first = graded.len() == 1;
        if rules.only_named && is_first && !may_be_roots(&blocks) {
            return None;
        }
        if !NearDerivations::fit(&blocks) {
            search.report(Step::TooLarge);
            return None;
        }
        let constants = cut_finest(table, &mut blocks, scrutiny, &mut search.rng)?;
        let lines = blocks.blocks[1..].iter().filter(|block| block.len() == 1).count();
        search.report(Step::Lines { found: lines, wanted: table.dim() - blocks.torus_dim });
        // Maps that were not split can leave lines that are no root lines.
        if blocks.are_lines()
            && let Some(found) = RootLines::new(&blocks, &constants)
            && (!rules.only_named || found.frame.has_distinct_degrees())
        {
            return Some(found);
        }
        let finer = integer_grading(&blocks, &constants)?;
        let is_new = finer.len() > graded.len();
        stalls = if is_new { 0 } else { stalls + 1 };
        stalls_on_torus = if is_new { 0 } else { stalls_on_torus + 1 };
        graded = finer;
        let levi = &graded.iter().find(|piece| piece.label.is_zero())?.space;
        if !rules.keep_torus && levi.dim() > blocks.spaces[0].rows.len() {
            search.report(Step::Untwist { dim: levi.dim() });
            stalls_on_torus = 0;
            if let Some(new) = search.torus_inside(levi, 0) {
                torus = TorusBasis::new(table, &new, &mut search.rng);
            }
        }
    }
    None
}

/// Whether the dimensions of the weight spaces are those of roots that are read modulo p.
fn may_be_roots(blocks: &Blocks) -> bool {
    let zero = blocks.spaces[0].rows.len() - blocks.torus_dim;
    let mut others = blocks.spaces[1..].iter().map(|space| space.rows.len());
    // D4simple has three spaces of dimension 8, with a torus of dimension 2.
    let most = (2 * blocks.torus_dim).max(8);
    match blocks.basis.field().characteristic() {
        2 => others.chain([zero]).all(|dim| dim.is_multiple_of(2) && dim <= most),
        3 => zero == 0 && others.all(|dim| matches!(dim, 1 | 3)),
        _ => zero == 0 && others.all(|dim| dim == 1),
    }
}

/// Cuts the blocks as far as they go, and returns the constants on their basis.
fn cut_finest(
    table: &Table,
    blocks: &mut Blocks,
    scrutiny: Scrutiny,
    rng: &mut Rng,
) -> Option<Vec<Constant>> {
    let mut sources = Sources::new(blocks);
    loop {
        let constants = constants(table, blocks, &mut sources)?;
        if blocks.are_lines() {
            return Some(constants);
        }
        match cut(blocks, &constants, scrutiny, rng) {
            Cut::Pieces(pieces) => blocks.refine(&pieces),
            Cut::Missed => return Some(constants),
            Cut::Impossible => return None,
        }
    }
}

/// The finest grading by integers in which the blocks are homogeneous and H has degree zero.
fn integer_grading(blocks: &Blocks, constants: &[Constant]) -> Option<Vec<Homogeneous>> {
    let (field, dim) = (blocks.basis.field(), blocks.basis.rows());
    let block_of = owners(blocks.blocks.iter().cloned());
    let mut triples: Vec<[usize; 3]> =
        constants.iter().map(|constant| constant.place.map(|row| block_of[row])).collect();
    triples.sort_unstable();
    triples.dedup();
    let mut equations = vec![Equation::new(&[0], &[], Elem::ONE)];
    equations.extend(triples.iter().map(|at| Equation::new(&at[..2], &at[2..], Elem::ONE)));
    let scalings = Solutions::of(field, blocks.blocks.len(), &equations)?;
    let mut rows_of: BTreeMap<&[i64], Matrix> = BTreeMap::new();
    for (degree, block) in scalings.free_exponents().zip(&blocks.blocks) {
        let rows = rows_of.entry(degree).or_insert_with(|| Matrix::zeros(field, 0, dim));
        rows.append(&blocks.basis.row_range(block.clone()));
    }
    let piece = |(degree, rows): (&[i64], Matrix)| Homogeneous {
        label: Label { degree: degree.to_vec(), weight: Vec::new() },
        space: rows.into_span(),
    };
    Some(rows_of.into_iter().map(piece).collect())
}

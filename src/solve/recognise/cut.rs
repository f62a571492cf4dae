//! Step 1: cutting blocks by the eigenspaces of random near-derivations.

use super::blocks::Blocks;
use super::constants::Constant;
use super::near_derivations::{Draw, NearDerivations, Scrutiny};
use crate::base::rng::Rng;
use crate::math::linalg::{Matrix, Subspace};

/// A map that is not split may cut across the root lines. So many draws wait for one that is.
const SPLIT_DRAWS: usize = 10;
/// Then so many draws of any kind may cut nothing, before the blocks are taken as the finest.
const OTHER_DRAWS: usize = 6;
/// Once a cut is made, so many draws in a row may add nothing to it.
const FURTHER_DRAWS: usize = 4;

pub enum Cut {
    /// For each block its pieces, in its own coordinates.
    Pieces(Vec<Vec<Subspace>>),
    /// No draw cut any block.
    Missed,
    /// There is no near-derivation to draw. So no larger field would cut these blocks either.
    Impossible,
}

pub fn cut(blocks: &Blocks, constants: &[Constant], scrutiny: Scrutiny, rng: &mut Rng) -> Cut {
    let mut system = NearDerivations::new(blocks, constants, scrutiny, rng);
    let field = blocks.basis.field();
    let mut pieces: Vec<Vec<Subspace>> =
        blocks.blocks.iter().map(|rows| vec![Subspace::whole(field, rows.len())]).collect();
    let count = |pieces: &[Vec<Subspace>]| pieces.iter().map(Vec::len).sum::<usize>();
    let finest = blocks.basis.rows() - blocks.torus_dim + 1;
    let (mut idle, mut patience) = (0, SPLIT_DRAWS + OTHER_DRAWS);
    let mut must_split = true;
    while idle < patience && count(&pieces) < finest && !system.is_zero() {
        must_split &= idle < SPLIT_DRAWS;
        let draw = system.draw(rng);
        match finer(&system, &draw, &pieces, must_split) {
            Some(finer) if count(&finer) > count(&pieces) => {
                if system.check(&draw, rng) {
                    pieces = finer;
                    (idle, patience) = (0, FURTHER_DRAWS);
                }
            }
            _ => idle += 1,
        }
    }
    if count(&pieces) > pieces.len() {
        Cut::Pieces(pieces)
    } else if system.is_zero() {
        Cut::Impossible
    } else {
        Cut::Missed
    }
}

/// The primary components of a map on each piece, if it keeps them all.
fn finer(
    system: &NearDerivations,
    draw: &Draw,
    pieces: &[Vec<Subspace>],
    must_split: bool,
) -> Option<Vec<Vec<Subspace>>> {
    let of_block = |(block, pieces): (usize, &Vec<Subspace>)| {
        if pieces.iter().all(|piece| piece.dim() == 1) {
            return Some(pieces.clone());
        }
        let map = system.on_block(draw, block);
        let mut finer = Vec::new();
        for piece in pieces {
            finer.extend(components(piece, &map, must_split)?);
        }
        Some(finer)
    };
    pieces.iter().enumerate().map(of_block).collect()
}

fn components(piece: &Subspace, map: &Matrix, must_split: bool) -> Option<Vec<Subspace>> {
    let images = Some(piece.images(map)).filter(|images| piece.contains(images))?;
    let action = piece.coordinates(&images);
    if action.minus_scalar(action.get(0, 0)).is_zero() {
        return Some(vec![piece.clone()]);
    }
    let parts = if must_split { action.split_components()? } else { action.primary_components() };
    Some(parts.iter().map(|part| piece.part(part)).collect())
}

//! Exact reasons why a subspace H lies in no split maximal toral subalgebra.

use super::centraliser::Centraliser;
use super::witness::Hunt;
use super::{Rejection, split, verify_split_toral};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Obstacle {
    #[error("H is {0}")]
    NotSplitToral(Rejection),
    /// Such an element commutes with any toral subalgebra that contains H, so lies in any maximal one.
    #[error("the centre of the centraliser of H holds a semisimple element that is not split")]
    CentreNotSplit,
}

/// The centraliser of `torus` in the subalgebra `room`, which contains it. Or else why no split
/// maximal toral subalgebra of L lies between the two.
pub fn unobstructed(table: &Table, torus: &Matrix, room: &Subspace) -> Result<Subspace, Obstacle> {
    verify_split_toral(table, torus).map_err(Obstacle::NotSplitToral)?;
    let centraliser = table.ads(torus).fold(room.clone(), |space, ad| space.kernel_of(&ad));
    if centraliser.dim() == torus.rows() {
        return Ok(centraliser);
    }
    let centre = Centraliser::new(table, centraliser.clone(), torus).centre();
    let forced = further_semisimple(table, torus, centre.basis());
    let acting: Vec<(usize, Matrix)> =
        table.ads(&forced).enumerate().filter(|(_, ad)| !ad.is_zero()).collect();
    match split::first_not_split(table, &acting) {
        Some(_) => Err(Obstacle::CentreNotSplit),
        None => Ok(centraliser),
    }
}

/// A basis modulo `torus` of the semisimple elements in the span of `commuting`, which centralise it.
pub fn further_semisimple(table: &Table, torus: &Matrix, commuting: &Matrix) -> Matrix {
    let mut all = torus.clone();
    while let Some(element) = Hunt::new(table, &all).among_commuting(commuting) {
        all.append(&element);
    }
    all.row_range(torus.rows()..all.rows())
}

//! Exact reasons why a subspace H lies in no split maximal toral subalgebra.

use super::centraliser::Centraliser;
use super::witness::Hunt;
use super::{Rejection, split, verify_split_toral};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::lie::{Subquotient, Table};
use crate::math::linalg::{Matrix, PowerMap, Subspace};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Obstacle {
    #[error("H is {0}")]
    NotSplitToral(Rejection),
    /// Such an element commutes with any toral subalgebra that contains H, so lies in any maximal one.
    #[error("the centre of the centraliser of H holds a semisimple element that is not split")]
    CentreNotSplit,
    /// A maximal torus of a restricted algebra maps onto one of each restricted quotient, and an
    /// abelian algebra has only one.
    #[error(
        "an abelian quotient of the centraliser of H holds a semisimple element that is not split"
    )]
    QuotientNotSplit,
}

/// The centraliser of a split toral `torus` in the subalgebra `room`, which contains it.
pub fn centraliser_within(
    table: &Table,
    torus: &Matrix,
    room: &Subspace,
) -> Result<Subspace, Obstacle> {
    verify_split_toral(table, torus).map_err(Obstacle::NotSplitToral)?;
    Ok(table.ads(torus).fold(room.clone(), |space, ad| space.kernel_of(&ad)))
}

/// The same, or else why no split maximal toral subalgebra of L lies between the two.
pub fn unobstructed(table: &Table, torus: &Matrix, room: &Subspace) -> Result<Subspace, Obstacle> {
    let centraliser = centraliser_within(table, torus, room)?;
    if centraliser.dim() == torus.rows() {
        return Ok(centraliser);
    }
    let centre = Centraliser::new(table, centraliser.clone(), torus).centre();
    let forced = further_semisimple(table, torus, centre.basis());
    let acting: Vec<(usize, Matrix)> = table.acting_ads(&forced).collect();
    if matches!(split::test(&acting, torus), split::Splitting::Fails(_)) {
        return Err(Obstacle::CentreNotSplit);
    }
    match q_map_of_abelian_quotient(table, &centraliser) {
        // A high power of the q-map keeps just the semisimple elements.
        Some(map) if !map.pow(map.rows() as u64).times(&map.minus_scalar(Elem::ONE)).is_zero() => {
            Err(Obstacle::QuotientNotSplit)
        }
        _ => Ok(centraliser),
    }
}

/// The q-th power on C modulo the least restricted ideal that holds [C, C] and the centre of L.
/// Nothing if that is zero, or if C is not restricted.
fn q_map_of_abelian_quotient(table: &Table, c: &Subspace) -> Option<Matrix> {
    let (mut algebra, rng) = (Subquotient::whole(table), &mut Rng::new(0, "obstacle"));
    let p = table.field().characteristic();
    // A centre that came out too large would only make the quotient smaller.
    let mut ideal = algebra.centre(rng);
    let mut powers = c.basis().row_range(0..0);
    for ad in table.ads(c.basis()) {
        ideal.extend(c.images(&ad));
        let action = ad.pow(p);
        let power = algebra.element_acting_as(|vectors| vectors.times(&action), rng);
        powers.append(&power.filter(|power| table.ad(power) == action)?);
    }
    if !c.contains(ideal.basis()) || !c.contains(&powers) {
        return None;
    }
    // Modulo [C, C] the p-th power is semilinear.
    let power = |vectors: &Matrix| c.coordinates(vectors).conjugate().times(&powers);
    let mut latest = ideal.basis().clone();
    while latest.rows() > 0 {
        latest = ideal.extend(power(&latest));
    }
    let (lift, project) = (ideal.dim() < c.dim()).then(|| c.quotient(ideal.basis()))?;
    Some(PowerMap::on_basis(power(&lift).times(&project)).q_map())
}

/// A basis modulo `torus` of the semisimple elements in the span of `commuting`, which centralise it.
pub fn further_semisimple(table: &Table, torus: &Matrix, commuting: &Matrix) -> Matrix {
    let mut all = torus.clone();
    while let Some(element) = Hunt::new(table, &all).among_commuting(commuting) {
        all.append(&element);
    }
    all.row_range(torus.rows()..all.rows())
}

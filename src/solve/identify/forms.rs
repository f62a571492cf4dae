//! From a Chevalley basis over an extension to the standard basis of a form.

use super::lang::Lang;
use super::moves::MovingBasis;
use crate::base::rng::Rng;
use crate::math::field::LinearMap;
use crate::math::lie::{Table, twisted_basis};
use crate::math::linalg::{Matrix, Tower};
use crate::math::roots::{Component, Family, Isogeny, Simple, symmetries, twist};
use crate::solve::recognise::{Named, renumbered};

/// An average can lose a central vector, for few choices of its weights.
const MOST_AVERAGES: usize = 32;

/// Whether the algebra has more automorphisms than its group, and those are connected. Each of its forms
/// is then split, and Frobenius need not keep its root vectors.
pub fn has_only_split_forms(component: Component, p: u64) -> bool {
    let orthogonal = |rank: usize, weight: usize| rank == 4 || weight == 1;
    match (component, p) {
        (Component::Subquotient(Family::A, 2), 3) => true,
        (Component::Subquotient(Family::A, 3) | Component::Subquotient(Family::D, _), 2) => true,
        (Component::Simple(Simple { family, rank, isogeny: Isogeny::WithWeight(weight) }), 2) => {
            (family, rank) == (Family::A, 3) || (family == Family::D && orthogonal(rank, weight))
        }
        _ => false,
    }
}

/// The name over the base of the tower of an algebra that is `named` over the top, where it has `table`.
/// The basis is not verified.
pub fn descend(table: &Table, tower: &Tower, named: &Named, rng: &mut Rng) -> Option<Named> {
    let [split] = *named.datum.components() else { return None };
    let [(family, rank)] = split.systems()[..] else { return None };
    let standard = twist(family, rank, tower.degree())?;
    (!has_only_split_forms(split, tower.base.characteristic())).then_some(())?;
    let (basis, symmetry) =
        Lang { table, tower, basis: MovingBasis::new(split, &named.basis)?, rng }.run()?;
    if symmetry.is_sorted() {
        return Some(Named { datum: split.into(), basis: averaged(&basis, tower, rng)? });
    }
    let mut orders = symmetries(family, rank).into_iter();
    let order = orders
        .find(|order| (0..rank).all(|node| symmetry[order[node]] == order[standard[node]]))?;
    let form = split.twisted(tower.degree())?;
    let rows =
        twisted_basis(split, tower.degree(), tower).times(&renumbered(split, basis, &order)?);
    Some(Named { datum: form.into(), basis: averaged(&rows, tower, rng)? })
}

/// Frobenius changes each row by a central vector at most. An average with weights of sum 1 removes that.
fn averaged(rows: &Matrix, tower: &Tower, rng: &mut Rng) -> Option<Matrix> {
    let Tower { base, top, .. } = *tower;
    (0..MOST_AVERAGES).find_map(|_| {
        let drawn = top.random(rng);
        let total = Some(tower.trace(drawn)).filter(|total| !total.is_zero())?;
        let weight = top.mul(drawn, tower.up(base.inv(total)));
        let average = rows.mapped(&LinearMap::new(top, base, &|a| tower.trace(top.mul(weight, a))));
        (average.independent_rows().len() == rows.rows()).then_some(average)
    })
}

//! Whether the dimension of a maximal toral subalgebra is the rank, which all of them share.

use super::{Probes, Subquotient, Summand, Table, WeightSpace, cartan_subalgebra, weight_spaces};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Spectrum, Subspace};

/// Cartan subalgebras that are compared with the torus's own, if that is larger than the torus.
const SAMPLES: usize = 8;
/// Up to this dimension, more are compared, and always.
const SMALL_DIM: usize = 24;

/// Whether an algebra has a rank, given a split maximal toral subalgebra and its weight spaces.
///
/// It has if it is nilpotent, of dimension at most 3 modulo its centre, or restricted and solvable
/// (D. J. Winter, 1969). It is also taken to have one if it passes for reductive, and a sum has
/// one if its summands do.
pub fn is_rank(table: &Table, torus: &Matrix, spaces: &[WeightSpace]) -> bool {
    let mut algebra = Subquotient::whole(table);
    let rng = &mut Rng::new(0, "rank");
    let is_nilpotent = spaces.iter().all(WeightSpace::has_zero_weight);
    if let Some(parts) = table.rows_by_summand(torus) {
        return table.summands().iter().zip(parts).all(|(Summand { table, .. }, (_, torus))| {
            is_rank(table, &torus, &weight_spaces(table, &torus))
        });
    }
    if is_nilpotent || table.dim() <= algebra.centre(rng).dim() + 3 {
        return true;
    }
    is_restricted(&mut algebra, rng)
        && (is_solvable(&mut algebra, rng)
            || (has_root_pattern(table, spaces, rng)
                && has_usual_cartan(&algebra, torus, spaces, rng)))
}

/// ad(x)^p modulo the inner derivations is semilinear in x, so random elements decide it.
pub fn is_restricted(algebra: &mut Subquotient, rng: &mut Rng) -> bool {
    let field = algebra.field();
    (0..field.confirmations()).all(|_| {
        let ad = algebra.random_ad(rng);
        algebra.element_acting_as(|vectors| ad.p_th_power_images(vectors), rng).is_some()
    })
}

fn is_solvable(algebra: &mut Subquotient, rng: &mut Rng) -> bool {
    let mut term = Subspace::whole(algebra.field(), algebra.dim());
    while term.dim() > 0 {
        let next = algebra.derived(&term, &mut Probes::of(term.basis().clone()), rng);
        if next.dim() == term.dim() {
            return false;
        }
        term = next;
    }
    true
}

/// Whether the non-zero weights look like the roots of a reductive group, read modulo p.
fn has_root_pattern(table: &Table, spaces: &[WeightSpace], rng: &mut Rng) -> bool {
    let field = table.field();
    let dim_at = |multiple: i64, root: &WeightSpace| {
        let scale = |&value: &Elem| field.mul(field.integer(multiple), value);
        let weight: Vec<Elem> = root.weight.iter().map(scale).collect();
        spaces.iter().find(|other| other.weight == weight).map_or(0, |other| other.space.dim())
    };
    let roots = || spaces.iter().filter(|space| !space.has_zero_weight());
    let fits = |root: &WeightSpace| match (field.characteristic(), root.space.dim()) {
        (2, dim) => dim.is_multiple_of(2),
        (3, dim) => matches!(dim, 1 | 3) && dim_at(-1, root) == dim,
        (_, dim) => dim == 1 && dim_at(-1, root) == 1 && dim_at(2, root) == 0,
    };
    let lines: Vec<&WeightSpace> = roots().filter(|root| root.space.dim() == 1).collect();
    // Only characteristic 3 lets another algebra through so far, and there root vectors tell.
    let is_nilpotent = |_| {
        let line = lines[rng.below(lines.len() as u64) as usize];
        Spectrum::of(&table.ad(line.space.basis())).is_nilpotent()
    };
    roots().all(fits) && (0..lines.len().min(SAMPLES)).all(is_nilpotent)
}

/// Whether the centraliser of the torus is as in a reductive algebra, and random ones are like it.
fn has_usual_cartan(
    algebra: &Subquotient,
    torus: &Matrix,
    spaces: &[WeightSpace],
    rng: &mut Rng,
) -> bool {
    let Some(own) = spaces.iter().find(|space| space.has_zero_weight()) else { return false };
    let shape = (own.space.dim(), torus.rows());
    let is_larger = own.space.dim() > torus.rows();
    if is_larger && algebra.field().characteristic() != 2 {
        return false;
    }
    let samples =
        if algebra.dim() <= SMALL_DIM { 8 * SAMPLES } else { usize::from(is_larger) * SAMPLES };
    (0..samples).all(|_| {
        let mut cartan = cartan_subalgebra(algebra, rng);
        (cartan.dim(), cartan.centre(rng).dim()) == shape
    })
}

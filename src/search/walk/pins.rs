//! Pinning roots, which keeps the walk out of dead ends in characteristic 2.
//!
//! There a torus cannot tell a root from its negative, so a split part may fix a twist by -1 that no
//! later step can undo. Two opposite root vectors over the field do fix the sign, and their
//! stabiliser is a split Levi subalgebra.

use crate::field::Elem;
use crate::linalg::{Matrix, Spectrum, Subspace};
use crate::search::observer::Step;
use crate::search::state::Search;

/// Over a small field, elements are added until their eigenvalues can take this many values.
const WEIGHTS: u64 = 16;

/// The stabiliser in `c` of root vectors that the torus of `action` shows, if it shows any.
pub fn pin_roots(search: &mut Search, c: &Subspace, action: &Matrix) -> Option<Subspace> {
    let mut smaller: Option<Subspace> = None;
    for plane in root_planes(search, c, action) {
        let current = smaller.as_ref().unwrap_or(c);
        // Only a root orthogonal to those just pinned is still inside.
        if current.contains(plane.basis()) {
            let stabiliser = stabiliser(search, current, plane.basis());
            search.report(Step::Pin { accepted: stabiliser.is_some() });
            smaller = stabiliser.or(smaller);
        }
    }
    smaller
}

/// Weight spaces of dimension 2 for non-zero weights over the field. Each belongs to a pair of roots.
fn root_planes(search: &mut Search, c: &Subspace, action: &Matrix) -> Vec<Subspace> {
    let order = search.table.field().order();
    let (mut null, mut spaces): (Subspace, Vec<Subspace>) = (c.clone(), Vec::new());
    let (mut weights, mut ad) = (order, None::<Matrix>);
    loop {
        let last = weights >= WEIGHTS;
        let mut refined = Vec::new();
        for (index, space) in [null.clone()].into_iter().chain(spaces).enumerate() {
            let action = ad.as_ref().map_or_else(|| action.clone(), |ad| space.restrict(ad));
            for (value, dim) in Spectrum::of(&action).eigenvalues {
                let is_null = index == 0 && value.is_zero();
                if !last || (dim == 2 && !is_null) {
                    let part = space.part(&action.generalised_eigenspace(value, dim));
                    if is_null { null = part } else { refined.push(part) }
                }
            }
        }
        spaces = refined;
        if last || spaces.iter().any(|space| space.dim() == 2) {
            spaces.retain(|space| space.dim() == 2);
            return spaces;
        }
        // An element of the null component commutes with the semisimple parts so far.
        (weights, ad) = (
            weights * order,
            Some(search.table.ad(&null.basis().random_combinations(1, &mut search.rng))),
        );
    }
}

/// The stabiliser of two opposite root vectors in the sl2 that `plane` generates.
///
/// With h the bracket of the two rows, each row v has v^2 = c^2 h^2 for some c, so v + c h is nilpotent.
fn stabiliser(search: &mut Search, c: &Subspace, plane: &Matrix) -> Option<Subspace> {
    let (field, ads): (_, Vec<Matrix>) = (plane.field(), search.table.ads(plane).collect());
    let commutator = |rows: &Matrix, a: &Matrix, b: &Matrix| {
        let mut sum = rows.times(a).times(b);
        sum.add_product(&rows.times(b), a);
        sum
    };
    let (h, probes) =
        (plane.row(1).times(&ads[0]), Matrix::probes(field, plane.columns(), &mut search.rng));
    let h_squared = commutator(&commutator(&probes, &ads[0], &ads[1]), &ads[0], &ads[1]);
    let (row, column) =
        (0..probes.rows()).find_map(|row| Some((row, h_squared.first_nonzero(row)?)))?;
    let on_c = [c.restrict(&ads[0]), c.restrict(&ads[1])];
    let mut inner = Subspace::whole(field, c.dim());
    let mut h_on_c = on_c[0].times(&on_c[1]);
    h_on_c.add_product(&on_c[1], &on_c[0]);
    for (index, mut action) in on_c.into_iter().enumerate() {
        let square = probes.times(&ads[index]).times(&ads[index]);
        let form: Elem = field.mul(square.get(row, column), field.inv(h_squared.get(row, column)));
        if square != h_squared.scaled(form) {
            return None;
        }
        let (root, mut vector) = (field.pow(form, field.order() / 2), plane.row(index));
        vector.add_multiple(root, &h);
        action.add_multiple(root, &h_on_c);
        inner = inner.kernel_of(&c.coordinates(&vector).into_span().reduce(action));
    }
    (inner.dim() < c.dim()).then(|| c.part(&inner))
}

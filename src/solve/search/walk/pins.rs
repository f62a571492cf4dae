//! Pinning roots, which keeps the walk out of dead ends in characteristic 2.
//!
//! There a torus cannot tell a root from its negative, so a split part may fix a twist by -1 that no
//! later step can undo. Two opposite root vectors over the field do fix the sign, and their
//! stabiliser is a split Levi subalgebra. A unitary form needs that very twist on every root, and
//! there two conjugate root vectors fix the sign.

use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Spectrum, Subspace};
use crate::solve::search::observer::Step;
use crate::solve::search::state::Search;

/// Over a small field, elements are added until their eigenvalues can take this many values.
const WEIGHTS: u64 = 16;

/// How Frobenius is made to act on a pinned root.
#[derive(Clone, Copy)]
pub enum Pin {
    /// It fixes the root, as a split form needs.
    Split,
    /// It negates the root, as a unitary form needs.
    Twisted,
}

/// What the torus of one element offers. Over a small field, all failures come to the same.
pub enum Pinning {
    /// The stabiliser of root vectors.
    Pinned(Subspace),
    Missed,
    /// It has weights over the field, but none whose space is a plane that can be pinned.
    Unsuitable,
    /// Its weight spaces are mostly larger than planes, so no other torus will do better.
    NoPlanes,
}

/// Pins in `c` the roots that the torus of `action` shows.
/// `earlier` are the subalgebras that the walk has narrowed to `c`, the largest first.
pub fn pin_roots(
    search: &mut Search,
    c: &Subspace,
    earlier: &[Subspace],
    (action, spectrum): (&Matrix, &Spectrum),
    pin: Pin,
) -> Pinning {
    let mut around: Vec<&Subspace> = earlier.iter().chain([c]).collect();
    let mut smaller: Option<Subspace> = None;
    for plane in root_planes(search, c, action, spectrum) {
        let current = smaller.as_ref().unwrap_or(c);
        // Only a root orthogonal to those just pinned is still inside.
        if current.contains(plane.basis()) {
            let pinned = vectors_to_pin(search, &mut around, plane.basis(), pin);
            let stabiliser =
                pinned.and_then(|pinned| stabiliser(current, plane.basis(), pinned, pin));
            search.report(Step::Pin { accepted: stabiliser.is_some() });
            smaller = stabiliser.or(smaller);
        }
    }
    let moved = c.dim() - spectrum.multiplicity(Elem::ZERO);
    match smaller {
        Some(smaller) => Pinning::Pinned(smaller),
        None if moved > 3 * spectrum.longest_factor().saturating_sub(1) => Pinning::NoPlanes,
        None if spectrum.eigenvalues.iter().any(|(value, _)| !value.is_zero()) => {
            Pinning::Unsuitable
        }
        None => Pinning::Missed,
    }
}

/// Weight spaces of dimension 2 for non-zero weights over the field. Each belongs to a pair of roots.
fn root_planes(
    search: &mut Search,
    c: &Subspace,
    action: &Matrix,
    spectrum: &Spectrum,
) -> Vec<Subspace> {
    let order = search.table.field().order();
    let mut null = c.clone();
    let mut spaces: Vec<Subspace> = Vec::new();
    let mut weights = order;
    let mut ad: Option<Matrix> = None;
    loop {
        let last = weights >= WEIGHTS;
        let mut refined = Vec::new();
        for (index, space) in [null.clone()].into_iter().chain(spaces).enumerate() {
            let action = ad.as_ref().map_or_else(|| action.clone(), |ad| space.restrict(ad));
            let own = ad.as_ref().map(|_| Spectrum::of(&action));
            for &(value, dim) in &own.as_ref().unwrap_or(spectrum).eigenvalues {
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
        weights *= order;
        // An element of the null component commutes with the semisimple parts so far.
        ad = Some(search.table.ad(&null.basis().random_combinations(1, &mut search.rng)));
    }
}

/// `rows` under the commutator of two operators.
fn commutator(rows: &Matrix, [a, b]: &[Matrix; 2]) -> Matrix {
    let mut sum = rows.times(a).times(b);
    sum.add_product(&rows.times(b), a);
    sum
}

/// The c with `multiple` = c `base`, if there is just one.
fn ratio(multiple: &Matrix, base: &Matrix) -> Option<Elem> {
    let field = base.field();
    let row = base.first_nonzero_row()?;
    let column = base.first_nonzero(row)?;
    let ratio = field.mul(multiple.get(row, column), field.inv(base.get(row, column)));
    (*multiple == base.scaled(ratio)).then_some(ratio)
}

fn element_of_trace_one(field: Field, rng: &mut Rng) -> Elem {
    let trace = |a: Elem| (1..field.degree()).fold(a, |sum, _| field.add(field.frobenius(sum), a));
    loop {
        let a = field.random(rng);
        if trace(a) == Elem::ONE {
            return a;
        }
    }
}

/// The multiples of h that turn two vectors with these adjoint matrices into those to be pinned.
///
/// With h their bracket, each vector v has v^2 = c^2 h^2 for some c, so v + c h is nilpotent. Given
/// nilpotent e and f, and h^2 = t h, the root lines in the plane of e + a h and f + b h are conjugate
/// over the quadratic extension exactly when t a b has trace 1.
fn shifts(ads: &[Matrix; 2], pin: Pin, rng: &mut Rng) -> Option<[Elem; 2]> {
    let field = ads[0].field();
    let probes = Matrix::probes(field, ads[0].rows(), rng);
    let h = commutator(&probes, ads);
    let h_squared = commutator(&h, ads);
    let to_nilpotent = |ad: &Matrix| {
        let square = ratio(&probes.times(ad).times(ad), &h_squared)?;
        Some(field.pow(square, field.order() / 2))
    };
    let [first, second] = [to_nilpotent(&ads[0])?, to_nilpotent(&ads[1])?];
    match pin {
        Pin::Split => Some([first, second]),
        Pin::Twisted => {
            let a = ratio(&h, &h_squared)?;
            Some([field.add(first, a), field.add(second, element_of_trace_one(field, rng))])
        }
    }
}

/// The adjoint matrices of the two rows of `plane`, in the columns that `subalgebra` needs.
fn ads_for(table: &Table, plane: &Matrix, subalgebra: &Subspace) -> Option<[Matrix; 2]> {
    table.ads_within(plane, subalgebra.pivot_span()).collect::<Vec<Matrix>>().try_into().ok()
}

/// The adjoint matrices of `plane` for the last of the subalgebras `around` it, and their [`shifts`].
///
/// Where the bracket of the two rows is central there, a larger one has to show the shifts. The smaller
/// ones are then dropped, since the next plane tends to be like this one.
fn vectors_to_pin(
    search: &mut Search,
    around: &mut Vec<&Subspace>,
    plane: &Matrix,
    pin: Pin,
) -> Option<([Matrix; 2], [Elem; 2])> {
    let mut seen = 0;
    for (index, &subalgebra) in around.iter().enumerate().rev() {
        if subalgebra.dim() < 2 * seen && !subalgebra.is_whole() {
            continue;
        }
        let ads = ads_for(search.table, plane, subalgebra)?;
        let actions = ads.each_ref().map(|ad| subalgebra.restrict(ad));
        if !commutator(&Matrix::probes(plane.field(), subalgebra.dim(), &mut search.rng), &actions)
            .is_zero()
        {
            around.truncate(index + 1);
            return Some((ads, shifts(&actions, pin, &mut search.rng)?));
        }
        seen = subalgebra.dim();
    }
    None
}

/// The stabiliser in `c` of two opposite root lines in the sl2 that `plane` generates.
fn stabiliser(
    c: &Subspace,
    plane: &Matrix,
    (ads, shifts): ([Matrix; 2], [Elem; 2]),
    pin: Pin,
) -> Option<Subspace> {
    let actions = ads.map(|ad| c.restrict(&ad));
    let mut vectors = c.coordinates(plane);
    let h = vectors.row(1).times(&actions[0]);
    (0..2).for_each(|row| vectors.add_row_multiple(row, shifts[row], &h, 0));
    let mut h_action = actions[0].times(&actions[1]);
    h_action.add_product(&actions[1], &actions[0]);
    let mut inner = Subspace::whole(plane.field(), c.dim());
    for (row, mut action) in actions.into_iter().enumerate() {
        action.add_multiple(shifts[row], &h_action);
        // Conjugate lines are seen over the field only as their plane.
        let kept = match pin {
            Pin::Split => vectors.row(row),
            Pin::Twisted => vectors.clone(),
        };
        inner = inner.kernel_of(&kept.into_span().reduce(action));
    }
    (inner.dim() < c.dim()).then(|| c.part(&inner))
}

//! Pinning roots in characteristic 2, where a torus cannot tell a root from its negative.
//!
//! Two opposite root vectors over the field do tell them apart, and their stabiliser is a split Levi
//! subalgebra. So pins cost less than whole tori, and they lead to a torus that is not twisted. A
//! unitary form needs a twist by -1 on every root, and there two conjugate root vectors fix the sign.

use super::{LARGE_FROM, Offer};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Spectrum, Subspace};
use crate::solve::search::observer::Step;
use crate::solve::search::state::Search;

/// How Frobenius is made to act on a pinned root.
#[derive(Clone, Copy, PartialEq)]
pub enum Pin {
    /// It fixes the root, as a split form needs.
    Split,
    /// It negates the root, as a unitary form needs.
    Twisted,
}

/// The stabiliser in `c` of the root vectors that the torus of `action` shows.
/// `earlier` are the subalgebras that the walk has narrowed to `c`, the largest first.
pub fn pin_roots(
    search: &mut Search,
    c: &Subspace,
    earlier: &[Subspace],
    action: &Matrix,
    pin: Pin,
) -> Offer {
    let spaces = small_weight_spaces(search, c, action);
    let planes = match spaces.first() {
        None => return Offer::Missed,
        Some(space) if space.dim() == 4 => match planes_in(search, c, space) {
            Some(planes) if planes.is_empty() => return Offer::Missed,
            planes => planes.unwrap_or_default(),
        },
        Some(_) => spaces,
    };
    let mut around: Vec<&Subspace> = earlier.iter().chain([c]).collect();
    let mut smaller: Option<Subspace> = None;
    for plane in planes {
        let current = smaller.as_ref().unwrap_or(c);
        // Only a root orthogonal to those just pinned is still inside.
        if current.contains(plane.basis()) {
            let pinned = vectors_to_pin(search, &mut around, plane.basis(), pin);
            let stabiliser =
                pinned.and_then(|pinned| stabiliser(current, plane.basis(), pinned, pin));
            search.report(Step::Pin { accepted: stabiliser.is_some() });
            let Some(stabiliser) = stabiliser else { break };
            smaller = Some(stabiliser);
        }
    }
    smaller.map_or(Offer::Unsuitable, Offer::Smaller)
}

/// The planes over the field of two pairs of roots that share the weight space `space`.
///
/// The bracket is a pencil of alternating forms, and the planes are the radicals in it. Nothing means
/// that the coroots are the same, so that there is only one form.
fn planes_in(search: &mut Search, c: &Subspace, space: &Subspace) -> Option<Vec<Subspace>> {
    let (table, field) = (search.table, search.table.field());
    let brackets_of = |rows: &Matrix| {
        let mut brackets = Matrix::zeros(field, 0, c.dim());
        for ad in table.ads_within(rows, c.pivot_span()) {
            brackets.append(&c.coordinates(&space.images(&ad)));
        }
        brackets
    };
    let mut brackets = brackets_of(&space.basis().row(0));
    // Over a small field, one vector may lie in a plane, and show only one coroot.
    if field.order() >= LARGE_FROM && brackets.independent_rows().len() < 2 {
        return None;
    }
    brackets.append(&brackets_of(&space.basis().row_range(1..3)));
    let coroots = brackets.clone().into_span();
    if coroots.dim() != 2 {
        return (coroots.dim() > 2).then(Vec::new);
    }
    let values = coroots.coordinates(&brackets);
    let [first, second] = [0, 1].map(|form| {
        let entry = |i: usize, j: usize| values.get(4 * i.min(j) + i.max(j), form);
        Matrix::from_fn(field, 4, 4, |i, j| if i == j { Elem::ZERO } else { entry(i, j) })
    });
    // At most two forms of the pencil are degenerate.
    let mut sum = first.clone();
    sum.add_multiple(Elem::ONE, &second);
    let ratio = [(&first, &second), (&second, &first), (&sum, &first)]
        .into_iter()
        .find_map(|(form, other)| Some(other.times(&form.inverse()?)));
    let radicals = ratio.iter().flat_map(Matrix::eigenspaces).map(|(_, radical)| radical);
    Some(radicals.filter(|radical| radical.dim() == 2).map(|plane| space.part(&plane)).collect())
}

/// Spaces of non-zero weights over the field: those of dimension 2, or else one of dimension 4.
fn small_weight_spaces(search: &mut Search, c: &Subspace, action: &Matrix) -> Vec<Subspace> {
    let order = search.table.field().order();
    if order >= LARGE_FROM {
        let mut eigenvalues = Spectrum::guess(action).eigenvalues;
        eigenvalues.retain(|(value, _)| !value.is_zero());
        let space =
            |(value, dim): (Elem, usize)| c.part(&action.generalised_eigenspace(value, dim));
        return smallest(eigenvalues, |&(_, dim)| dim).into_iter().map(space).collect();
    }
    // Elements are added until their eigenvalues can take as many values as in a large field.
    let (mut null, mut spaces) = (c.clone(), Vec::<Subspace>::new());
    let mut ad: Option<Matrix> = None;
    let mut weights = order;
    loop {
        let is_last = weights >= LARGE_FROM;
        let mut refined = Vec::new();
        for (index, space) in [null.clone()].into_iter().chain(spaces).enumerate() {
            let action = ad.as_ref().map_or_else(|| action.clone(), |ad| space.restrict(ad));
            for (value, dim) in Spectrum::of(&action).eigenvalues {
                let is_null = index == 0 && value.is_zero();
                if !is_last || (matches!(dim, 2 | 4) && !is_null) {
                    let part = space.part(&action.generalised_eigenspace(value, dim));
                    if is_null { null = part } else { refined.push(part) }
                }
            }
        }
        spaces = refined;
        if is_last || spaces.iter().any(|space| space.dim() == 2) {
            return smallest(spaces, Subspace::dim);
        }
        weights *= order;
        // An element of the null component commutes with the semisimple parts so far.
        ad = Some(search.table.ad(&null.basis().random_combinations(1, &mut search.rng)));
    }
}

/// The items of dimension 2, or else the first of dimension 4.
fn smallest<T>(mut items: Vec<T>, dim: impl Fn(&T) -> usize) -> Vec<T> {
    let has_plane = items.iter().any(|item| dim(item) == 2);
    items.retain(|item| dim(item) == if has_plane { 2 } else { 4 });
    items.truncate(if has_plane { usize::MAX } else { 1 });
    items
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

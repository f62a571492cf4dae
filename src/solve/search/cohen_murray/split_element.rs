//! Steps 2 and 3: a split element from a root that Frobenius fixes or negates.
//!
//! Step 3 uses only components whose polynomials are x - a, or x^2 - a. So only those are formed.

use super::toral::Toral;
use crate::math::lie::{Probes, Subquotient, WeightSpace};
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::collected::Collected;
use crate::solve::search::coroots::{centraliser_if_split, cut_by, opposite_lines, zero_space};
use crate::solve::search::state::Search;

/// The centraliser in `m` of a split h outside its centre. H gains h.
pub fn centraliser_of_split_element(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
    t: &Toral,
) -> Option<Subspace> {
    let whole = || vec![WeightSpace::uncut(Subspace::whole(t.basis.field(), t.basis.columns()))];
    let roots = t.ads.iter().fold(whole(), cut_by);
    let zero = zero_space(&roots)?;
    let of_lines = opposite_lines(&roots).find_map(|[x, y]| {
        let h = m.bracket_in(zero, x, y);
        centraliser_if_split(search, m, torus, &h, "coroot")
    });
    // In characteristic 2, x^2 - a is never irreducible.
    if of_lines.is_some() || m.field().characteristic() == 2 {
        return of_lines;
    }
    let pairs = t.ads.iter().fold(whole(), |spaces, ad| cut_by(spaces, &ad.times(ad)));
    let is_negated =
        |plane: &Subspace| t.ads.iter().any(|ad| !plane.restrict(ad).has_split_spectrum());
    let mut spaces = pairs.into_iter().map(|pair| pair.space);
    let plane = spaces.find(|space| space.dim() == 2 && is_negated(space))?;
    draw_from_sl2(search, m, torus, plane)
}

fn draw_from_sl2(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
    plane: Subspace,
) -> Option<Subspace> {
    let mut of_plane = Probes::of(plane.basis().clone());
    let span = m.closure(plane, &mut of_plane, &mut search.rng);
    let mut sl2 = m.subalgebra(&span);
    (0..search.limits.max_tries).find_map(|_| {
        let h = Matrix::random(m.field(), 1, sl2.dim(), &mut search.rng);
        // The small matrix rules out about half of the draws.
        let ad = sl2.ad(&h);
        let is_hopeful =
            !ad.is_zero() && ad.is_split_semisimple(Matrix::identity(m.field(), sl2.dim()));
        let h = is_hopeful.then(|| h.times(span.basis()))?;
        centraliser_if_split(search, m, torus, &h, "sl2")
    })
}

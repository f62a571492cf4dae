//! The cases of `FindSplitSemisimpleElt`. Its last test, on the pullback, is left to the caller.

use super::cases::{Case, CaseSet};
use crate::base::rng::Rng;
use crate::math::lie::{Probes, Subquotient};
use crate::math::linalg::{Matrix, Subspace};

/// The case that the eigenspace `v` of `m` falls under, and its h' if the case's equations have one.
/// A disabled case is skipped, so a later one may apply.
pub fn candidate(
    m: &mut Subquotient,
    v: &Subspace,
    disabled: CaseSet,
    rng: &mut Rng,
) -> Option<(Case, Option<Matrix>)> {
    let enabled = |case: Case| !disabled.contains(case);
    // V generates S, so S is the closure of V under V, and [S, S] = [V, S].
    let mut of_v = Probes::of(v.basis().clone());
    let s = m.closure(v.clone(), &mut of_v, rng);
    let ss = m.brackets(&mut of_v, &s, rng);
    let from_ss =
        |case: Case, rng: &mut Rng| Some((case, Some(ss.basis().random_nonzero_combination(rng))));

    if enabled(Case::A) && ss.dim() == 1 {
        return Some((Case::A, Some(ss.basis().clone())));
    }
    // Ideals are costly, and cases (B) to (E) need them only for these dimensions of [S, S].
    if matches!(ss.dim(), 0 | 2 | 3) {
        // The brackets of M with one element of V are a head start.
        let mut start = v.clone();
        start.extend(of_v.first_ad().map_or_else(|| v.basis().clone(), Matrix::clone));
        let i = m.ideal(start, rng);
        let mut own_probes = Probes::of(i.basis().clone());
        let of_i = if i.dim() == v.dim() { &mut of_v } else { &mut own_probes };
        let ii = m.derived(&i, of_i, rng);
        let even_ideal = i.dim() != 0 && i.dim().is_multiple_of(2);
        if enabled(Case::B) && ii.dim() == i.dim() && matches!(ss.dim(), 2 | 3) {
            return from_ss(Case::B, rng);
        }
        if enabled(Case::C) && even_ideal && ii.dim() == 0 && ss.dim() == 0 {
            let all_of_m = Matrix::identity(m.field(), m.dim());
            return Some((Case::C, m.solve_action(&all_of_m, of_i, Matrix::clone, rng)));
        }
        // The printed [I, I] = S would force [S, S] = S, so it is read as equality of dimensions.
        if enabled(Case::D) && s.dim() == 6 && ii.dim() == 6 && ss.dim() == 2 {
            return from_ss(Case::D, rng);
        }
        if enabled(Case::E) && even_ideal && ii.dim() != 0 && ss.dim() == 0 {
            // Here S = V, because [S, S] = 0.
            return Some((Case::E, m.solve_action(i.basis(), &mut of_v, Matrix::clone, rng)));
        }
    }
    if enabled(Case::F) && v.dim().is_multiple_of(2) && ss.dim() != 0 {
        return from_ss(Case::F, rng);
    }
    None
}

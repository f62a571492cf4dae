//! The cases of `FindSplitSemisimpleElt`. Its last test, on the pullback, is left to the caller.

use super::Paper;
use super::cases::Case;
use super::reading::Reading;
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::lie::{Probes, Subquotient};
use crate::math::linalg::{Matrix, Subspace};

/// What a case takes for h'.
pub enum Candidate {
    /// Nothing, if the case's equations have no solution.
    Fixed(Option<Matrix>),
    /// A random non-zero element.
    AnyOf(Subspace),
}

/// The case that the eigenspace `v` of `m` falls under, and its h'.
/// A disabled case is skipped, so a later one may apply.
pub fn candidate(
    m: &mut Subquotient,
    v: &Subspace,
    Paper { disabled, reading, .. }: Paper,
    rng: &mut Rng,
) -> Option<(Case, Candidate)> {
    let enabled = |case: Case| !disabled.contains(case);
    // V generates S, so S is the closure of V under V, and [S, S] = [V, S].
    let mut of_v = Probes::of(v.basis().clone());
    let s = m.closure(v.clone(), &mut of_v, rng);
    let ss = m.brackets(&mut of_v, &s, rng);

    if enabled(Case::A) && ss.dim() == 1 {
        return Some((Case::A, Candidate::Fixed(Some(ss.basis().clone()))));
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
            return Some((Case::B, Candidate::AnyOf(ss)));
        }
        if enabled(Case::C) && even_ideal && ii.dim() == 0 && ss.dim() == 0 {
            let all_of_m = Subspace::whole(m.field(), m.dim());
            return Some((Case::C, acting_as_one(m, &all_of_m, of_i, reading, rng)));
        }
        // The printed [I, I] = S would force [S, S] = S, so it is read as equality of dimensions.
        if enabled(Case::D) && s.dim() == 6 && ii.dim() == 6 && ss.dim() == 2 {
            return Some((Case::D, Candidate::AnyOf(ss)));
        }
        let fits_e = (even_ideal && ii.dim() != 0) || reading.follows(Reading::Widest);
        if enabled(Case::E) && fits_e && ss.dim() == 0 {
            let is_in_m = reading.follows(Reading::InM);
            let among = if is_in_m { Subspace::whole(m.field(), m.dim()) } else { i };
            // Here S = V, because [S, S] = 0.
            return Some((Case::E, acting_as_one(m, &among, &mut of_v, reading, rng)));
        }
    }
    if enabled(Case::F) && v.dim().is_multiple_of(2) && ss.dim() != 0 {
        return Some((Case::F, Candidate::AnyOf(ss)));
    }
    None
}

/// An h' in `among` with [h', e] = e for all e in the probed subspace.
fn acting_as_one(
    m: &mut Subquotient,
    among: &Subspace,
    on: &mut Probes,
    reading: Reading,
    rng: &mut Rng,
) -> Candidate {
    let mut solution = m.solve_action(among.basis(), on, Matrix::clone, rng);
    if let Some(solution) = solution.as_mut().filter(|_| reading.follows(Reading::AnySolution)) {
        let free = among.intersection(&m.centraliser(on, rng));
        solution.add_multiple(Elem::ONE, &free.basis().random_combinations(1, rng));
    }
    Candidate::Fixed(solution)
}

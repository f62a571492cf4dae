//! `SplitMaximalToralSubalgebra3`, which serves every odd characteristic. Line numbers are the paper's.

use super::descent::{Semisimple, centraliser_modulo};
use super::{Next, Position};
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::collected::Collected;
use crate::solve::search::observer::{Failure, Step};
use crate::solve::search::state::Search;

/// Line 1.
pub fn start<'a>(search: &Search<'a>) -> Position<'a> {
    Position { m: Subquotient::whole(search.table), torus: Collected::zero(search.table), rank: 0 }
}

/// One round of the loop.
pub fn step<'a>(search: &mut Search, Position { m, torus, .. }: &mut Position<'a>) -> Next<'a> {
    // Line 2.
    if m.dim() == 0 {
        return Ok(None);
    }
    search.enter_level(torus.basis(), m.dim(), &|| m.basis());
    // The first try's element is drawn early, since it nearly always shows that M is not abelian.
    let mut first = search.choose_element(m);
    // Lines 3 to 6. As printed, an abelian M that is not split would loop for ever.
    if first.as_ref().is_some_and(Matrix::is_zero) && m.is_abelian(&mut search.rng) {
        let is_split = torus.add_if_split(search, m, &Matrix::identity(m.field(), m.dim()));
        return if is_split { Ok(None) } else { Err(Failure::AbelianNotSplit) };
    }
    let h_prime = search.keep_trying(|search| {
        let h = Semisimple::of(first.take().or_else(|| search.choose_element(m))?)?;
        try_opposite_eigenspaces(search, m, torus, &h)
    })?;
    // Lines 15 and 16.
    Ok(Some(centraliser_modulo(search, m, &h_prime)))
}

/// Lines 7 to 14: an element h' of M whose pullback has been added to H.
fn try_opposite_eigenspaces(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
    h: &Semisimple,
) -> Option<Matrix> {
    let field = m.field();
    for &(v, dim) in &h.spectrum.eigenvalues {
        let (minus_v, opposite_dim) = (field.neg(v), h.spectrum.multiplicity(field.neg(v)));
        if opposite_dim == 0 || minus_v < v {
            continue;
        }
        search.report(Step::Eigenspace { value: field.code(v), dim });
        let plus = h.ad.generalised_eigenspace(v, dim);
        let minus = if v.is_zero() {
            plus.clone()
        } else {
            h.ad.generalised_eigenspace(minus_v, opposite_dim)
        };
        let holder = if v.is_zero() { &plus } else { &Subspace::whole(field, m.dim()) };
        let h_prime = search.choose_bracket(m, [&plus, &minus], holder)?;
        let accepted = !h_prime.is_zero() && torus.add_if_split(search, m, &h_prime);
        search.report(Step::Bracket { accepted });
        if accepted {
            return Some(h_prime);
        }
    }
    None
}

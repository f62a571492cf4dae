//! `SplitMaximalToralSubalgebra3`, which serves every odd characteristic. Line numbers are the paper's.

use super::collected::Collected;
use super::descent::{Semisimple, centraliser_modulo};
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::observer::{Failure, Step};
use crate::solve::search::state::Search;

pub fn split_maximal_toral_subalgebra_3(
    search: &mut Search,
    torus: &mut Collected,
) -> Result<(), Failure> {
    // Lines 1 and 2.
    let mut m = Subquotient::whole(search.table);
    while m.dim() > 0 {
        search.enter_level(torus.basis(), m.dim(), &|| m.basis());
        // The first try's element is drawn early, since it nearly always shows that M is not abelian.
        let mut first = Some(m.random_ad(&mut search.rng));
        // Lines 3 to 6. As printed, an abelian M that is not split would loop for ever.
        if first.as_ref().is_some_and(Matrix::is_zero) && m.is_abelian(&mut search.rng) {
            let basis = Matrix::identity(m.field(), m.dim());
            return if torus.add_if_split(search, &mut m, &basis) {
                Ok(())
            } else {
                Err(Failure::AbelianNotSplit)
            };
        }
        let h_prime = search.keep_trying(|search| {
            let h = Semisimple::of(first.take().unwrap_or_else(|| m.random_ad(&mut search.rng)))?;
            try_opposite_eigenspaces(search, &mut m, torus, &h)
        })?;
        // Lines 15 and 16.
        m = centraliser_modulo(search, &mut m, &h_prime);
    }
    Ok(())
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
        let s_plus = plus.basis().random_combinations(1, &mut search.rng);
        let s_minus = minus.basis().random_combinations(1, &mut search.rng);
        let holder = if v.is_zero() { plus } else { Subspace::whole(field, m.dim()) };
        let h_prime = m.bracket_in(&holder, &s_plus, &s_minus);
        let accepted = !h_prime.is_zero() && torus.add_if_split(search, m, &h_prime);
        search.report(Step::Bracket { accepted });
        if accepted {
            return Some(h_prime);
        }
    }
    None
}

//! One level of either algorithm: a random semisimple element, and the step down to a centraliser.

use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Spectrum, Subspace};
use crate::solve::search::observer::Sight;
use crate::solve::search::state::Search;

/// The semisimple part h of a random element of M, known through the adjoint matrix of that element.
pub struct Semisimple {
    pub ad: Matrix,
    pub spectrum: Spectrum,
}

impl Semisimple {
    /// Nothing if the semisimple part acts as zero.
    pub fn of(ad: Matrix) -> Option<Self> {
        let spectrum = Spectrum::of(&ad);
        (!spectrum.is_nilpotent()).then_some(Self { ad, spectrum })
    }
}

/// The next M, which is `subalgebra / ideal`.
pub fn descend<'a>(
    search: &mut Search,
    m: &Subquotient<'a>,
    subalgebra: &Subspace,
    ideal: &Matrix,
) -> Subquotient<'a> {
    search.show(&|| Sight::FactoredOut(m.pull_back(ideal)));
    m.quotient(subalgebra, ideal)
}

/// C_M(h) / <h>, with its pullback to L.
pub fn centraliser_modulo<'a>(
    search: &mut Search,
    m: &mut Subquotient<'a>,
    h: &Matrix,
) -> Subquotient<'a> {
    let centraliser = m.ad(h).kernel();
    descend(search, m, &centraliser, h)
}

/// C_M(s) / <s> for the semisimple part s of `h`, which is unique since M has no centre.
/// Where s is zero, or M lacks it, `h` stands in.
pub fn centraliser_of_semisimple_part<'a>(
    search: &mut Search,
    m: &mut Subquotient<'a>,
    h: &Matrix,
) -> Subquotient<'a> {
    let ad = m.ad(h);
    let action = ad.split_semisimple_part(&mut search.rng).filter(|part| !part.is_all_of(&ad));
    let s = action.and_then(|part| m.element_acting_as(|v| part.apply(v), &mut search.rng));
    match s.filter(|s| !s.is_zero() && s != h) {
        Some(s) => centraliser_modulo(search, m, &s),
        None => descend(search, m, &ad.kernel(), h),
    }
}

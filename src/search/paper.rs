//! What the paper's two algorithms share: the subalgebra H, random semisimple elements, and descent.

use super::state::{Attempt, Search};
use super::{Failure, paper_char2, paper_odd};
use crate::lie::Subquotient;
use crate::linalg::{Matrix, Spectrum, Subspace};
use crate::rng::Rng;

/// Whether a pullback in characteristic 2 is replaced by its semisimple part.
#[derive(Clone, Copy, PartialEq)]
pub enum Pullbacks {
    Repaired,
    AsPrinted,
}

pub fn repaired(search: &mut Search) -> Attempt {
    attempt(search, Pullbacks::Repaired)
}

pub fn plain(search: &mut Search) -> Attempt {
    attempt(search, Pullbacks::AsPrinted)
}

fn attempt(search: &mut Search, pullbacks: Pullbacks) -> Attempt {
    let field = search.table.field();
    let mut torus = Torus { span: Subspace::zero(field, search.table.dim()), abelian: true };
    let result = match field.characteristic() {
        2 => paper_char2::split_maximal_toral_subalgebra_2(search, &mut torus, pullbacks),
        _ => paper_odd::split_maximal_toral_subalgebra_3(search, &mut torus),
    };
    // The final check. Each element was split when it was added, so only commuting is in doubt.
    let failure = if torus.abelian {
        result.err()
    } else {
        Some(result.err().filter(|&why| why == Failure::Timeout).unwrap_or(Failure::FinalCheck))
    };
    Attempt { torus: torus.span.basis().clone(), failure }
}

/// The paper's H.
pub struct Torus {
    span: Subspace,
    abelian: bool,
}

impl Torus {
    pub fn dim(&self) -> usize {
        self.span.dim()
    }

    fn commutes_with(&self, ad: &Matrix) -> bool {
        self.span.basis().times(ad).is_zero()
    }

    /// Adds elements of L if they span a split toral subalgebra, and says whether they do.
    pub fn add_if_split(&mut self, search: &mut Search, elements: &Matrix) -> bool {
        let mut commuting = true;
        for ad in search.table.ads(elements) {
            if !elements.times(&ad).is_zero() || !ad.is_split_semisimple(&mut search.rng) {
                return false;
            }
            commuting &= self.commutes_with(&ad);
        }
        self.abelian &= commuting;
        self.span.extend(elements.clone());
        true
    }

    /// Adds the semisimple part of an element of L if that is split, new and commutes with H.
    pub fn add_semisimple_part(&mut self, search: &mut Search, element: &Matrix) -> bool {
        let ad = search.table.ad(element);
        let Some(semisimple) =
            ad.split_semisimple_part(&mut search.rng).filter(|part| self.commutes_with(part))
        else {
            return false;
        };
        let part = if semisimple == ad {
            Some(element.clone())
        } else {
            search.algebra.element_acting_as(&semisimple, &mut search.rng)
        };
        part.is_some_and(|part| self.span.extend(part).rows() > 0)
    }
}

/// The semisimple part h of a random element of M, known through the adjoint matrix of that element.
pub struct Semisimple {
    pub ad: Matrix,
    pub spectrum: Spectrum,
}

impl Semisimple {
    /// Nothing if the semisimple part acts as zero.
    pub fn random(m: &mut Subquotient, rng: &mut Rng) -> Option<Self> {
        let ad = m.ad(&Matrix::random(m.field(), 1, m.dim(), rng));
        let spectrum = Spectrum::of(&ad);
        (!spectrum.is_nilpotent()).then_some(Self { ad, spectrum })
    }
}

/// C_M(h) / <h>, with its pullback to L.
pub fn centraliser_modulo<'a>(m: &mut Subquotient<'a>, h: &Matrix) -> Subquotient<'a> {
    let centraliser = m.ad(h).kernel();
    m.quotient(&centraliser, h)
}

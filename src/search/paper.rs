//! What the paper's two algorithms share: the subalgebra H, random semisimple elements, and descent.

use super::state::{Attempt, Search};
use super::{Failure, paper_char2, paper_odd};
use crate::lie::Subquotient;
use crate::linalg::{Matrix, SemisimplePart, Spectrum, Subspace};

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

    pub fn basis(&self) -> &Matrix {
        self.span.basis()
    }

    /// Adds the pullback of elements of M if it spans a split toral subalgebra, and says whether it does.
    pub fn add_if_split(
        &mut self,
        search: &mut Search,
        m: &mut Subquotient,
        elements: &Matrix,
    ) -> bool {
        let (pullback, mut commuting) = (m.pull_back(elements), true);
        let mut is_toral = |ad: Matrix| {
            commuting &= self.span.images(&ad).is_zero();
            pullback.times(&ad).is_zero() && ad.is_split_semisimple(&mut search.rng)
        };
        let toral = match elements.rows() {
            1 => is_toral(m.ad_of_pullback(elements)),
            _ => search.table.ads(&pullback).all(is_toral),
        };
        if toral {
            self.abelian &= commuting;
            self.span.extend(pullback);
        }
        toral
    }

    /// Adds the semisimple part of the pullback of `h` if that is split, new and commutes with H.
    pub fn add_semisimple_part(
        &mut self,
        search: &mut Search,
        m: &mut Subquotient,
        h: &Matrix,
    ) -> bool {
        let (ad, rng) = (m.ad_of_pullback(h), &mut search.rng);
        let commutes = |part: &SemisimplePart| {
            self.span.images(&ad).is_zero() || part.apply(self.span.basis()).is_zero()
        };
        let part = ad.split_semisimple_part(rng).filter(commutes).and_then(|part| {
            if part.is_all_of(&ad) {
                Some(m.pull_back(h))
            } else {
                search.algebra.element_acting_as(|v| part.apply(v), rng)
            }
        });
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
    pub fn of(ad: Matrix) -> Option<Self> {
        let spectrum = Spectrum::of(&ad);
        (!spectrum.is_nilpotent()).then_some(Self { ad, spectrum })
    }
}

/// C_M(h) / <h>, with its pullback to L.
pub fn centraliser_modulo<'a>(m: &mut Subquotient<'a>, h: &Matrix) -> Subquotient<'a> {
    let centraliser = m.ad(h).kernel();
    m.quotient(&centraliser, h)
}

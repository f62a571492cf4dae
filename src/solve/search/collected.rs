//! The split elements that an attempt has collected so far.

use super::state::Search;
use crate::math::lie::{Subquotient, Table};
use crate::math::linalg::{Matrix, Probed, SemisimplePart, Subspace};

/// The paper's H.
#[derive(Clone)]
pub struct Collected {
    span: Subspace,
    abelian: bool,
    /// Commuting elements of H, on the first probes that were drawn.
    probed: Option<Probed>,
}

/// Whether `ad`, which commutes with `earlier`, is split semisimple, if their p-th powers show that.
/// Its minimal polynomial shows it too, but has a degree that grows with H.
fn is_split_among(earlier: &mut Probed, ad: &Matrix) -> Option<bool> {
    earlier.push(Some(ad));
    let map = earlier.power_map()?;
    let own = map.coordinates.row(map.coordinates.rows() - 1);
    Some(map.q_th_powers(&own) == own)
}

impl Collected {
    pub fn zero(table: &Table) -> Self {
        Self { span: Subspace::zero(table.field(), table.dim()), abelian: true, probed: None }
    }

    pub fn is_abelian(&self) -> bool {
        self.abelian
    }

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
        let (field, mut probed) = (m.field(), self.probed.clone());
        let mut is_toral = |ad: Matrix| {
            commuting &= self.span.images(&ad).is_zero();
            if !pullback.times(&ad).is_zero() {
                return false;
            }
            let probes = Matrix::probes(field, ad.rows(), &mut search.rng);
            let has_shortcut = commuting && field.characteristic() == 3 && field.degree() > 2;
            let earlier =
                has_shortcut.then(|| probed.get_or_insert_with(|| Probed::none(probes.clone())));
            earlier
                .and_then(|earlier| is_split_among(earlier, &ad))
                .unwrap_or_else(|| ad.is_split_semisimple(probes))
        };
        let toral = match elements.rows() {
            1 => is_toral(m.ad_of_pullback(elements)),
            _ => search.table.ads(&pullback).all(is_toral),
        };
        if toral {
            self.abelian &= commuting;
            self.probed = probed;
            self.span.extend(pullback);
        }
        toral
    }

    /// The same for commuting vectors of L, of which it tests only those that are new.
    pub fn add_new_if_split(&mut self, search: &mut Search, vectors: &Matrix) -> bool {
        let new = vectors.rows_beyond(self.basis());
        self.add_if_split(search, &mut Subquotient::whole(search.table), &new)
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

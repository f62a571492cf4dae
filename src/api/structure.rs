//! The library's answer to "what is this algebra?"

use std::fmt;
use std::io::{self, Write};
use std::time::Duration;

use super::algebra::{Algebra, codes};
use super::description::describe;
use crate::base::deadline::{Deadline, within};
use crate::base::threads::spreading;
use crate::formats::{self, Coordinates, Format};
use crate::math::linalg::Matrix;
use crate::solve::identify::{Identity, Namer, identify};
use crate::solve::search::Observer;
use crate::verify;

/// Under a time limit, the search for names ends at this share of it.
const SHARE_FOR_NAMES: f64 = 0.75;

/// What an [`Algebra`] is. It prints in words, which may change.
#[derive(Clone, Debug)]
pub struct Structure {
    pub(crate) identity: Identity,
    coordinates: Coordinates,
}

/// An ideal, or one modulo another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// Its name, as [`Algebra::chevalley`] takes it, if one was found. The basis then has that table.
    pub name: Option<String>,
    /// Whether all its brackets are zero.
    pub is_abelian: bool,
    /// Vectors of the algebra, with entries as in [`Torus::basis`](super::Torus::basis).
    pub basis: Vec<Vec<u64>>,
}

impl Algebra {
    /// The direct summands, a chief series and the radicals, with verified names where they have some.
    ///
    /// ```
    /// let su3 = toral::Algebra::chevalley("2A2sc", "3".parse()?)?.on_random_basis(1);
    /// let structure = su3.identify(1);
    /// assert_eq!(structure.name().as_deref(), Some("2A2sc"));
    /// assert_eq!(structure.radical().len(), 1);
    /// assert_eq!(structure.chief_factors()[1].name.as_deref(), Some("A2simple"));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn identify(&self, seed: u64) -> Structure {
        spreading(None, || self.identify_by(&mut Namer::new(seed, &mut |_| {})))
    }

    /// Nothing if the time runs out before even the structure is known.
    pub(crate) fn identify_within(
        &self,
        limit: Option<Duration>,
        seed: u64,
        observer: &mut dyn Observer,
    ) -> Option<Structure> {
        let deadline = limit.map(|limit| Deadline::after(limit.mul_f64(SHARE_FOR_NAMES)));
        within(limit, || self.identify_by(&mut Namer { deadline, ..Namer::new(seed, observer) }))
    }

    fn identify_by(&self, namer: &mut Namer) -> Structure {
        Structure { identity: identify(&self.table, namer), coordinates: self.coordinates.clone() }
    }
}

impl Structure {
    fn proved(&self) -> &verify::Structure {
        &self.identity.structure
    }

    fn vectors(&self, rows: &Matrix) -> Vec<Vec<u64>> {
        codes(&self.coordinates, rows)
    }

    fn sections(&self, all: &[verify::Section]) -> Vec<Section> {
        let section = |own: &verify::Section| Section {
            name: own.name.as_ref().map(ToString::to_string),
            is_abelian: own.is_abelian,
            basis: self.vectors(&own.basis),
        };
        all.iter().map(section).collect()
    }

    /// The name, as [`Algebra::chevalley`] takes it, if one was found.
    pub fn name(&self) -> Option<String> {
        Some(self.proved().named.as_ref()?.datum.to_string())
    }

    /// A basis on which the algebra has the table of its name.
    pub fn basis(&self) -> Option<Vec<Vec<u64>>> {
        Some(self.vectors(&self.proved().named.as_ref()?.basis))
    }

    /// Whether it is not abelian, and has no ideal but 0 and itself.
    pub fn is_simple(&self) -> bool {
        self.proved().is_simple
    }

    /// Whether its derived series reaches 0.
    pub fn is_solvable(&self) -> bool {
        self.proved().is_solvable
    }

    /// Whether ad(x)^p is an inner derivation for every x.
    pub fn is_restricted(&self) -> bool {
        self.proved().is_restricted
    }

    /// A basis of the largest solvable ideal.
    pub fn radical(&self) -> Vec<Vec<u64>> {
        self.vectors(&self.proved().radical)
    }

    /// A basis of the largest nilpotent ideal.
    pub fn nilradical(&self) -> Vec<Vec<u64>> {
        self.vectors(&self.proved().nilradical)
    }

    /// Ideals whose direct sum it is. They are indecomposable if [`Self::centroid_dim`] is known.
    pub fn summands(&self) -> Vec<Section> {
        self.sections(&self.proved().summands)
    }

    /// The factors of a chief series, from the bottom up.
    pub fn chief_factors(&self) -> Vec<Section> {
        self.sections(&self.proved().chief_factors)
    }

    /// The dimension of the centroid, unless its equations are past the limit.
    pub fn centroid_dim(&self) -> Option<usize> {
        self.identity.centroid_dim
    }

    /// Writes all of that.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        let record = formats::structure_record(&self.identity, &self.coordinates);
        formats::write_record(
            &mut out,
            &record,
            self.proved().radical.columns(),
            &self.coordinates,
            format,
        )
    }
}

impl fmt::Display for Structure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&describe(&self.identity))
    }
}

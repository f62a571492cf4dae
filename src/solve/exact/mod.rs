//! The probability that one attempt of the paper's algorithm fails, by running it on every choice.
//!
//! docs/exact.md gives the recursion.

mod evaluate;
mod explore;
mod graph;
mod orbits;
#[cfg(test)]
mod tests;

use std::time::Duration;

use num_rational::BigRational;

use crate::base::deadline::{Deadline, within};
use crate::base::error::{Result, bail};
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::roots::RootDatum;
use crate::solve::search::{Algorithm, Paper};
pub use evaluate::Bounds;
use explore::explore;
use orbits::Orbits;

/// The first step goes through all of L. Up to this size, probes are whole bases too.
const MOST_ELEMENTS: u64 = 1 << 26;
/// The share of the time limit that is left for the arithmetic of fractions.
const ARITHMETIC_DIVISOR: u32 = 8;

pub struct Question {
    pub datum: RootDatum,
    pub field: Field,
    pub algorithm: Algorithm,
    /// Nothing for no limit.
    pub max_tries: Option<u32>,
    /// That of a random basis, or nothing for the Chevalley basis.
    pub basis_seed: Option<u64>,
    pub time_limit: Duration,
}

pub struct Probability {
    pub bounds: Bounds,
    pub fraction: Option<BigRational>,
    /// Whether every choice was followed to its end.
    pub is_complete: bool,
}

impl Question {
    /// Elimination chooses the pullbacks in characteristic 2. Otherwise they change nothing.
    pub fn depends_on_basis(&self) -> bool {
        self.field.characteristic() == 2
    }

    fn paper(&self) -> Result<Paper> {
        match self.algorithm {
            same if same == Algorithm::PAPER => Ok(Paper::REPAIRED),
            same if same == Algorithm::PLAIN => Ok(Paper::PLAIN),
            other => bail!(
                "only the choices of paper and paper-plain can be enumerated, not those of {other}"
            ),
        }
    }

    fn check_reach(&self) -> Result<()> {
        let (q, dim) = (self.field.order(), self.datum.dim(self.field.characteristic()));
        if q.checked_pow(dim as u32).is_none_or(|count| count > MOST_ELEMENTS) {
            bail!(
                "{} over {} is out of reach: it has {q}^{dim} elements, and the limit is 2^{}. A config with `precision` samples the rate",
                self.datum,
                self.field,
                MOST_ELEMENTS.ilog2()
            );
        }
        Ok(())
    }

    fn table(&self) -> Table {
        let table = chevalley(&self.datum, self.field);
        match self.basis_seed.filter(|_| self.depends_on_basis()) {
            Some(seed) => table.on_random_basis(&mut Rng::new(seed, "basis")),
            None => table.to_dense(),
        }
    }

    pub fn answer(&self) -> Result<Probability> {
        let paper = self.paper()?;
        self.datum.require_over(self.field)?;
        self.check_reach()?;
        let exploring = self.time_limit - self.time_limit / ARITHMETIC_DIVISOR;
        let [end_of_exploring, end] = [exploring, self.time_limit].map(Deadline::after);
        let table = self.table();
        let orbits = (!self.depends_on_basis() && self.datum.is_integral())
            .then(|| within(Some(exploring / 2), || Orbits::of(&self.datum, &table)))
            .flatten();
        let graph = explore(&table, paper, orbits.as_ref(), end_of_exploring);
        let is_complete = graph.is_complete();
        let fraction = is_complete.then(|| graph.fraction(self.max_tries, end)).flatten();
        let bounds = fraction.as_ref().map_or_else(|| graph.bounds(self.max_tries), Bounds::around);
        Ok(Probability { bounds, fraction, is_complete })
    }
}

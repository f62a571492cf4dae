//! An algorithm, and the loop that restarts one until it succeeds.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use super::state::{Attempt, Search};
use super::{ALGORITHMS, CaseSet, Failure, Observer, Step};
use crate::error::{Error, Result, bail, excerpt};
use crate::lie::Table;
use crate::linalg::Matrix;
use crate::rng::Rng;

/// A search algorithm, parsed from its name: `paper`, `paper-plain` or `walk`. The default is `walk`.
#[derive(Clone, Copy)]
pub struct Algorithm {
    name: &'static str,
    attempt: fn(&mut Search) -> Attempt,
}

impl Algorithm {
    pub(crate) const PAPER: Self = ALGORITHMS[0];
    const WALK: Self = ALGORITHMS[1];

    pub(super) const fn new(name: &'static str, attempt: fn(&mut Search) -> Attempt) -> Self {
        Self { name, attempt }
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Default for Algorithm {
    fn default() -> Self {
        Self::WALK
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match ALGORITHMS.iter().find(|algorithm| algorithm.name.eq_ignore_ascii_case(text.trim())) {
            Some(&algorithm) => Ok(algorithm),
            None => {
                let names: Vec<&str> = ALGORITHMS.iter().map(|algorithm| algorithm.name).collect();
                bail!("unknown algorithm `{}`; choose from {}", excerpt(text), names.join(", "))
            }
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Random elements at one level before an attempt fails.
    pub max_tries: u32,
    pub max_attempts: u32,
    pub disabled_cases: CaseSet,
    /// Processor time for the whole search.
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_tries: 50, max_attempts: 100, disabled_cases: CaseSet::default(), time: None }
    }
}

/// What a search claims. Only the verifier can turn it into a success.
pub struct Found {
    /// The answer, or the largest split toral subalgebra that a failed search met.
    pub torus: Matrix,
    pub attempts: u32,
    /// Why the last attempt failed, if it did.
    pub failure: Option<Failure>,
}

pub fn search(
    table: &Table,
    algorithm: Algorithm,
    limits: Limits,
    seed: u64,
    observer: &mut dyn Observer,
) -> Found {
    let mut search = Search::new(table, limits, Rng::new(seed, "search"), observer);
    let mut found =
        Found { torus: Matrix::zeros(table.field(), 0, table.dim()), attempts: 0, failure: None };
    loop {
        found.attempts += 1;
        search.report(Step::Attempt(found.attempts));
        let Attempt { torus, failure } = (algorithm.attempt)(&mut search);
        search.report(Step::End { failure, torus_dim: torus.rows() });
        found.failure = failure;
        if failure.is_none()
            || (failure != Some(Failure::FinalCheck) && torus.rows() > found.torus.rows())
        {
            found.torus = torus;
        }
        if matches!(failure, None | Some(Failure::Timeout)) || found.attempts >= limits.max_attempts
        {
            return found;
        }
    }
}

//! The algorithms that are built in.

use std::fmt;
use std::str::FromStr;

use super::cohen_murray::CohenMurray;
use super::method::{Method, Scope, Solver};
use super::paper::{CaseSet, Paper, Reading};
use super::ryba::Ryba;
use super::state::{Attempt, Search};
use super::walk::TorusWalk;
use crate::base::error::{Error, Result, bail, excerpt};

/// A line here makes an algorithm known to configs, commands and bindings.
const ALGORITHMS: &[Algorithm] = &[
    Algorithm::PAPER,
    Algorithm::PLAIN,
    Algorithm::WALK,
    Algorithm(&CohenMurray),
    Algorithm(&Ryba),
    Algorithm(&Paper::read(Reading::InM)),
    Algorithm(&Paper::read(Reading::Widest)),
    Algorithm(&Paper::read(Reading::AnySolution)),
    Algorithm(&Paper::read(Reading::CentreKept)),
    Algorithm(&Paper::read(Reading::Combined)),
    #[cfg(test)]
    Algorithm(&super::tests::PANICS),
];

/// A search algorithm, parsed from its name: `paper`, `paper-plain`, `walk`, `cohen-murray-style` or
/// `ryba-style`. The default is `walk`.
#[derive(Clone, Copy)]
pub struct Algorithm(&'static dyn Method);

impl Algorithm {
    pub(crate) const PAPER: Self = Self(&Paper::REPAIRED);
    pub(crate) const PLAIN: Self = Self(&Paper::PLAIN);
    pub(crate) const WALK: Self = Self(&TorusWalk);
}

impl Method for Algorithm {
    fn name(&self) -> &str {
        self.0.name()
    }

    fn version(&self, scope: Scope) -> u32 {
        self.0.version(scope)
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        self.0.attempt(search)
    }

    fn earlier(&self, scope: Scope, version: u32) -> Option<Solver> {
        self.0.earlier(scope, version)
    }

    fn is_reconstruction(&self) -> bool {
        self.0.is_reconstruction()
    }

    fn without(&self, cases: CaseSet) -> Option<Solver> {
        self.0.without(cases)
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
        let is_named = |algorithm: &&Self| algorithm.name().eq_ignore_ascii_case(text.trim());
        match ALGORITHMS.iter().find(is_named) {
            Some(&algorithm) => Ok(algorithm),
            None => {
                let names: Vec<&str> = ALGORITHMS.iter().map(Self::name).collect();
                bail!("unknown algorithm `{}`; choose from {}", excerpt(text), names.join(", "))
            }
        }
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

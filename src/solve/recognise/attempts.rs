//! Attempts at recognition: a torus, root lines, a name, and the verifier's word on the basis.

use std::time::Duration;

use super::lines::RootLines;
use super::naming::{Named, name};
use super::untwist::{Rules, root_lines};
use crate::base::system::cpu_time;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::solve::search::{
    Failure, Found, Limits, Method, Observer, Search, Sequel, Setback, Step, search_and,
};
use crate::verify::verify_basis;

/// What becomes of a torus that leads to no Chevalley basis.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Persistence {
    /// It is untwisted, or else a new attempt begins, until a limit is met.
    #[default]
    ToTheLimits,
    /// The same, but only for so many tori.
    Tori(u32),
    /// It ends the search. So a success shows that the algorithm's own H is not twisted.
    FirstTorus,
}

/// The end of a search for a Chevalley basis.
pub struct Recognition {
    /// Its `verify_time` is that of the basis. Once that is verified, its torus need not be.
    pub found: Found,
    /// The answer, which the verifier has accepted.
    pub named: Option<Named>,
    /// The last root lines that were found, whether or not a name fits them.
    pub lines: Option<RootLines>,
    /// The dimension of the last torus that the verifier accepted.
    pub torus_dim: Option<usize>,
}

/// Looks for a name and a Chevalley basis. It sees only the field and the table.
pub fn recognise(
    table: &Table,
    algorithm: &dyn Method,
    limits: Limits,
    persistence: Persistence,
    seed: u64,
    observer: &mut dyn Observer,
) -> Recognition {
    let mut progress = Progress { persistence, ..Progress::default() };
    let found = search_and(table, algorithm, limits, seed, observer, &mut progress);
    let Progress { named, lines, verify_time, torus_dim, .. } = progress;
    Recognition { found: Found { verify_time, ..found }, named, lines, torus_dim }
}

#[derive(Default)]
struct Progress {
    persistence: Persistence,
    named: Option<Named>,
    lines: Option<RootLines>,
    verify_time: Duration,
    /// The verified tori so far, and the dimension of the last.
    tori: u32,
    torus_dim: Option<usize>,
    /// The latest attempt that failed before its torus was verified, and how.
    early_failure: Option<(u32, Failure)>,
}

impl Sequel for Progress {
    fn follow(&mut self, search: &mut Search, torus: &Matrix) -> Result<(), Setback> {
        self.tori += 1;
        self.torus_dim = Some(torus.rows());
        let is_final =
            [Persistence::FirstTorus, Persistence::Tori(self.tori)].contains(&self.persistence);
        let outcome = match self.early_failure {
            Some((attempt, failure)) if attempt == search.attempt => Err(failure),
            _ => self.attempt(search, torus),
        };
        outcome.map_err(|failure| Setback { failure, is_final })
    }

    fn succeeds_early(&mut self, search: &mut Search, torus: &Matrix) -> bool {
        // There the torus itself is in question.
        if self.persistence == Persistence::FirstTorus {
            return false;
        }
        self.early_failure = self.attempt(search, torus).err().map(|why| (search.attempt, why));
        self.early_failure.is_none()
    }
}

impl Progress {
    fn attempt(&mut self, search: &mut Search, torus: &Matrix) -> Result<(), Failure> {
        let keep_torus = self.persistence == Persistence::FirstTorus;
        let missing = if keep_torus { Failure::Twisted } else { Failure::NoRootLines };
        let rules = Rules { keep_torus, only_named: true };
        let lines = self.lines.insert(root_lines(search, torus, rules).ok_or(missing)?);
        let named = name(lines, &mut search.rng);
        search.report(Step::Match { accepted: named.is_some() });
        let named = named.ok_or(Failure::NoMatch)?;
        let start = cpu_time();
        let verdict = verify_basis(&named.datum, search.table, &named.basis);
        self.verify_time = cpu_time() - start;
        verdict.map_err(|_| Failure::Rejected)?;
        self.named = Some(named);
        Ok(())
    }
}

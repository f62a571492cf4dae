//! Attempts at recognition: a torus, root lines, a name, and the verifier's word on the basis.

use std::time::Duration;

use super::lines::RootLines;
use super::naming::{Named, name};
use super::untwist::{Rules, root_lines};
use crate::base::system::cpu_time;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::solve::search::{
    Failure, Found, Limits, Method, Observer, Search, Setback, Step, search_and,
};
use crate::verify::verify_basis;

/// What becomes of a torus that leads to no Chevalley basis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Persistence {
    /// It is untwisted, or else a new attempt begins, until a limit is met.
    ToTheLimits,
    /// The same, but only for so many tori.
    Tori(u32),
    /// It ends the search. So a success shows that the algorithm's own H is not twisted.
    FirstTorus,
}

/// The end of a search for a Chevalley basis.
pub struct Recognition {
    /// Its `verify_time` is that of the basis.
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
    let keep_torus = persistence == Persistence::FirstTorus;
    let mut progress = Progress { named: None, lines: None, verify_time: Duration::ZERO };
    let mut tori = 0;
    let mut torus_dim = None;
    let mut go_on = |search: &mut Search, torus: &Matrix| {
        tori += 1;
        torus_dim = Some(torus.rows());
        let is_final = keep_torus || persistence == Persistence::Tori(tori);
        progress.attempt(search, torus, keep_torus).map_err(|failure| Setback { failure, is_final })
    };
    let found = search_and(table, algorithm, limits, seed, observer, &mut go_on);
    let Progress { named, lines, verify_time } = progress;
    Recognition { found: Found { verify_time, ..found }, named, lines, torus_dim }
}

struct Progress {
    named: Option<Named>,
    lines: Option<RootLines>,
    verify_time: Duration,
}

impl Progress {
    fn attempt(
        &mut self,
        search: &mut Search,
        torus: &Matrix,
        keep_torus: bool,
    ) -> Result<(), Failure> {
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

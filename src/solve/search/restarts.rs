//! The loop that restarts an algorithm until the verifier accepts its answer.

use std::time::Duration;

use super::limits::Limits;
use super::method::Method;
use super::observer::{Failure, Observer, Sight, Step};
use super::state::{Account, Attempt, Search};
use crate::base::deadline::within;
use crate::base::rng::Rng;
use crate::base::system::cpu_time;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::verify::{Rejection, accepts, verify};

/// At the time limit an attempt stops before its next try, and keeps its H. One that does not get
/// that far is abandoned after this share of the limit again.
const GRACE_DIVISOR: u32 = 4;

/// The end of a search.
pub struct Found {
    /// The verified answer, or the largest H that a failed search took for split toral. That is not
    /// always verified.
    pub torus: Matrix,
    /// The H that the last attempt ended on, which need not be toral.
    pub ended_on: Matrix,
    pub attempts: u32,
    /// Why the last attempt failed. Nothing means that the verifier accepted its answer.
    pub failure: Option<Failure>,
    /// The processor time of the verifier on the last attempt.
    pub verify_time: Duration,
    pub account: Account,
}

/// Why an attempt failed after its torus was verified.
pub struct Setback {
    pub failure: Failure,
    /// Whether no further attempt is wanted.
    pub is_final: bool,
}

/// The part of an attempt that follows its verified torus.
pub trait Sequel {
    fn follow(&mut self, search: &mut Search, torus: &Matrix) -> Result<(), Setback>;

    /// Whether it has reached a verified end from a torus that is not verified, which then need not be.
    /// If it has not, [`Self::follow`] is called as usual.
    fn succeeds_early(&mut self, _search: &mut Search, _torus: &Matrix) -> bool {
        false
    }
}

impl<F: FnMut(&mut Search, &Matrix) -> Result<(), Setback>> Sequel for F {
    fn follow(&mut self, search: &mut Search, torus: &Matrix) -> Result<(), Setback> {
        self(search, torus)
    }
}

/// Runs attempts until one gives a verified answer or a limit is met.
pub fn search(
    table: &Table,
    algorithm: &dyn Method,
    limits: Limits,
    seed: u64,
    observer: &mut dyn Observer,
) -> Found {
    search_and(table, algorithm, limits, seed, observer, &mut |_: &mut Search, _: &Matrix| Ok(()))
}

/// [`search`], where an attempt succeeds only if `sequel` does too.
pub fn search_and(
    table: &Table,
    algorithm: &dyn Method,
    limits: Limits,
    seed: u64,
    observer: &mut dyn Observer,
    sequel: &mut dyn Sequel,
) -> Found {
    let mut search = Search::new(table, limits, Rng::new(seed, "search"), observer);
    let nothing = || Matrix::zeros(table.field(), 0, table.dim());
    let mut found = Found {
        torus: nothing(),
        ended_on: nothing(),
        attempts: 0,
        failure: None,
        verify_time: Duration::ZERO,
        account: Account::default(),
    };
    let last_moment = limits.time.map(|limit| limit.saturating_add(limit / GRACE_DIVISOR));
    if within(last_moment, || restart(&mut search, algorithm, sequel, &mut found)).is_none() {
        found.failure = Some(Failure::Timeout);
        found.ended_on = nothing();
        search.report(Step::End { failure: found.failure, torus_dim: 0 });
    }
    Found { account: search.account, ..found }
}

fn restart(
    search: &mut Search,
    algorithm: &dyn Method,
    sequel: &mut dyn Sequel,
    found: &mut Found,
) {
    // The verifier may take long, and gives an attempt that ends like the last one the same verdict.
    let mut last: Option<(Attempt, (Option<Failure>, bool))> = None;
    loop {
        search.attempt += 1;
        found.attempts = search.attempt;
        found.verify_time = Duration::ZERO;
        search.report(Step::Attempt(found.attempts));
        let attempt = algorithm.attempt(search);
        let is_done = attempt.failure.is_none() && sequel.succeeds_early(search, &attempt.torus);
        let start = cpu_time();
        let verdict = match last.take().filter(|(earlier, _)| *earlier == attempt) {
            _ if is_done => (None, true),
            Some((_, verdict)) => verdict,
            None => judge(search, &attempt),
        };
        let (failure, is_split_toral) = verdict;
        found.verify_time = cpu_time() - start;
        if failure.is_none() || (is_split_toral && attempt.torus.rows() > found.torus.rows()) {
            found.torus = attempt.torus.clone();
        }
        let setback = (failure.is_none() && !is_done)
            .then(|| sequel.follow(search, &attempt.torus).err())
            .flatten();
        let failure = setback.as_ref().map_or(failure, |setback| Some(setback.failure));
        found.failure = failure;
        search.show(&|| Sight::End(attempt.torus.clone()));
        search.report(Step::End { failure, torus_dim: attempt.torus.rows() });
        found.ended_on = attempt.torus.clone();
        last = Some((attempt, verdict));
        let is_last = found.attempts >= search.limits.max_attempts
            || setback.is_some_and(|setback| setback.is_final);
        if is_last || matches!(failure, None | Some(Failure::Timeout)) {
            return;
        }
    }
}

/// Why the attempt failed, if it did, and whether its H is split toral.
pub fn judge(
    search: &Search,
    Attempt { torus, failure, is_presumed }: &Attempt,
) -> (Option<Failure>, bool) {
    match *failure {
        None => match verify(search.table, torus).map_err(|refusal| refusal.why) {
            Ok(()) => (None, true),
            Err(Rejection::Undecided(_)) => (Some(Failure::Undecided), true),
            Err(Rejection::NotSplit(_)) if *is_presumed => (Some(Failure::AbelianNotSplit), false),
            Err(why) => (Some(Failure::Rejected), why.is_split_toral()),
        },
        Some(Failure::FinalCheck) => (*failure, false),
        Some(Failure::Timeout) => (*failure, true),
        Some(_) if search.limits.judge_failures && accepts(search.table, torus) => (None, true),
        Some(_) => (*failure, true),
    }
}

//! The loop that restarts an algorithm until it succeeds.

use super::algorithm::Algorithm;
use super::limits::Limits;
use super::observer::{Failure, Observer, Step};
use super::state::{Attempt, Search};
use crate::lie::Table;
use crate::linalg::Matrix;
use crate::rng::Rng;

/// What a search claims. Only the verifier can turn it into a success.
pub struct Found {
    /// The answer, or the largest split toral subalgebra that a failed search met.
    pub torus: Matrix,
    pub attempts: u32,
    /// Why the last attempt failed, if it did.
    pub failure: Option<Failure>,
}

/// Runs attempts until one finishes or a limit is met.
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

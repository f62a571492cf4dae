//! `identify` as the task of a trial.

use std::time::Duration;

use super::{Namer, identify};
use crate::base::deadline::within;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::search::{Account, Failure, Found, Limits, Method, Observer, Step};

/// All of it is one attempt, which succeeds with a verified name. Its inner searches may fail on the way,
/// as that for a split form does on a twisted one.
pub fn identify_as_trial(
    table: &Table,
    algorithm: &dyn Method,
    limits: Limits,
    seed: u64,
    observer: &mut dyn Observer,
) -> (Found, Option<RootDatum>) {
    observer.observe(Step::Attempt(1));
    let mut inner = |step: Step| {
        if !matches!(step, Step::Attempt(_) | Step::End { .. }) {
            observer.observe(step);
        }
    };
    let mut namer =
        Namer { algorithm, max_tries: limits.max_tries, ..Namer::new(seed, &mut inner) };
    let named = within(limits.time, || identify(table, &mut namer).structure.named);
    let name =
        named.ok_or(Failure::Timeout).and_then(|named| Ok(named.ok_or(Failure::NoMatch)?.datum));
    let failure = name.as_ref().err().copied();
    observer.observe(Step::End { failure, torus_dim: 0 });
    let torus = Matrix::zeros(table.field(), 0, table.dim());
    let found = Found {
        ended_on: torus.clone(),
        torus,
        attempts: 1,
        failure,
        verify_time: Duration::ZERO,
        account: Account::default(),
    };
    (found, name.ok())
}

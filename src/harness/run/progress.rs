//! How far a run has got.

use std::fmt;
use std::time::Duration;

use super::stops::expected_trials;
use crate::harness::report::{duration, grouped};
use crate::harness::store::Results;

#[derive(Clone, Copy, Default)]
#[allow(missing_docs, reason = "only the bindings see it")]
pub struct Progress {
    pub done: u64,
    pub left: u64,
    /// Whether `left` supposes that cells will meet their rules.
    pub may_be_more: bool,
    /// The share of the estimated work that is done.
    pub fraction: f64,
    /// Nothing while there is nothing to judge by.
    pub seconds_left: Option<f64>,
    /// Whether the budget will end the run first.
    pub is_cut_short: bool,
}

/// What a run began with.
pub struct Start {
    stored: Vec<u64>,
    pub missing: Vec<u64>,
    modelled_seconds: Vec<f64>,
}

impl Start {
    pub fn of(results: &Results) -> Self {
        Self {
            stored: results.tallies.iter().map(|tally| tally.trials).collect(),
            missing: results.missing(),
            modelled_seconds: results.cells.iter().map(|cell| cell.estimated_seconds()).collect(),
        }
    }

    pub fn progress(&self, results: &Results, elapsed: Duration, budget_left: f64) -> Progress {
        let mut progress = Progress::default();
        let (mut work_done, mut work_left) = (0.0, 0.0);
        for (cell, expected) in expected_trials(results).into_iter().enumerate() {
            let tally = &results.tallies[cell];
            let done = tally.trials - self.stored[cell];
            let most = if results.has_stopped(cell) { 0 } else { self.missing[cell] - done };
            let left = expected.min(most);
            let cost = match tally.trials {
                0 => self.modelled_seconds[cell],
                _ => tally.seconds_a_trial(),
            };
            progress.may_be_more |= left < most;
            progress.done += done;
            progress.left += left;
            work_done += done as f64 * cost;
            work_left += left as f64 * cost;
        }
        let needed = (work_done > 0.0).then(|| elapsed.as_secs_f64() * work_left / work_done);
        Progress {
            fraction: if work_left > 0.0 { work_done / (work_done + work_left) } else { 1.0 },
            seconds_left: needed.map(|needed| needed.min(budget_left)),
            is_cut_short: needed.is_some_and(|needed| needed > budget_left),
            ..progress
        }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{:.0}% of the estimated work: {} of {}{} trials",
            100.0 * self.fraction,
            grouped(self.done),
            if self.may_be_more { "about " } else { "" },
            grouped(self.done + self.left)
        )?;
        let Some(seconds) = self.seconds_left.filter(|_| self.left > 0) else { return Ok(()) };
        let why = match (self.is_cut_short, self.may_be_more) {
            (true, _) => " of the budget",
            (false, true) => " at the rates so far",
            (false, false) => "",
        };
        write!(out, ", about {} left{why}", duration(seconds.max(1.0)))
    }
}

//! When cells will meet their `stop_after_failures`, if trials go on failing as they have.

use std::collections::HashMap;

use crate::harness::store::{Results, Tally};

pub struct Stops<'a> {
    results: &'a Results,
    /// By experiment, the summed trials a failure of the cells that have begun, and their number.
    begun: HashMap<&'a str, (f64, f64)>,
}

/// With no failure so far, the next trial is supposed to be one.
fn trials_per_failure(tally: &Tally) -> f64 {
    match tally.unsolved() {
        0 => tally.trials as f64 + 1.0,
        failures => tally.trials as f64 / failures as f64,
    }
}

impl<'a> Stops<'a> {
    pub fn of(results: &'a Results) -> Self {
        let mut begun: HashMap<&str, (f64, f64)> = HashMap::new();
        let stopping =
            results.measured().filter(|(cell, _)| cell.experiment.stop_after_failures.is_some());
        for (cell, tally) in stopping {
            let (sum, count) = begun.entry(&cell.experiment.name).or_default();
            *sum += trials_per_failure(tally);
            *count += 1.0;
        }
        Self { results, begun }
    }

    /// A cell that has not begun is taken to be like the others of its experiment, or else of the run.
    pub fn trials_left(&self, cell: usize) -> Option<u64> {
        let (experiment, tally) =
            (&self.results.cells[cell].experiment, &self.results.tallies[cell]);
        let failures = experiment.stop_after_failures?.saturating_sub(tally.unsolved());
        let of_run = || self.begun.values().copied().reduce(|a, b| (a.0 + b.0, a.1 + b.1));
        let each = match tally.trials {
            0 => self
                .begun
                .get(experiment.name.as_str())
                .copied()
                .or_else(of_run)
                .map(|(sum, count)| sum / count)?,
            _ => trials_per_failure(tally),
        };
        Some((failures as f64 * each).ceil() as u64)
    }
}

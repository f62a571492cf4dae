//! When cells will meet their rules, if trials go on as they have.

use std::collections::HashMap;

use crate::harness::config::{Cell, Experiment};
use crate::harness::store::{Results, Tally};

/// The trials that a cell with rows will have in the end.
fn expected_total(experiment: &Experiment, tally: &Tally) -> f64 {
    // With no failure so far, the next trial is supposed to be one.
    let per_failure = match tally.unsolved() {
        0 => tally.trials as f64 + 1.0,
        failures => tally.trials as f64 / failures as f64,
    };
    let for_failures = experiment.stop_after_failures.map(|limit| limit as f64 * per_failure);
    let rule = experiment.rate_rule();
    let for_rate = rule.is_set().then(|| rule.expected_trials(tally.first.sample()));
    let for_time = experiment.time_precision.map(|_| tally.watch.trials_for_time());
    let for_both = for_rate.into_iter().chain(for_time).reduce(f64::max);
    for_failures.into_iter().chain(for_both).fold(experiment.trials as f64, f64::min)
}

/// For each cell, the trials that are yet to come if no cap or shard takes any. A cell that has not
/// begun is taken to be like the others of its experiment.
pub fn expected_trials(results: &Results) -> Vec<u64> {
    let all = || results.cells.iter().zip(&results.tallies);
    let total = |(cell, tally): (&Cell, &Tally)| {
        (cell.experiment.may_stop() && tally.trials > 0)
            .then(|| expected_total(&cell.experiment, tally))
    };
    let totals: Vec<Option<f64>> = all().map(total).collect();
    let mut begun: HashMap<&str, (f64, f64)> = HashMap::new();
    for (cell, total) in results.cells.iter().zip(&totals) {
        let Some(total) = total else { continue };
        let (sum, count) = begun.entry(&cell.experiment.name).or_default();
        *sum += total;
        *count += 1.0;
    }
    let left = |((cell, tally), total): ((&Cell, &Tally), Option<f64>)| {
        let usual = || begun.get(cell.experiment.name.as_str()).map(|(sum, count)| sum / count);
        match total.or_else(usual) {
            _ if tally.watch.has_stopped() => 0,
            Some(total) => (total.ceil() as u64).saturating_sub(tally.trials).max(1),
            None => u64::MAX,
        }
    };
    all().zip(totals).map(left).collect()
}

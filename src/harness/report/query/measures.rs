//! The times and costs of a group of cells, with their intervals.

use super::{Group, Measured};
use crate::harness::config::Measure;
use crate::harness::stats::{Costs, Estimate, Interval, Survival, mean_cost};

pub const NANOSECOND: f64 = 1e-9;

impl<'a> Group<'a> {
    fn mean_of(&self, costs: fn(Measured<'a>) -> Costs<'a>, unit: f64) -> Estimate {
        let mut mean = mean_cost(&self.cells.iter().copied().map(costs).collect::<Vec<Costs>>());
        mean.interval = mean.interval.times(unit);
        mean
    }

    /// The mean solve time, in seconds.
    pub fn mean_time(&self) -> Interval {
        self.mean_of(|m| m.tally.solve_costs(), NANOSECOND).interval
    }

    /// In seconds, with verification.
    pub fn time_per_success(&self) -> Estimate {
        self.mean_of(|m| m.tally.success_costs(m.cell), NANOSECOND)
    }

    pub fn tries_per_success(&self) -> Estimate {
        self.mean_of(|m| m.tally.try_costs(), 1.0)
    }

    /// One of the two measures for each success.
    pub fn per_success(&self, measure: Measure) -> Estimate {
        if measure == Measure::Tries { self.tries_per_success() } else { self.time_per_success() }
    }

    /// In nanoseconds. Summaries give none.
    pub fn survival(&self) -> Option<Survival> {
        if self.cells.iter().any(|m| m.tally.summarised.is_some()) {
            return None;
        }
        let mut survival = Survival::of_cells(self.cells.len());
        for Measured { tally, .. } in &self.cells {
            survival.add(tally.trials, &mut tally.solved_times.counts());
        }
        Some(survival)
    }

    /// The seconds by which a share of the trials is solved, for a measure that is a percentile.
    pub fn percentile(&self, measure: Measure) -> Option<Interval> {
        let Some(survival) = self.survival() else { return self.summarised_percentile(measure) };
        let found = survival.quantile(measure.quantile()?).times(NANOSECOND);
        // A histogram rounds up.
        let slowest = self.solve_extremes().1;
        let [value, low, high] = [found.value, found.low, found.high]
            .map(|time| if time.is_finite() { time.min(slowest) } else { time });
        Some(Interval { value, low, high })
    }

    /// A summary has them for one cell, and takes unsolved trials as finished.
    fn summarised_percentile(&self, measure: Measure) -> Option<Interval> {
        let [Measured { tally, .. }] = self.cells[..] else { return None };
        let place = Measure::PERCENTILES.iter().position(|&other| other == measure)?;
        let summary = tally.summarised.filter(|_| self.is_solved())?;
        Some(Interval::unbounded(summary.quantiles[place]))
    }
}

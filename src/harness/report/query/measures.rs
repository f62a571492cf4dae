//! The times and costs of a group of cells, with their intervals.

use super::{Group, Measured};
use crate::harness::config::Measure;
use crate::harness::stats::{Costs, Estimate, Interval, QUANTILES, Survival, mean_cost};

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

    /// The seconds by which the shares of [`Measure::PERCENTILES`] are solved. A summary has them
    /// only for one cell, and takes unsolved trials as finished.
    pub fn percentiles(&self) -> Option<[f64; 3]> {
        match (self.survival(), &self.cells[..]) {
            (Some(survival), _) => {
                Some(QUANTILES.map(|share| self.in_seconds(survival.time_for(share))))
            }
            (None, [only]) if self.is_solved() => Some(only.tally.solve_quantiles()),
            (None, _) => None,
        }
    }

    /// One of those, with its interval.
    pub fn percentile(&self, measure: Measure) -> Option<Interval> {
        let place = Measure::PERCENTILES.iter().position(|&other| other == measure)?;
        let Some(survival) = self.survival() else {
            return Some(Interval::unbounded(self.percentiles()?[place]));
        };
        let Interval { value, low, high } = survival.quantile(QUANTILES[place]);
        let [value, low, high] = [value, low, high].map(|time| self.in_seconds(time));
        Some(Interval { value, low, high })
    }

    /// A time from a histogram, which rounds up.
    fn in_seconds(&self, nanoseconds: f64) -> f64 {
        let slowest = if nanoseconds.is_finite() { self.solve_extremes().1 } else { f64::INFINITY };
        (nanoseconds * NANOSECOND).min(slowest)
    }
}

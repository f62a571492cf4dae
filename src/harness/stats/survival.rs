//! The share of trials that are not solved by each time, as a mean over cells.
//!
//! A trial that ended unsolved is never solved, so the curve levels off. The estimator of Kaplan
//! and Meier would suppose that it was like those that went on, and a dead end is not.

use hdrhistogram::Histogram;

use super::estimate::Interval;
use super::interval::exact_interval;

/// The shares whose times are reported.
pub const QUANTILES: [f64; 3] = [0.5, 0.9, 0.99];
/// The weight of all the cells together.
const WHOLE: u64 = 1 << 62;
/// More than rounding takes from a share.
const SLACK: f64 = 1e-11;

pub struct Survival {
    /// The times of the solved trials, weighted so that each cell counts the same.
    solved: Histogram<u64>,
    cells: u64,
    /// No cell is smaller, which makes the binomial interval conservative.
    fewest_trials: u64,
}

pub fn empty_histogram() -> Histogram<u64> {
    Histogram::new(2).expect("two significant figures are allowed")
}

pub fn record(times: &mut Histogram<u64>, time: u64, count: u64) {
    times.record_n(time, count).unwrap_or_else(|_| times.saturating_record_n(time, count));
}

impl Survival {
    pub fn of_cells(cells: usize) -> Self {
        Self { solved: empty_histogram(), cells: cells as u64, fewest_trials: u64::MAX }
    }

    /// Adds a cell, with each time at which some of its trials were solved, and their number.
    pub fn add(&mut self, trials: u64, solved: &mut dyn Iterator<Item = (u64, u64)>) {
        self.fewest_trials = self.fewest_trials.min(trials);
        for (time, count) in solved {
            let weight = u128::from(WHOLE / self.cells) * u128::from(count) / u128::from(trials);
            record(&mut self.solved, time, weight as u64);
        }
    }

    /// Each time at which the curve falls, and the share that is unsolved after it.
    pub fn steps(&self) -> impl Iterator<Item = (f64, f64)> {
        self.solved.iter_recorded().scan(WHOLE, |left, step| {
            *left -= step.count_at_value();
            let share = *left as f64 / WHOLE as f64;
            Some((step.value_iterated_to() as f64, if share < SLACK { 0.0 } else { share }))
        })
    }

    /// The time by which a share of the trials is solved, which is infinite if it never is.
    pub fn time_for(&self, solved: f64) -> f64 {
        let step = self.steps().find(|&(_, left)| left <= 1.0 - solved + SLACK);
        step.map_or(f64::INFINITY, |(time, _)| time)
    }

    /// The 95% interval of a share of the trials.
    pub fn share(&self, value: f64) -> Interval {
        let trials = self.cells.saturating_mul(self.fewest_trials);
        let hits = value * trials as f64;
        let low = exact_interval((hits + 1e-6).floor() as u64, trials).0;
        let high = exact_interval(((hits - 1e-6).ceil() as u64).min(trials), trials).1;
        Interval { value, low, high }
    }

    /// The interval runs between the order statistics that bound the quantile.
    pub fn quantile(&self, solved: f64) -> Interval {
        let Interval { low, high, .. } = self.share(solved);
        let trials = self.cells as f64 * self.fewest_trials as f64;
        // The fastest or the slowest trial bounds it only if there are enough of them.
        let is_beyond_all = |share: f64| share.powf(trials) > super::interval::TAIL;
        Interval {
            value: self.time_for(solved),
            low: if is_beyond_all(1.0 - solved) { 0.0 } else { self.time_for(low) },
            high: if is_beyond_all(solved) { f64::INFINITY } else { self.time_for(high) },
        }
    }
}

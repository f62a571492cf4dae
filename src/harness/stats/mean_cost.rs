//! The cost of a trial or of a success, as a mean over cells.
//!
//! The interval is Student's on the logarithmic scale. Costs have heavy tails, and a sample that
//! misses the tail has both a low mean and a low variance. So the upper end allows for one more
//! trial that is dearer than any so far, in the cell where that matters most.

use super::blocks::{Blocks, MOST_BLOCKS, Sums};
use super::estimate::{Estimate, Interval, dot};
use super::interval::{exact_interval, student};

/// The unseen trial exceeds the mean by this many times as much as the dearest one did.
const UNSEEN_EXCESS: f64 = 2.0;
/// Fewer blocks would leave too few degrees of freedom, so such cells are taken as independent.
const FEWEST_SHARED_BLOCKS: usize = 8;
/// The shares of an estimated correlation that count. The ends of a rate allow for no error in it.
const TRUSTED_COST_CORRELATION: f64 = 0.9;
const TRUSTED_RATE_CORRELATION: f64 = 0.85;

/// How the trials of a cell vary.
#[derive(Clone, Copy)]
pub enum Spread<'a> {
    /// The blocks, and the cost and the units in one.
    Blocks(&'a Blocks, fn(&Sums) -> (u64, u64)),
    /// A bound on the standard deviation of a trial's cost.
    AtMost(f64),
    Unknown,
}

/// The trials of one cell.
#[derive(Clone, Copy)]
pub struct Costs<'a> {
    pub trials: u64,
    /// Nothing, if the cost is that of a trial and not of a success.
    pub successes: Option<u64>,
    pub total: f64,
    pub dearest: f64,
    pub spread: Spread<'a>,
    /// Whether failures decided the number of trials.
    pub was_stopped: bool,
}

impl Costs<'_> {
    fn units(&self) -> f64 {
        self.successes.unwrap_or(self.trials) as f64
    }

    fn per_trial(&self) -> f64 {
        self.total / self.trials as f64
    }

    fn value(&self) -> f64 {
        self.total / self.units()
    }

    /// The ends that the chance of success alone gives.
    fn by_successes(&self) -> (f64, f64) {
        let chance = self.successes.map_or((1.0, 1.0), |hits| exact_interval(hits, self.trials));
        (self.per_trial() / chance.1, self.per_trial() / chance.0)
    }

    /// The reciprocal of a count is too high on average, and so is a sum that must end on a failure.
    fn bias(&self) -> f64 {
        let of_last = if self.was_stopped { self.dearest / self.units() } else { 0.0 };
        self.value() * self.unit_variance() + of_last
    }

    /// The squared relative error of the number of units.
    fn unit_variance(&self) -> f64 {
        1.0 / self.units() - 1.0 / self.trials as f64
    }
}

/// The variance of a sum, in parts for the formula of Welch and Satterthwaite.
#[derive(Default)]
struct Variance {
    total: f64,
    squares_by_freedom: f64,
}

impl Variance {
    fn add(&mut self, variance: f64, freedom: f64) {
        self.total += variance;
        self.squares_by_freedom += variance * variance / freedom;
    }

    fn freedom(&self) -> f64 {
        (self.total * self.total / self.squares_by_freedom).max(1.0)
    }
}

fn squares(errors: &[f64]) -> f64 {
    dot(errors, errors)
}

/// The variance of the sum of the cells' values, and its loadings. Nothing, if it is unknown.
fn variance_of_sum(cells: &[Costs]) -> Option<(Variance, [f64; MOST_BLOCKS])> {
    let mut variance = Variance::default();
    let mut shared = [0.0; MOST_BLOCKS];
    let (mut apart, mut weighted_freedom) = (0.0, 0.0);
    let mut lone: Vec<f64> = Vec::new();
    for cell in cells {
        match cell.spread {
            Spread::Unknown => return None,
            _ if cell.trials == 1 => lone.push(cell.value()),
            Spread::Blocks(blocks, _) if blocks.count() == 1 => lone.push(cell.value()),
            Spread::AtMost(deviation) => {
                let of_cost = deviation * (cell.trials as f64).sqrt() / cell.units();
                let of_units = cell.value() * cell.unit_variance().sqrt();
                variance.add((of_cost + of_units).powi(2), (cell.trials - 1) as f64);
            }
            Spread::Blocks(blocks, terms) => {
                let errors = blocks.errors(terms);
                let (own, freedom) = (squares(&errors), (blocks.count() - 1) as f64);
                if blocks.count() < FEWEST_SHARED_BLOCKS {
                    variance.add(own, freedom);
                    continue;
                }
                shared.iter_mut().zip(errors).for_each(|(sum, error)| *sum += error);
                apart += own;
                weighted_freedom += own * freedom;
            }
        }
    }
    // Cells of one trial differ from each other by chance and in truth, which bounds the former.
    match lone.len() as f64 {
        0.0 => {}
        1.0 => return None,
        count => {
            let mean = lone.iter().sum::<f64>() / count;
            let spread: f64 = lone.iter().map(|value| (value - mean).powi(2)).sum();
            variance.add(spread * count / (count - 1.0), count - 1.0);
        }
    }
    let together = squares(&shared);
    if together == 0.0 {
        return Some((variance, shared));
    }
    variance.add(together, weighted_freedom / apart);
    let length = (variance.total / TRUSTED_COST_CORRELATION).sqrt();
    Some((variance, shared.map(|error| error / length)))
}

/// A cell with no success has an infinite cost, of which only a lower bound is known.
pub fn mean_cost(cells: &[Costs]) -> Estimate {
    let count = cells.len() as f64;
    let (solved, unsolved): (Vec<Costs>, Vec<Costs>) =
        cells.iter().partition(|cell| cell.units() > 0.0);
    let Estimate { interval: sum, loadings } = sum_of_costs(&solved);
    if !unsolved.is_empty() {
        let least = sum.low + unsolved.iter().map(|cell| cell.by_successes().0).sum::<f64>();
        return Interval { low: least / count, ..Interval::unbounded(f64::INFINITY) }.into();
    }
    let [value, low, high] = [sum.value, sum.low, sum.high].map(|total| total / count);
    Estimate { interval: Interval { value, low, high }, loadings }
}

fn sum_of_costs(cells: &[Costs]) -> Estimate {
    let value: f64 = cells.iter().map(Costs::value).sum();
    let Some((variance, loadings)) = variance_of_sum(cells).filter(|_| value > 0.0) else {
        return Interval::unbounded(value).into();
    };
    let greatest = |of: &dyn Fn(&Costs) -> f64| cells.iter().map(of).fold(0.0, f64::max);
    let quantile = student(variance.freedom());
    let deviation = variance.total.sqrt();
    // Unlike chance, bias does not shrink with the number of cells.
    let bias: f64 = cells.iter().map(Costs::bias).sum();
    let low = value * (-(quantile * deviation + bias) / value).exp();
    let unseen =
        greatest(&|cell| UNSEEN_EXCESS * (cell.dearest - cell.per_trial()) / (cell.units() + 1.0));
    let high = (value + unseen) * (quantile * deviation.hypot(unseen / 2.0) / value).exp();
    // With few successes, or no failure, their variance says too little.
    let (mut fall, mut rise): (f64, f64) = (0.0, 0.0);
    for cell in cells {
        let (least, most) = cell.by_successes();
        fall = fall.max(cell.value() - least);
        rise = rise.max(most - cell.value());
    }
    let interval = Interval { value, low: low.min(value - fall), high: high.max(value + rise) };
    Estimate { interval, loadings }
}

/// A failure rate, with the errors that it shares with another on the same tables.
pub fn paired_rate(interval: Interval, cells: &[&Blocks]) -> Estimate {
    if cells.iter().any(|blocks| blocks.count() < FEWEST_SHARED_BLOCKS) {
        return interval.into();
    }
    let mut shared = [0.0; MOST_BLOCKS];
    for blocks in cells {
        let errors = blocks.errors(|sums| (sums.failures, sums.trials));
        shared.iter_mut().zip(errors).for_each(|(sum, error)| *sum += error);
    }
    let length = squares(&shared).sqrt().max(f64::MIN_POSITIVE) / TRUSTED_RATE_CORRELATION.sqrt();
    Estimate { interval, loadings: shared.map(|error| error / length) }
}

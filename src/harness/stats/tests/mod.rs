//! Seeded simulations of the coverage and the bias of every interval and rule. `--nocapture` prints them.

mod costs;
mod fits;
mod rules;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::*;

const RUNS: usize = 1000;
/// Three standard errors of a simulated coverage of 95%.
const SLACK: f64 = 0.021;

struct Outcome {
    coverage: f64,
    /// As a share of the true value, or absolute if that is 0.
    bias: f64,
    /// The standard error of that.
    noise: f64,
    /// The median width of the interval.
    width: f64,
}

fn simulate(name: &str, truth: f64, mut run: impl FnMut(&mut Pcg64) -> Interval) -> Outcome {
    let mut rng = Pcg64::seed_from_u64(1);
    let mut all: Vec<Interval> = (0..RUNS).map(|_| run(&mut rng)).collect();
    let covered = all.iter().filter(|found| found.low <= truth && truth <= found.high).count();
    let scale = if truth == 0.0 { 1.0 } else { truth.abs() };
    let errors = all.iter().map(|found| (found.value - truth) / scale);
    let errors: Vec<f64> = errors.filter(|error| error.is_finite()).collect();
    let count = errors.len() as f64;
    let bias = errors.iter().sum::<f64>() / count;
    let noise = errors.iter().map(|error| (error - bias).powi(2)).sum::<f64>().sqrt() / count;
    all.sort_by(|a, b| (a.high - a.low).total_cmp(&(b.high - b.low)));
    let width = (all[RUNS / 2].high - all[RUNS / 2].low) / scale;
    let coverage = covered as f64 / RUNS as f64;
    println!("{name:44} coverage {coverage:.3}  bias {bias:+.4} ± {noise:.4}  width {width:.3}");
    Outcome { coverage, bias, noise, width }
}

impl Outcome {
    #[track_caller]
    fn covers(self) -> Self {
        self.covers_in(0.95)
    }

    #[track_caller]
    fn covers_in(self, share: f64) -> Self {
        assert!(self.coverage >= share - SLACK, "coverage {}", self.coverage);
        self
    }

    #[track_caller]
    fn has_bias_below(self, most: f64) -> Self {
        assert!(self.bias.abs() <= most + 3.5 * self.noise, "bias {}", self.bias);
        self
    }
}

fn normal(rng: &mut Pcg64) -> f64 {
    let radius = (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt();
    radius * (std::f64::consts::TAU * rng.random::<f64>()).cos()
}

/// Times of mean 1.
#[derive(Clone, Copy, Debug)]
enum Law {
    LogNormal(f64),
    Pareto(f64),
    /// Attempts that fail with this chance, and then take five times as long, until one succeeds.
    Restarts(f64),
}

impl Law {
    fn draw(self, rng: &mut Pcg64) -> f64 {
        match self {
            Self::LogNormal(sigma) => (sigma * normal(rng) - sigma * sigma / 2.0).exp(),
            Self::Pareto(index) => {
                (1.0 - rng.random::<f64>()).powf(-1.0 / index) * (1.0 - 1.0 / index)
            }
            Self::Restarts(chance) => {
                let failed = std::iter::repeat_with(|| rng.random_bool(chance));
                let failures = failed.take_while(|&failed| failed).count() as f64;
                let mean = 1.0 + 5.0 * chance / (1.0 - chance);
                (1.0 + 5.0 * failures) / mean * Self::LogNormal(0.2).draw(rng)
            }
        }
    }
}

/// The clock's ticks in the unit of time.
const TICKS: f64 = 1e6;

#[derive(Default)]
struct Cell {
    blocks: Blocks,
    trials: u64,
    successes: u64,
    total: f64,
    dearest: f64,
    was_stopped: bool,
}

impl Cell {
    fn add(&mut self, time: f64, is_solved: bool) {
        let ticks = (time * TICKS).round();
        self.trials += 1;
        self.successes += u64::from(is_solved);
        self.total += ticks;
        self.dearest = self.dearest.max(ticks);
        let (successes, failures) = (is_solved.into(), (!is_solved).into());
        let sums =
            Sums { trials: 1, successes, failures, spent_ns: ticks as u64, ..Sums::default() };
        self.blocks.add(self.trials, sums);
    }

    fn per_success(&self) -> Costs<'_> {
        let spread = Spread::Blocks(&self.blocks, |sums| (sums.spent_ns, sums.successes));
        Costs { successes: Some(self.successes), spread, ..self.per_trial() }
    }

    fn per_trial(&self) -> Costs<'_> {
        let Self { trials, total, dearest, was_stopped, .. } = *self;
        let spread = Spread::Blocks(&self.blocks, |sums| (sums.spent_ns, sums.trials));
        Costs { trials, successes: None, total, dearest, spread, was_stopped }
    }

    fn rate(&self) -> Interval {
        let sample = [Sample::new(self.trials, self.trials - self.successes, 0)];
        Rate::new(&sample, &sample).into()
    }
}

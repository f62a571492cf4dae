//! How long a run will take on this machine, for `--dry-run`.
//!
//! No formula knows how often attempts fail, or how fast the kernels are here. So matrix products
//! are timed, and then a sample of trials, which says by what factor the cost model is off.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::cost::{Cost, product_seconds};
use super::pilot::with_pilot;
use super::stops::expected_trials;
use super::trial::Bench;
use crate::base::deadline::within;
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::base::system::{cores, cpu_time};
use crate::harness::config::Cell;
use crate::harness::store::Results;
use crate::math::field::Field;
use crate::math::linalg::{Matrix, warm_up};

const LONGEST_SAMPLING: f64 = 2.5;
const MOST_SAMPLES: u64 = 5000;
/// Many cheap trials say more than a few dear ones, which are sampled only if there are no others.
const CHEAP: f64 = 0.04;
const DEAREST_SAMPLED: f64 = 1.0;
/// A trial that takes longer counts as taking this long.
const PATIENCE: Duration = Duration::from_millis(1500);
/// With fewer trials, stored or sampled, a wider class of cells speaks for a cell.
const FEWEST_TRIALS: usize = 5;
const LONGEST_PRODUCT: f64 = 2e-3;
/// To draw the figures of one experiment in one characteristic.
const FIGURE_SECONDS: f64 = 0.3;

struct Job<'a> {
    cell: &'a Cell,
    missing: u64,
    model: Cost,
}

struct Sample<'a> {
    job: &'a Job<'a>,
    measured: Cost,
}

pub struct Forecast {
    /// The missing trials, less those that rules are expected to save.
    pub trials: u64,
    /// On the clock, for those and the report, if the machine is otherwise idle.
    pub seconds: f64,
}

pub fn forecast(stored: &Results) -> Forecast {
    let has_rules = stored.cells.iter().any(|cell| cell.experiment.may_stop());
    let pilot = has_rules.then(|| with_pilot(stored));
    let results = pilot.as_ref().unwrap_or(stored);
    let mut missing = stored.missing();
    for (cell, expected) in expected_trials(results).into_iter().enumerate() {
        let piloted = results.tallies[cell].trials - stored.tallies[cell].trials;
        missing[cell] = missing[cell].min(expected.saturating_add(piloted));
    }
    Forecast { trials: missing.iter().sum(), seconds: seconds_for(results, &missing) }
}

fn seconds_for(results: &Results, missing: &[u64]) -> f64 {
    let mut products: BTreeMap<u64, f64> = BTreeMap::new();
    let mut jobs = Vec::new();
    let mut seconds = 0.0;
    for ((cell, tally), &missing) in results.cells.iter().zip(&results.tallies).zip(missing) {
        if tally.trials >= FEWEST_TRIALS as u64 {
            seconds += tally.seconds_a_trial() * missing as f64;
        } else if missing > 0 {
            let product =
                products.entry(cell.field.order()).or_insert_with(|| time_product(cell.field));
            jobs.push(Job { cell, missing, model: cell.cost(*product) });
        }
    }
    let threads = results.manifest.threads.min(missing.iter().sum::<u64>().max(1) as usize);
    let samples = sample(&jobs, threads.min(cores()));
    seconds += corrected_seconds(&jobs, &samples);
    let parts: HashSet<(&str, u64)> = results
        .cells
        .iter()
        .map(|cell| (cell.experiment.name.as_str(), cell.field.characteristic().min(5)))
        .collect();
    seconds / threads as f64 + FIGURE_SECONDS * parts.len() as f64
}

/// Seconds for one multiplication inside a product of large matrices.
fn time_product(field: Field) -> f64 {
    warm_up(field);
    let size = ((LONGEST_PRODUCT / product_seconds(field)).cbrt() as usize).clamp(16, 256);
    let matrix = Matrix::random(field, size, size, &mut Rng::new(0, "forecast"));
    let once = |_| {
        let start = cpu_time();
        std::hint::black_box(matrix.times(&matrix));
        (cpu_time() - start).as_secs_f64()
    };
    (0..3).map(once).fold(f64::MAX, f64::min).max(1e-7) / (size as f64).powi(3)
}

impl Job<'_> {
    /// The chance to be sampled. The root is a compromise between many trials and dear ones.
    fn weight(&self) -> f64 {
        self.missing as f64 * self.model.search.sqrt()
    }

    fn seconds(&self, factors: Cost) -> f64 {
        let experiment = &self.cell.experiment;
        let bases = self.missing.div_ceil(experiment.trials_per_basis.get());
        let search =
            (self.model.search * factors.search).min(experiment.time_limit_s.unwrap_or(f64::MAX));
        bases as f64 * self.model.build * factors.build + self.missing as f64 * search
    }

    fn measure(&self, trial: u64) -> Option<Cost> {
        let mut bench = Bench::new(self.cell).ok()?;
        let start = cpu_time();
        let trial = within(Some(PATIENCE), || {
            bench.run(self.cell, trial, self.cell.seed(trial), &mut |_| {})
        })?;
        let build = trial.nanoseconds[0] as f64 / 1e9;
        Some(Cost { build, search: (cpu_time() - start).as_secs_f64() - build })
    }
}

/// Runs trials on as many threads as the run would, since threads slow each other down.
fn sample<'a>(jobs: &'a [Job<'a>], threads: usize) -> Vec<Sample<'a>> {
    let price = |job: &Job| job.model.build + job.model.search;
    let cheapest = jobs.iter().map(price).fold(f64::MAX, f64::min);
    let limit = (2.0 * cheapest).clamp(CHEAP, DEAREST_SAMPLED);
    let is_sampled = |job: &&Job| price(job) < limit && job.cell.algorithm.outside().is_none();
    let cheap: Vec<&Job> = jobs.iter().filter(is_sampled).collect();
    let running_total = |total: &mut f64, job: &&Job| {
        *total += job.weight();
        Some(*total)
    };
    let ends: Vec<f64> = cheap.iter().scan(0.0, running_total).collect();
    let total = ends.last().copied().unwrap_or(0.0);
    let modelled: f64 = jobs.iter().map(|job| job.seconds(Cost::UNIT)).sum();
    let stop =
        Instant::now() + Duration::from_secs_f64((modelled / 10.0).clamp(0.05, LONGEST_SAMPLING));
    let drawn = AtomicU64::new(1);
    let next = || {
        let number = drawn.fetch_add(1, Ordering::Relaxed);
        let has_time = Instant::now() < stop && number <= MOST_SAMPLES;
        // Multiples of the golden ratio are spread evenly, however few are taken.
        let place = (number as f64 * std::f64::consts::GOLDEN_RATIO).fract() * total;
        let job = *cheap.get(ends.partition_point(|&end| end < place)).filter(|_| has_time)?;
        Some(Sample { job, measured: job.measure(number)? })
    };
    std::thread::scope(|scope| {
        let work = || std::iter::from_fn(next).collect::<Vec<Sample>>();
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let workers: Vec<_> = (0..threads).map_while(spawn).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap_or_default()).collect()
    })
}

/// Measured over modelled time, each sample weighted against its chance to be drawn.
fn factor(samples: &[&Sample], part: fn(Cost) -> f64) -> f64 {
    let ratio_and_weight = |sample: &&Sample| {
        let modelled = part(sample.job.model);
        (modelled > 0.0)
            .then(|| (part(sample.measured) / modelled, modelled / sample.job.model.search.sqrt()))
    };
    let mut pairs: Vec<(f64, f64)> = samples.iter().filter_map(ratio_and_weight).collect();
    pairs.arrange_by(|a, b| b.0.total_cmp(&a.0));
    // One unlucky trial must not set the forecast.
    if pairs.len() >= FEWEST_TRIALS {
        pairs[0].0 = pairs[1].0;
    }
    let total: f64 = pairs.iter().map(|(_, weight)| weight).sum();
    if pairs.is_empty() {
        1.0
    } else {
        pairs.iter().map(|(ratio, weight)| ratio * weight / total).sum()
    }
}

/// How many of the things that most affect the cost two cells share, the weightiest first.
fn likeness(a: &Cell, b: &Cell) -> usize {
    let shared = [
        (a.field.characteristic() == 2) == (b.field.characteristic() == 2),
        a.algorithm == b.algorithm,
        (a.field.degree() == 1) == (b.field.degree() == 1),
        a.experiment.name == b.experiment.name,
        a.field == b.field,
    ];
    shared.into_iter().take_while(|&is_shared| is_shared).count()
}

/// The factors of the samples most like a cell.
fn factors_for(cell: &Cell, samples: &[Sample]) -> Cost {
    let likeness = |sample: &Sample| likeness(sample.job.cell, cell);
    let mut class: Vec<&Sample> = samples.iter().collect();
    class.arrange_by_key(|sample| Reverse(likeness(sample)));
    let least = class.get(FEWEST_TRIALS - 1).map_or(0, |sample| likeness(sample));
    class.retain(|sample| likeness(sample) >= least);
    Cost { build: factor(&class, |cost| cost.build), search: factor(&class, |cost| cost.search) }
}

/// The processor time of the jobs.
fn corrected_seconds(jobs: &[Job], samples: &[Sample]) -> f64 {
    let mut known: BTreeMap<(&str, String, u64), Cost> = BTreeMap::new();
    let mut seconds = 0.0;
    for job @ Job { cell, .. } in jobs {
        let class = (cell.experiment.name.as_str(), cell.algorithm.to_string(), cell.field.order());
        seconds += job.seconds(*known.entry(class).or_insert_with(|| factors_for(cell, samples)));
    }
    seconds
}

//! The mean failure probability of several cells, each with the same weight.

use special::Beta;

use super::estimate::Interval;
use super::interval::{TAIL, crossing, exact_interval};

/// A corrected share varies up to this much more than a plain one of as many trials.
const CORRECTED_WIDTH: f64 = 1.15;

/// The first attempts of one cell.
#[derive(Clone, Copy)]
pub struct Sample {
    pub trials: u64,
    pub failed: u64,
    pub timeouts: u64,
    /// The factor that makes its shares unbiased, if a rule decided the number of trials.
    pub correction: f64,
}

impl Sample {
    pub fn new(trials: u64, failed: u64, timeouts: u64) -> Self {
        Self { trials, failed, timeouts, correction: 1.0 }
    }

    /// Counts whose share is about the unbiased one.
    fn corrected(&self, hits: u64) -> Count {
        match self.correction {
            0.0 => (0, self.trials),
            factor => (hits, ((self.trials as f64 / factor).round() as u64).max(hits)),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Rate {
    /// The mean of the cells' shares of failed first attempts.
    pub share: f64,
    /// The same, without the bias that stopping gives.
    pub unbiased: f64,
    /// A 95% interval. Its upper end allows that every attempt that timed out would have failed.
    pub low: f64,
    pub high: f64,
    /// The unbiased share that timed out.
    pub timeouts: f64,
}

/// Hits and trials.
type Count = (u64, u64);

fn mean(counts: &[Count]) -> f64 {
    counts.iter().map(|&(hits, trials)| hits as f64 / trials as f64).sum::<f64>()
        / counts.len() as f64
}

impl Rate {
    /// `fair` has the cells of `all`, each without a trial that it was stopped on.
    pub fn new(all: &[Sample], fair: &[Sample]) -> Self {
        let mean_of = |samples: &[Sample], hits: fn(&Sample) -> f64| {
            let shares = samples.iter().map(|sample| hits(sample) / sample.trials as f64);
            shares.sum::<f64>() / samples.len() as f64
        };
        let share = mean_of(all, |sample| sample.failed as f64);
        let unbiased = mean_of(fair, |sample| sample.failed as f64 * sample.correction);
        // One cell's bias is small beside its interval, but that of many cells does not shrink.
        let ends = |hits: fn(&Sample) -> u64| match fair {
            [only] if only.correction > 0.0 => exact_interval(hits(only), only.trials),
            _ => corrected_interval(fair, hits),
        };
        Self {
            share,
            unbiased,
            low: ends(|sample| sample.failed).0.min(share).min(unbiased),
            high: ends(|sample| sample.failed + sample.timeouts).1.max(share).max(unbiased),
            timeouts: mean_of(fair, |sample| sample.timeouts as f64),
        }
    }

    /// Whether the only failures are those that stopped their cells, so that the estimate is 0.
    pub fn hides_failures(self) -> bool {
        self.unbiased == 0.0 && self.share > 0.0
    }

    /// The rate to show. If every attempt timed out, nothing is known.
    pub fn estimate(self) -> Option<f64> {
        (self.timeouts != 1.0).then_some(self.unbiased)
    }
}

impl From<Rate> for Interval {
    fn from(rate: Rate) -> Self {
        Self { value: rate.unbiased, low: rate.low, high: rate.high }
    }
}

fn corrected_interval(samples: &[Sample], hits: fn(&Sample) -> u64) -> (f64, f64) {
    let counts: Vec<Count> = samples.iter().map(|sample| sample.corrected(hits(sample))).collect();
    let (low, high) = interval(&counts);
    if samples.iter().all(|sample| sample.correction == 1.0) {
        return (low, high);
    }
    let centre = mean(&counts);
    let widened = |end: f64| (centre + CORRECTED_WIDTH * (end - centre)).clamp(0.0, 1.0);
    (widened(low), widened(high))
}

/// With equal trials, the exact interval on the total is conservative for the mean.
fn interval(counts: &[Count]) -> (f64, f64) {
    if counts.iter().all(|count| count.1 == counts[0].1) {
        let total = counts.iter().fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
        return exact_interval(total.0, total.1);
    }
    let misses: Vec<Count> = counts.iter().map(|&(hits, trials)| (trials - hits, trials)).collect();
    (1.0 - upper_end(&misses), upper_end(counts))
}

/// The exact upper end is a quantile of the hits' share of a random total, in which each trial and
/// one more hit have exponential masses. Here each mass has its trial's weight, and the extra hit
/// the largest weight. A beta distribution with the same mean and variance stands in for that share.
fn upper_end(counts: &[Count]) -> f64 {
    if counts.iter().all(|&(hits, trials)| hits == trials) {
        return 1.0;
    }
    let weight = |trials: u64| 1.0 / (counts.len() as f64 * trials as f64);
    let squares = |part: fn(Count) -> u64| -> f64 {
        counts.iter().map(|&count| part(count) as f64 * weight(count.1).powi(2)).sum()
    };
    let extra = counts.iter().map(|count| weight(count.1)).fold(0.0, f64::max);
    let centre = (mean(counts) + extra) / (1.0 + extra);
    let of_hits = squares(|(hits, _)| hits) + extra * extra;
    let of_misses = squares(|(hits, trials)| trials - hits);
    let variance =
        ((1.0 - centre).powi(2) * of_hits + centre.powi(2) * of_misses) / (1.0 + extra).powi(2);
    let size = centre * (1.0 - centre) / variance;
    let (a, b) = (centre * size, (1.0 - centre) * size);
    let ln_beta = a.ln_beta(b);
    // No quantile lies this many deviations out, and the series is slow far from the centre.
    let limit = (centre + 8.0 * variance.sqrt()).min(1.0);
    crossing(centre, limit, |p| p.inc_beta(a, b, ln_beta) >= 1.0 - TAIL)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    const RUNS: usize = 2000;

    /// Cells as (trials, probability). Returns the coverage, the mean estimate and the mean width.
    fn simulate(cells: &[(u64, f64)], stop_after: u64) -> (f64, f64, f64) {
        let mut rng = Pcg64::seed_from_u64(1);
        let truth = cells.iter().map(|cell| cell.1).sum::<f64>() / cells.len() as f64;
        let (mut covered, mut estimates, mut widths) = (0.0, 0.0, 0.0);
        for _ in 0..RUNS {
            let (mut all, mut fair) = (Vec::new(), Vec::new());
            for &(most, probability) in cells {
                let mut sample = Sample::new(0, 0, 0);
                while sample.trials < most && sample.failed < stop_after {
                    sample.trials += 1;
                    sample.failed += u64::from(rng.random_bool(probability));
                }
                all.push(sample);
                let last = u64::from(sample.failed == stop_after && sample.trials > 1);
                fair.push(Sample::new(sample.trials - last, sample.failed - last, 0));
            }
            let rate = Rate::new(&all, &fair);
            covered += f64::from(rate.low <= truth && truth <= rate.high);
            estimates += rate.unbiased;
            widths += rate.high - rate.low;
        }
        (covered / RUNS as f64, estimates / RUNS as f64 - truth, widths / RUNS as f64)
    }

    #[test]
    fn intervals_cover_the_mean_and_estimates_are_unbiased() {
        let never = u64::MAX;
        let many: Vec<(u64, f64)> = (0..30).map(|i| (2 + i * i / 4, i as f64 / 40.0)).collect();
        let designs: [(&[(u64, f64)], u64); 13] = [
            (&[(40, 0.5), (40, 0.5)], never),
            (&[(40, 0.01), (40, 0.9), (40, 0.3)], never),
            (&[(5, 0.5), (1000, 0.5)], never),
            (&[(5, 0.9), (1000, 0.01)], never),
            (&[(3, 0.05), (500, 0.001), (500, 0.0)], never),
            (&[(1, 0.3), (200, 0.3), (200, 0.99)], never),
            (&[(200, 0.4), (400, 0.5), (800, 0.6)], never),
            (&[(100, 0.01), (1000, 0.005)], never),
            (&many, never),
            (&[(500, 0.2)], 3),
            (&[(500, 0.8), (500, 0.05), (500, 0.002)], 5),
            (&[(500, 0.3); 20], 2),
            (&[(500, 0.3); 8], 1),
        ];
        // Three standard errors of the simulation.
        let slack = 3.0 * (0.95 * 0.05 / RUNS as f64).sqrt();
        for (cells, stop_after) in designs {
            let (coverage, bias, width) = simulate(cells, stop_after);
            assert!(coverage >= 0.95 - slack, "{cells:?}, {stop_after}: coverage {coverage}");
            assert!(bias.abs() < width / 50.0, "{cells:?}, {stop_after}: bias {bias}");
        }
    }

    #[test]
    fn the_weighted_interval_is_the_exact_one_for_equal_cells() {
        for counts in [[(0, 10), (0, 10)], [(3, 10), (9, 10)], [(1, 5_000_000), (2, 5_000_000)]] {
            let exact = interval(&counts).1;
            assert!((upper_end(&counts) / exact - 1.0).abs() < 1e-6, "{counts:?}");
        }
    }

    #[test]
    fn the_weighted_interval_is_hardly_wider_than_the_normal_one_for_large_cells() {
        let (low, high) = interval(&[(500_000, 1_000_000), (2_000_000, 4_000_000)]);
        let normal = 2.0 * 1.96 * (0.25 / 1e6 + 0.25 / 4e6_f64).sqrt() / 2.0;
        assert!(((high - low) / normal - 1.0).abs() < 0.01, "{low} to {high}");
    }

    #[test]
    fn timeouts_widen_the_interval_and_are_no_failures() {
        let samples = [Sample::new(10, 0, 10)];
        let rate = Rate::new(&samples, &samples);
        assert_eq!((rate.share, rate.low, rate.high, rate.timeouts), (0.0, 0.0, 1.0, 1.0));
    }
}

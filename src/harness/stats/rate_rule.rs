//! When a failure rate is known well enough, and an estimate that stopping there does not bias.
//!
//! A rule is applied at *looks*: after each of the first 20 trials, and then after every 5% more.

use super::interval::{NORMAL, TAIL, at_least, at_most, binomial};
use super::mean_share::Sample;

/// Each look has this many times as many trials as lie between it and the next.
const TRIALS_PER_STEP: u64 = 20;
/// The part of `TAIL` that goes to stopping below a bound with no failure at all.
const TAIL_WITHOUT_FAILURE: f64 = 0.02;
/// With more, stopping moves a rate by under a ten-thousandth of itself.
const MOST_CORRECTED_FAILURES: u64 = 20_000;
/// Counts that are this much less likely than the likeliest are left out.
const NEGLIGIBLE: f64 = 1e-13;

/// The numbers of trials at which rules are applied.
pub fn looks() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1u64), |trials| trials.checked_add(trials.div_ceil(TRIALS_PER_STEP)))
}

/// A cell stops when either part is met.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct RateRule {
    /// The 95% interval lies within this share of the rate.
    pub precision: Option<f64>,
    /// The rate lies below this.
    pub stop_below: Option<f64>,
}

impl RateRule {
    pub fn is_set(self) -> bool {
        self != Self::default()
    }

    pub fn is_met(self, sample: Sample) -> bool {
        self.is_precise(sample) || self.is_below(sample)
    }

    pub fn is_precise(self, Sample { trials, failed, timeouts, .. }: Sample) -> bool {
        let Some(precision) = self.precision.filter(|_| failed > 0) else { return false };
        let share = failed as f64 / trials as f64;
        let (least, most) = (share * (1.0 - precision), share * (1.0 + precision));
        (most >= 1.0 || at_most(failed + timeouts, trials, most) <= TAIL)
            && at_least(failed, trials, least) <= TAIL
    }

    /// To stop whenever the 95% interval is below the bound would err far more often than in 2.5%
    /// of cells. So each number of failures gets a part of that risk, and the parts add up to it.
    fn is_below(self, sample: Sample) -> bool {
        let unfinished = sample.failed + sample.timeouts;
        let risk = match unfinished as f64 {
            0.0 => TAIL_WITHOUT_FAILURE,
            count => (TAIL - TAIL_WITHOUT_FAILURE) / (count * (count + 1.0)),
        };
        self.stop_below.is_some_and(|bound| at_most(unfinished, sample.trials, bound) <= risk)
    }

    /// The first look at which the rule can be met, if there is any up to `most`.
    pub fn fewest_trials(self, most: u64) -> Option<u64> {
        let can_be_met = |&trials: &u64| {
            [0, trials].into_iter().any(|failed| self.is_met(Sample::new(trials, failed, 0)))
        };
        looks().take_while(|&look| look <= most).find(can_be_met)
    }

    /// About how many trials a cell will take, if they go on failing as they have.
    pub fn expected_trials(self, Sample { trials, failed, .. }: Sample) -> f64 {
        // With no failure so far, the next trial is supposed to be one.
        let rate = failed.max(1) as f64 / (trials + u64::from(failed == 0)) as f64;
        let for_precision = self.precision.map(|precision| {
            ((NORMAL / precision).powi(2) * (1.0 - rate) - TAIL.ln() / precision) / rate
        });
        let for_bound = self.stop_below.map(|bound| match failed {
            0 => -TAIL_WITHOUT_FAILURE.ln() / bound,
            // The risks are about those of 3.5 standard deviations.
            _ => bound * (3.5 / (bound - rate).max(0.0)).powi(2),
        });
        for_precision.into_iter().chain(for_bound).fold(f64::INFINITY, f64::min)
    }

    /// The chance that the first trial failed, given the counts and that no earlier look met the
    /// rule. The first trial is unbiased, and so this is (Girshick, Mosteller and Savage, 1946).
    pub fn unbiased_share(self, failed: u64, trials: u64) -> f64 {
        let share = failed as f64 / trials as f64;
        if failed == 0 || failed == trials || failed > MOST_CORRECTED_FAILURES {
            return share;
        }
        // The answer is the same for any rate, and this one keeps the paths that matter likely.
        let mut paths = Paths { fewest: 0, chances: vec![(1.0 - share, 0.0), (share, share)] };
        let mut ends = looks().take_while(|&look| look < trials).chain([trials]).peekable();
        while let (Some(look), Some(&next)) = (ends.next(), ends.peek()) {
            paths.trim(|count| count > failed || self.is_met(Sample::new(look, count, 0)));
            paths = paths.extended(next - look, share);
        }
        let end =
            failed.checked_sub(paths.fewest).and_then(|more| paths.chances.get(more as usize));
        end.filter(|(all, _)| *all > 0.0).map_or(share, |(all, first_failed)| first_failed / all)
    }
}

/// For each number of failures from `fewest` on, the chance that a cell has it and goes on, and the
/// chance that its first trial failed too.
struct Paths {
    fewest: u64,
    chances: Vec<(f64, f64)>,
}

impl Paths {
    /// Rules stop the highest and the lowest counts.
    fn trim(&mut self, is_stopped: impl Fn(u64) -> bool) {
        let likeliest = self.chances.iter().map(|chance| chance.0).fold(0.0, f64::max);
        let goes_on = |&more: &usize| {
            self.chances[more].0 > NEGLIGIBLE * likeliest && !is_stopped(self.fewest + more as u64)
        };
        let start = (0..self.chances.len()).find(goes_on).unwrap_or(0);
        let end = (0..self.chances.len()).rfind(goes_on).map_or(0, |last| last + 1);
        self.chances = self.chances[start..end].to_vec();
        self.fewest += start as u64;
    }

    fn extended(&self, trials: u64, rate: f64) -> Self {
        let mean = trials as f64 * rate;
        let reach = 8.0 * mean.sqrt() + 12.0;
        let (fewest, most) = ((mean - reach) as u64, ((mean + reach) as u64).min(trials));
        let mut chances = vec![(0.0, 0.0); self.chances.len() + (most - fewest) as usize];
        for (more, failures) in (fewest..=most).enumerate() {
            let step = binomial(failures as f64, trials as f64, rate);
            for (after, before) in chances[more..].iter_mut().zip(&self.chances) {
                after.0 += step * before.0;
                after.1 += step * before.1;
            }
        }
        Self { fewest: self.fewest + fewest, chances }
    }
}

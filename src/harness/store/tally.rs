//! What the rows of a cell add up to, in memory that hardly grows with their number.

use hdrhistogram::Histogram;

use super::trial_set::TrialSet;
use super::{Counters, FirstAttempts, Outcome, Trial};
use crate::solve::search::Failure;

/// A histogram takes as much room as this many times, so shorter lists are kept as they are.
const LIST_UP_TO: usize = 4096;
/// In nanoseconds. A finer step may be the clock's own, or chance.
const FINEST_ROUNDING: u64 = 10_000;
/// Fewer round times than this may be round by chance.
const ROUND_BEYOND_CHANCE: u64 = 3;
/// Failed trials of each outcome that a cell remembers for the report.
const LISTED_FAILURES: usize = 3;

#[derive(Clone, Copy)]
pub struct FailedRow {
    /// The data row in `trials.csv`, from 1.
    pub row: u64,
    pub trial: u64,
    pub seed: u64,
    pub outcome: Outcome,
}

#[derive(Clone, Default)]
pub struct Tally {
    pub done: TrialSet,
    pub trials: u64,
    pub successes: u64,
    pub timeouts: u64,
    pub rejected: u64,
    pub panics: u64,
    pub attempts: u64,
    pub first: FirstAttempts,
    /// Failed attempts, in the order of [`Failure::ALL`].
    pub reasons: [u64; Failure::ALL.len()],
    pub levels: u64,
    pub tries: u64,
    pub counters: Counters,
    pub failed_rows: Vec<FailedRow>,
    /// Total time to build, to solve and to verify.
    nanoseconds: [u128; 3],
    solve_range: Option<(u64, u64)>,
    /// The largest power of ten that divides every solve time, unless all are 0.
    solve_step: Option<u64>,
    /// Whether the study as a whole has too many round times for chance.
    is_among_rounded: bool,
    recent_times: Vec<u64>,
    earlier_times: Option<Histogram<u64>>,
}

impl Tally {
    /// Counts the trial in data row `row`, unless its number was counted before.
    pub fn add(&mut self, trial: &Trial, row: u64) -> bool {
        if !self.done.insert(trial.number) {
            return false;
        }
        let outcome = trial.outcome;
        self.trials += 1;
        self.first.add(trial);
        self.successes += u64::from(outcome == Outcome::Success);
        self.timeouts += u64::from(outcome == Outcome::Failed(Failure::Timeout));
        self.rejected += u64::from(outcome == Outcome::Failed(Failure::Rejected));
        self.panics += u64::from(outcome == Outcome::Panic);
        self.attempts = self.attempts.saturating_add(trial.attempts.max(1));
        trial.failed_attempts.iter().for_each(|&(reason, _)| self.reasons[reason as usize] += 1);
        // Rows of toral 0.1.0 do not list a rejected attempt.
        let unlisted = (trial.failed_attempts.len() as u64) < trial.attempts;
        if unlisted && outcome == Outcome::Failed(Failure::Rejected) {
            self.reasons[Failure::Rejected as usize] += 1;
        }
        self.levels += trial.tries.iter().filter(|&&tries| tries > 0).count() as u64;
        self.tries += trial.tries.iter().copied().map(u64::from).sum::<u64>();
        trial.counters.iter().for_each(|(name, count)| self.counters.add(name, count));
        let listed = || self.failed_rows.iter().filter(|listed| listed.outcome == outcome).count();
        if outcome != Outcome::Success && listed() < LISTED_FAILURES {
            self.failed_rows.push(FailedRow {
                row,
                trial: trial.number,
                seed: trial.seed,
                outcome,
            });
        }
        self.add_times(trial.nanoseconds);
        true
    }

    fn add_times(&mut self, nanoseconds: [u64; 3]) {
        self.nanoseconds
            .iter_mut()
            .zip(nanoseconds)
            .for_each(|(total, time)| *total += u128::from(time));
        let solve = nanoseconds[1];
        self.solve_range =
            Some(self.solve_range.map_or((solve, solve), |(a, b)| (a.min(solve), b.max(solve))));
        if solve > 0 {
            let step = self.solve_step.get_or_insert(10u64.pow(solve.ilog10()));
            while !solve.is_multiple_of(*step) {
                *step /= 10;
            }
        }
        self.recent_times.push(solve);
        if self.recent_times.len() == LIST_UP_TO {
            self.earlier_times = Some(Self::solve_times([&*self]));
            self.recent_times.clear();
        }
    }

    /// Trials with no verified answer, whether they failed or timed out.
    pub fn unsolved(&self) -> u64 {
        self.trials - self.successes
    }

    /// Trials that ended on a twisted H.
    pub fn twisted(&self) -> u64 {
        self.reasons[Failure::Twisted as usize]
    }

    pub fn failures(&self) -> u64 {
        self.unsolved() - self.timeouts
    }

    /// Total seconds to build, to solve and to verify.
    pub fn seconds(&self) -> [f64; 3] {
        self.nanoseconds.map(|total| total as f64 / 1e9)
    }

    pub fn solve_mean(&self) -> f64 {
        self.seconds()[1] / self.trials as f64
    }

    /// Whether rounding may have moved the mean solve time by a tenth or more.
    pub fn has_coarse_times(&self) -> bool {
        let Some(step) = self.solve_step else { return true };
        let is_beyond_chance = self.trials >= ROUND_BEYOND_CHANCE || self.is_among_rounded;
        let is_coarse = self.nanoseconds[1] < 5 * u128::from(step) * u128::from(self.trials);
        self.has_round_times() && is_beyond_chance && is_coarse
    }

    fn has_round_times(&self) -> bool {
        self.solve_step.is_none_or(|step| step >= FINEST_ROUNDING)
    }

    /// Tells the cells of a study whether over a tenth of its times are round.
    pub fn note_rounding(tallies: &mut [Self]) {
        let all: u64 = tallies.iter().map(|tally| tally.trials).sum();
        let round: u64 =
            tallies.iter().filter(|tally| tally.has_round_times()).map(|tally| tally.trials).sum();
        let is_rounded = round >= ROUND_BEYOND_CHANCE && 10 * round > all;
        tallies.iter_mut().for_each(|tally| tally.is_among_rounded = is_rounded);
    }

    /// The shortest and the longest solve time, in seconds.
    pub fn solve_extremes(&self) -> (f64, f64) {
        self.solve_range.map_or((0.0, 0.0), |(least, most)| (least as f64 / 1e9, most as f64 / 1e9))
    }

    /// The solve times of some cells in nanoseconds, to within 1%.
    pub fn solve_times<'a>(tallies: impl IntoIterator<Item = &'a Self>) -> Histogram<u64> {
        let mut times = Histogram::new(2).expect("two significant figures are allowed");
        for tally in tallies {
            if let Some(earlier) = &tally.earlier_times {
                times.add(earlier).expect("the histogram grows as needed");
            }
            for &time in &tally.recent_times {
                times.record(time).unwrap_or_else(|_| times.saturating_record(time));
            }
        }
        times
    }

    /// Quantiles of the solve time, in seconds.
    pub fn solve_quantiles<const N: usize>(&self, quantiles: [f64; N]) -> [f64; N] {
        let (times, (least, most)) = (Self::solve_times([self]), self.solve_extremes());
        quantiles
            .map(|quantile| (times.value_at_quantile(quantile) as f64 / 1e9).clamp(least, most))
    }
}

//! What the rows of a cell add up to, in memory that hardly grows with their number.

use super::stopping::Watch;
use super::summarised::Summarised;
use super::times::Times;
use super::trial_set::TrialSet;
use super::{Counters, DetailSums, FirstAttempts, Outcome, Trial};
use crate::harness::config::Cell;
use crate::harness::stats::{Blocks, Costs, QUANTILES, Spread, Sums};
use crate::solve::search::Failure;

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
    pub details: DetailSums,
    pub failed_rows: Vec<FailedRow>,
    pub blocks: Blocks,
    /// The solve times of the trials that were solved, and of the others.
    pub solved_times: Times,
    unsolved_times: Times,
    pub watch: Watch,
    /// What stands in for the rows, if only `summary.csv` was read.
    pub summarised: Option<Summarised>,
    /// Total time to build, to solve and to verify.
    pub(super) nanoseconds: [u128; 3],
    solve_squares: f64,
    pub(super) solve_range: Option<(u64, u64)>,
    /// The most time, with verification, and the most tries of one trial.
    pub(super) most_spent: u64,
    most_tries: u64,
    /// The largest power of ten that divides every solve time, unless all are 0.
    pub(super) solve_step: Option<u64>,
    /// Whether the study as a whole has too many round times for chance.
    is_among_rounded: bool,
}

/// In other tasks, the solve time includes verification.
pub(super) fn verifies_apart(cell: &Cell) -> bool {
    cell.experiment.task.is_torus()
}

impl Tally {
    /// Counts the trial in data row `row`, unless its number was counted before.
    pub fn add(&mut self, cell: &Cell, trial: &Trial, row: u64) -> bool {
        if !self.done.insert(trial.number) {
            return false;
        }
        let outcome = trial.outcome;
        self.trials += 1;
        let has_failed = self.first.add(trial);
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
        let tries: u64 = trial.tries.iter().copied().map(u64::from).sum();
        self.tries += tries;
        self.most_tries = self.most_tries.max(tries);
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
        self.details.add(trial);
        let [_, solve_ns, verify_ns] = trial.nanoseconds;
        let spent_ns = solve_ns + if verifies_apart(cell) { verify_ns } else { 0 };
        self.most_spent = self.most_spent.max(spent_ns);
        let is_solved = outcome == Outcome::Success;
        if is_solved { &mut self.solved_times } else { &mut self.unsolved_times }.add(solve_ns);
        let (successes, failures) = (is_solved.into(), has_failed.into());
        self.blocks
            .add(trial.number, Sums { trials: 1, successes, failures, tries, solve_ns, spent_ns });
        true
    }

    fn add_times(&mut self, nanoseconds: [u64; 3]) {
        self.nanoseconds
            .iter_mut()
            .zip(nanoseconds)
            .for_each(|(total, time)| *total += u128::from(time));
        let solve = nanoseconds[1];
        self.solve_squares += (solve as f64 / 1e9).powi(2);
        self.solve_range =
            Some(self.solve_range.map_or((solve, solve), |(a, b)| (a.min(solve), b.max(solve))));
        if solve > 0 {
            let step = self.solve_step.get_or_insert(10u64.pow(solve.ilog10()));
            while !solve.is_multiple_of(*step) {
                *step /= 10;
            }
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

    /// The standard deviation of the solve times, in seconds. It takes two rows.
    pub fn solve_deviation(&self) -> Option<f64> {
        let trials = self.trials as f64;
        let variance = (self.solve_squares - trials * self.solve_mean().powi(2)) / (trials - 1.0);
        (self.trials > 1 && self.summarised.is_none()).then(|| variance.max(0.0).sqrt())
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

    /// The mean time to build, solve and verify, in a cell that has trials.
    pub fn seconds_a_trial(&self) -> f64 {
        self.seconds().iter().sum::<f64>() / self.trials as f64
    }

    /// The [`QUANTILES`] of the solve times of all trials, in seconds.
    pub fn solve_quantiles(&self) -> [f64; 3] {
        if let Some(summary) = self.summarised {
            return summary.quantiles;
        }
        let times = Times::histogram(&[&self.solved_times, &self.unsolved_times]);
        let (least, most) = self.solve_extremes();
        QUANTILES
            .map(|quantile| (times.value_at_quantile(quantile) as f64 / 1e9).clamp(least, most))
    }

    /// The solve time of a trial, in nanoseconds.
    pub fn solve_costs(&self) -> Costs<'_> {
        Costs {
            trials: self.trials,
            successes: None,
            total: self.nanoseconds[1] as f64,
            dearest: self.solve_range.unwrap_or_default().1 as f64,
            spread: match self.summarised {
                Some(_) => Spread::AtMost(self.greatest_deviation()),
                None => Spread::Blocks(&self.blocks, |sums| (sums.solve_ns, sums.trials)),
            },
            was_stopped: self.watch.has_stopped() && self.first.failed() > 0,
        }
    }

    /// The time for each success, with verification, in nanoseconds.
    pub fn success_costs(&self, cell: &Cell) -> Costs<'_> {
        let verifying = if verifies_apart(cell) { self.nanoseconds[2] as f64 } else { 0.0 };
        Costs {
            successes: Some(self.successes),
            total: self.nanoseconds[1] as f64 + verifying,
            dearest: self.most_spent as f64,
            spread: match self.summarised {
                // A summary has only the mean time to verify, which is taken for its deviation too.
                Some(_) => {
                    Spread::AtMost(self.greatest_deviation() + verifying / self.trials as f64)
                }
                None => Spread::Blocks(&self.blocks, |sums| (sums.spent_ns, sums.successes)),
            },
            ..self.solve_costs()
        }
    }

    /// The tries for each success.
    pub fn try_costs(&self) -> Costs<'_> {
        Costs {
            successes: Some(self.successes),
            total: self.tries as f64,
            dearest: self.most_tries as f64,
            spread: match self.summarised {
                Some(_) => Spread::Unknown,
                None => Spread::Blocks(&self.blocks, |sums| (sums.tries, sums.successes)),
            },
            ..self.solve_costs()
        }
    }

    /// The most that solve times with this mean and range can deviate, by Bhatia and Davis.
    fn greatest_deviation(&self) -> f64 {
        let (least, most) = self.solve_range.unwrap_or_default();
        let trials = self.trials as f64;
        let mean = self.nanoseconds[1] as f64 / trials;
        let variance = ((most as f64 - mean) * (mean - least as f64)).max(0.0);
        (variance * trials / (trials - 1.0).max(1.0)).sqrt()
    }
}

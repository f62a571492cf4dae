//! How the first attempts of a cell's trials ended. Each is one draw of a fixed probability, while
//! later attempts are made only after a failure.

use std::collections::BTreeMap;

use super::trial_set::TrialSet;
use super::{Outcome, Trial};
use crate::harness::config::Death;
use crate::harness::stats::Sample;
use crate::solve::search::Failure;

#[derive(Clone, Copy)]
enum End {
    Solved,
    TimedOut,
    Died(Death),
}

#[derive(Clone, Default)]
pub struct FirstAttempts {
    pub trials: u64,
    pub timeouts: u64,
    pub deaths: BTreeMap<Death, u64>,
    /// The highest trial number, and how its first attempt ended.
    last: Option<(u64, End)>,
    failed_numbers: TrialSet,
    timed_out_numbers: TrialSet,
}

fn end_of(trial: &Trial) -> End {
    match (trial.failed_attempts.first(), trial.outcome) {
        (Some((Failure::Timeout, _)), _) => End::TimedOut,
        (Some(&(reason, torus_dim)), _) => End::Died(Death { reason: reason.name(), torus_dim }),
        (None, Outcome::Success) => End::Solved,
        (None, outcome) => End::Died(Death { reason: outcome.name(), torus_dim: trial.torus_dim }),
    }
}

impl FirstAttempts {
    pub fn of_counts(trials: u64, timeouts: u64, deaths: BTreeMap<Death, u64>) -> Self {
        Self { trials, timeouts, deaths, ..Self::default() }
    }

    /// Says whether the first attempt failed.
    pub fn add(&mut self, trial: &Trial) -> bool {
        let end = end_of(trial);
        self.trials += 1;
        match end {
            End::Solved => {}
            End::TimedOut => {
                self.timeouts += 1;
                self.timed_out_numbers.insert(trial.number);
            }
            End::Died(death) => {
                *self.deaths.entry(death).or_default() += 1;
                self.failed_numbers.insert(trial.number);
            }
        }
        if self.last.is_none_or(|(number, _)| number < trial.number) {
            self.last = Some((trial.number, end));
        }
        matches!(end, End::Died(_))
    }

    pub fn sample(&self) -> Sample {
        Sample::new(self.trials, self.failed(), self.timeouts)
    }

    /// Counts the trial of this number in `sample` too.
    pub fn count_in(&self, sample: &mut Sample, number: u64) {
        sample.trials += 1;
        sample.failed += u64::from(self.failed_numbers.contains(number));
        sample.timeouts += u64::from(self.timed_out_numbers.contains(number));
    }

    pub fn failed(&self) -> u64 {
        self.deaths.values().sum()
    }

    /// A cell that stops at its N-th failure ends on a failure by design. The trials before that
    /// one are in random order, so their shares are unbiased.
    pub fn without_last(&self) -> Self {
        let mut rest = Self::of_counts(self.trials, self.timeouts, self.deaths.clone());
        if let Some((_, end)) = self.last.filter(|_| self.trials > 1) {
            rest.trials -= 1;
            match end {
                End::Solved => {}
                End::TimedOut => rest.timeouts -= 1,
                End::Died(death) => *rest.deaths.entry(death).or_insert(1) -= 1,
            }
        }
        rest
    }
}

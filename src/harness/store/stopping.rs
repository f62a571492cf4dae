//! Whether a cell has met a rule that stops it, and the bias that this leaves in its rate.
//!
//! Rules see a cell's rows in trial order, so threads cannot matter. A shard applies them to its own.

use std::sync::OnceLock;

use super::Tally;
use crate::harness::config::{Cell, Experiment};
use crate::harness::stats::{
    FEWEST_TIMED_TRIALS, RateRule, Sample, expected_timed_trials, looks, mean_cost,
};

/// The rule that stopped a cell.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Stop {
    Failures,
    Precision,
    Below,
    TimePrecision,
}

impl Stop {
    pub const ALL: [Self; 4] = [Self::Failures, Self::Precision, Self::Below, Self::TimePrecision];

    /// Its key in a config.
    pub fn name(self) -> &'static str {
        ["stop_after_failures", "precision", "stop_below", "time_precision"][self as usize]
    }

    fn of_rate(rule: RateRule, sample: Sample) -> Self {
        if rule.is_precise(sample) { Self::Precision } else { Self::Below }
    }
}

#[derive(Clone, Default)]
pub struct Watch {
    pub stop: Option<Stop>,
    /// Whether the rule for the rate was met before the last row.
    has_surplus: bool,
    /// The first look that is not behind the rows.
    next_look: u64,
    /// What the latest look expected the rule for times to take.
    trials_for_time: f64,
    correction: OnceLock<f64>,
}

impl Watch {
    pub(super) fn known(stop: Option<Stop>, correction: f64) -> Self {
        Self { stop, correction: correction.into(), ..Self::default() }
    }

    pub fn has_stopped(&self) -> bool {
        self.stop.is_some()
    }

    pub fn trials_for_time(&self) -> f64 {
        self.trials_for_time.max(FEWEST_TIMED_TRIALS as f64)
    }
}

impl Tally {
    /// Applies the rules after one more trial.
    pub fn apply_rules(&mut self, experiment: &Experiment, is_shard: bool) {
        self.watch.correction.take();
        if self.has_its_failures(experiment) {
            self.watch.stop = Some(Stop::Failures);
            return;
        }
        if !experiment.has_precision_rule() || self.watch.has_stopped() {
            return;
        }
        if self.watch.next_look < self.trials {
            self.watch.next_look = looks().find(|&look| look >= self.trials).unwrap_or(u64::MAX);
        }
        if self.watch.next_look != self.trials || !(is_shard || self.done.last() == self.trials) {
            return;
        }
        let is_timed = self.has_precise_time(experiment.time_precision);
        let (rule, sample) = (experiment.rate_rule(), self.first.sample());
        if rule.is_set() && !rule.is_met(sample) {
            return;
        }
        self.watch.stop = match experiment.time_precision {
            Some(_) if !is_timed => None,
            Some(_) if self.watch.has_surplus || !rule.is_set() => Some(Stop::TimePrecision),
            _ => Some(Stop::of_rate(rule, sample)),
        };
        self.watch.has_surplus |= rule.is_set() && !self.watch.has_stopped();
    }

    pub(super) fn has_its_failures(&self, experiment: &Experiment) -> bool {
        experiment.stop_after_failures.is_some_and(|limit| self.unsolved() >= limit)
    }

    fn has_precise_time(&mut self, precision: Option<f64>) -> bool {
        let Some(precision) = precision.filter(|_| self.trials >= FEWEST_TIMED_TRIALS) else {
            return false;
        };
        let mean = mean_cost(&[self.solve_costs()]).interval;
        self.watch.trials_for_time = expected_timed_trials(precision, self.trials, mean);
        mean.precision() <= precision
    }

    /// Applies the rules to stored rows, which may have been made under others.
    pub fn review(&mut self, experiment: &Experiment, is_shard: bool) {
        let rule = experiment.rate_rule();
        let met = self.first_meeting(rule, is_shard).filter(|sample| sample.trials < self.trials);
        self.watch = Watch { has_surplus: met.is_some(), ..Watch::default() };
        if experiment.time_precision.is_none() {
            self.watch.stop = met.map(|sample| Stop::of_rate(rule, sample));
        }
        self.has_precise_time(experiment.time_precision);
        self.apply_rules(experiment, is_shard);
    }

    /// The counts at the first look that meets the rule, unless a trial before that is missing.
    pub(super) fn first_meeting(&self, rule: RateRule, is_shard: bool) -> Option<Sample> {
        let mut numbers = self.done.iter();
        let mut sample = Sample::new(0, 0, 0);
        for look in looks().take_while(|&look| rule.is_set() && look <= self.trials) {
            while sample.trials < look {
                let number =
                    numbers.next().filter(|&next| is_shard || next == sample.trials + 1)?;
                self.first.count_in(&mut sample, number);
            }
            if rule.is_met(sample) {
                return Some(sample);
            }
        }
        None
    }

    /// The factor that makes the shares of failed first attempts unbiased. A cell that stopped at a
    /// number of failures leaves out its last trial instead.
    pub fn correction(&self, cell: &Cell) -> f64 {
        *self.watch.correction.get_or_init(|| {
            let Sample { trials, failed, timeouts, .. } = self.first.sample();
            if failed == 0 || timeouts > 0 || self.watch.stop == Some(Stop::Failures) {
                return 1.0;
            }
            let own = Some(cell.experiment.rate_rule())
                .filter(|rule| rule.is_set() && !self.watch.has_surplus);
            let has_ended_it = |&rule: &RateRule| {
                self.first_meeting(rule, true).is_some_and(|met| met.trials == trials)
            };
            let rule = own.or_else(|| cell.earlier_rules.iter().copied().find(has_ended_it));
            rule.map_or(1.0, |rule| {
                rule.unbiased_share(failed, trials) * trials as f64 / failed as f64
            })
        })
    }
}

//! Rows that no trial can have written, as an edit leaves them.

use super::{Outcome, Trial};
use crate::harness::config::{Cell, Source, Task};
use crate::solve::search::Failure;

/// Those that a message names. The rest are only counted.
const MOST_NAMED: usize = 5;

#[derive(Clone, Default)]
pub struct Contradictions {
    pub count: u64,
    named: Vec<String>,
}

impl Contradictions {
    pub fn add(&mut self, row: u64, line: u64, cause: &str) {
        self.count += 1;
        if self.named.len() < MOST_NAMED {
            self.named.push(format!("row {row} (line {line}) {cause}"));
        }
    }

    pub fn describe(&self) -> String {
        let more = if self.count > self.named.len() as u64 { "; and more" } else { "" };
        let subject = match self.count {
            1 => "1 row of trials.csv contradicts itself".into(),
            count => format!("{count} rows of trials.csv contradict themselves"),
        };
        format!("{subject}: {}{more}", self.named.join("; "))
    }
}

impl Trial {
    /// What is impossible about the trial, if anything is.
    pub fn contradiction(&self, cell: &Cell) -> Option<&'static str> {
        let listed = self.failed_attempts.len() as u64;
        let last = self.failed_attempts.last().map(|&(reason, _)| reason);
        let all_but_one_failed = listed + 1 == self.attempts;
        let has_torus = cell.experiment.task != Task::Identify;
        let is_datum = matches!(cell.source, Source::Datum(_));
        let misses_rank = has_torus && is_datum && self.torus_dim != cell.rank() as u64;
        match self.outcome {
            _ if self.attempts > cell.experiment.max_attempts.into() => {
                Some("has more attempts than `max_attempts` allows")
            }
            _ if self.counters.iter().any(|(_, count)| count.accepted > count.reached) => {
                Some("accepts a case more often than it reaches it")
            }
            Outcome::Success if listed >= self.attempts => {
                Some("says `success`, yet lists every attempt as failed")
            }
            Outcome::Success if !all_but_one_failed => {
                Some("has attempts before its success that it does not list as failed")
            }
            Outcome::Success if misses_rank => {
                Some("says `success`, yet its torus_dim is not the rank")
            }
            Outcome::Success | Outcome::Panic => None,
            // Rows of toral 0.1.0 do not list a rejected attempt.
            Outcome::Failed(Failure::Rejected) if all_but_one_failed => None,
            Outcome::Failed(reason) if last != Some(reason) => {
                Some("has an outcome that is not how its last failed attempt ended")
            }
            // The time limit may strike between two attempts.
            Outcome::Failed(reason) if listed != self.attempts && reason != Failure::Timeout => {
                Some("failed, yet does not list each of its attempts as failed")
            }
            Outcome::Failed(_) => None,
        }
    }
}

//! The record of one trial.

use super::{Count, Counters};
use crate::solve::search::{Failure, Observer, Step};

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Outcome {
    Success,
    Failed(Failure),
    /// This is the default because a trial that unwinds never sets its outcome.
    #[default]
    Panic,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Self::Success => "success",
            Self::Failed(failure) => failure.name(),
            Self::Panic => "panic",
        }
    }

    /// Whether the algorithm broke, or claimed a wrong answer. Reports point these out first.
    pub fn is_fault(self) -> bool {
        matches!(self, Self::Panic | Self::Failed(Failure::Rejected))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Success].into_iter().chain(Failure::ALL.map(Self::Failed)).chain([Self::Panic])
    }
}

/// What a row says about one trial.
#[derive(Clone, PartialEq, Debug, Default)]
pub struct Trial {
    pub number: u64,
    pub seed: u64,
    pub outcome: Outcome,
    pub attempts: u64,
    pub torus_dim: u64,
    /// Processor time to build, to solve and to verify.
    pub nanoseconds: [u64; 3],
    /// The reason and the dimension of H, for each attempt that failed.
    pub failed_attempts: Vec<(Failure, u64)>,
    /// The tries at each level that drew random elements. A zero separates attempts.
    pub tries: Vec<u32>,
    pub counters: Counters,
    /// The end of what an outside algorithm said in its latest failed attempt.
    pub error_output: String,
    /// Only where the experiment counts them.
    pub eigenspaces: Option<Eigenspaces>,
    /// The part of the solve time that found the rank. Rows of earlier releases lack it.
    pub cartan_ns: Option<u64>,
}

/// Those that the search examined.
#[derive(Clone, Copy, PartialEq, Debug, Default)]
pub struct Eigenspaces {
    pub count: u64,
    pub first_dim: u64,
}

impl Observer for Trial {
    fn observe(&mut self, step: Step) {
        match (step, self.tries.last_mut()) {
            (Step::Attempt(number), _) => {
                self.attempts = number.into();
                self.tries.extend((number > 1).then_some(0));
            }
            (Step::Try(1), _) => self.tries.push(1),
            (Step::Try(number), Some(last)) => *last = number,
            (Step::Case { name, accepted }, _) => {
                self.counters.add(name, Count { reached: 1, accepted: accepted.into() });
            }
            (Step::Eigenspace { dim, .. }, _) if let Some(seen) = &mut self.eigenspaces => {
                if seen.count == 0 {
                    seen.first_dim = dim as u64;
                }
                seen.count += 1;
            }
            (Step::End { failure: Some(failure), torus_dim }, _) => {
                self.failed_attempts.push((failure, torus_dim as u64));
            }
            _ => {}
        }
    }
}

//! What the failed attempts of a search held at each level.

use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::{Failure, Observer, Sight, Step};

/// Of further failed attempts only the latest is kept, since each holds many matrices.
const MOST_KEPT: usize = 20;

/// Rows in L.
pub struct Level {
    pub torus: Matrix,
    /// A basis of M.
    pub rest: Matrix,
    /// What M is taken modulo.
    pub factored_out: Matrix,
}

impl Level {
    /// What can add nothing more to H.
    fn spent(&self) -> Subspace {
        let mut spent = self.torus.clone().into_span();
        spent.extend(self.factored_out.clone());
        spent
    }

    /// H and the preimage of M.
    pub fn room(&self) -> Subspace {
        let mut room = self.spent();
        room.extend(self.rest.clone());
        room
    }

    /// The dimension that H would reach with what M holds of these vectors.
    pub fn reach(&self, vectors: &Matrix) -> usize {
        self.torus.rows() + self.spent().extend(vectors.clone()).rows()
    }
}

pub struct FailedAttempt {
    pub number: u32,
    pub failure: Failure,
    /// Step n leads from level n to the next. An attempt that came to its own end has a last one with M = 0.
    pub levels: Vec<Level>,
    pub torus: Matrix,
}

#[derive(Default)]
pub struct Record {
    pub failed: Vec<FailedAttempt>,
    /// Failed attempts that were dropped for later ones.
    pub dropped: usize,
    number: u32,
    levels: Vec<Level>,
    factored_out: Option<Matrix>,
    /// An attempt that is abandoned at the time limit has none.
    ended_on: Option<Matrix>,
}

impl Record {
    fn add_level(&mut self, torus: Matrix, rest: Matrix) {
        let factored_out = self.factored_out.clone().unwrap_or_else(|| torus.row_range(0..0));
        self.levels.push(Level { torus, rest, factored_out });
    }

    fn add_failure(&mut self, failure: Failure, torus: Matrix) {
        // An attempt that reports no level is one step from all of L.
        let whole = || Matrix::identity(torus.field(), torus.columns());
        let is_one_step = self.levels.is_empty();
        if is_one_step {
            self.add_level(torus.row_range(0..0), whole());
        }
        if !matches!(failure, Failure::TriesUsedUp | Failure::Timeout) {
            self.add_level(torus.clone(), torus.row_range(0..0));
        } else if is_one_step && torus.rows() > 0 {
            self.add_level(torus.clone(), whole());
        }
        if self.failed.len() == MOST_KEPT {
            self.failed.pop();
            self.dropped += 1;
        }
        let levels = std::mem::take(&mut self.levels);
        self.failed.push(FailedAttempt { number: self.number, failure, levels, torus });
    }
}

impl Observer for Record {
    fn observe(&mut self, step: Step) {
        match step {
            Step::Attempt(number) => {
                self.number = number;
                self.levels.clear();
                self.factored_out = None;
            }
            Step::End { failure, .. } => {
                if let Some((failure, torus)) = failure.zip(self.ended_on.take()) {
                    self.add_failure(failure, torus);
                }
            }
            _ => {}
        }
    }

    fn see(&mut self, sight: &dyn Fn() -> Sight) {
        match (sight(), &mut self.factored_out) {
            (Sight::Level { torus, rest }, _) => self.add_level(torus, rest),
            (Sight::FactoredOut(more), Some(all)) => all.append(&more),
            (Sight::FactoredOut(first), all) => *all = Some(first),
            (Sight::End(torus), _) => self.ended_on = Some(torus),
        }
    }
}

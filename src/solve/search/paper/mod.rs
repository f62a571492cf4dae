//! The paper's two algorithms, and the choice between them by the characteristic.

mod cases;
mod char2;
mod descent;
mod find_split_element;
mod odd;
mod reading;
mod screen;

use super::collected::Collected;
use super::method::{Method, Scope, Solver};
use super::observer::Failure;
use super::state::{Attempt, Search};
use crate::math::lie::Subquotient;
pub use cases::CaseSet;
use char2::Pullbacks;
pub use find_split_element::candidate;
pub use reading::Reading;
#[cfg(test)]
pub use {cases::Case, find_split_element::Candidate};

const DESCENT_FAULT: &str = "it added the semisimple part of h' to H, but then descended by h' \
    itself, whose nilpotent part cost M some of its rank. So its attempts fail far more often than \
    those of the paper's algorithm";

#[derive(Clone, Copy)]
pub struct Paper {
    pullbacks: Pullbacks,
    reading: Reading,
    disabled: CaseSet,
    /// Version 1 on algebra files kept the H of a failed attempt from the verifier.
    hides_failures: bool,
}

/// Where an attempt stands between two steps.
pub struct Position<'a> {
    pub m: Subquotient<'a>,
    pub torus: Collected,
    /// The paper's d, which only characteristic 2 has.
    rank: usize,
}

/// The next M, or nothing if H is complete.
type Next<'a> = Result<Option<Subquotient<'a>>, Failure>;

impl<'a> Position<'a> {
    pub fn start(search: &mut Search<'a>) -> Self {
        match search.table.field().characteristic() {
            2 => char2::start(search),
            _ => odd::start(search),
        }
    }

    /// The same H, with the next M.
    pub fn with(&self, m: Subquotient<'a>) -> Self {
        Self { m, torus: self.torus.clone(), rank: self.rank }
    }

    /// The final check. Each element was split when it was added, so only commuting is in doubt.
    pub fn conclude(&self, failure: Option<Failure>) -> Attempt {
        let stands = self.torus.is_abelian() || failure == Some(Failure::Timeout);
        let failure = if stands { failure } else { Some(Failure::FinalCheck) };
        Attempt::ended(self.torus.basis().clone(), failure)
    }
}

impl Paper {
    pub const REPAIRED: Self = Self {
        pullbacks: Pullbacks::Repaired,
        reading: Reading::Usual,
        disabled: CaseSet::NONE,
        hides_failures: false,
    };
    pub const PLAIN: Self = Self { pullbacks: Pullbacks::AsPrinted, ..Self::REPAIRED };

    pub const fn read(reading: Reading) -> Self {
        Self { reading, ..Self::PLAIN }
    }

    pub fn lacking(self, disabled: CaseSet) -> Self {
        Self { disabled, ..self }
    }

    pub fn step<'a>(self, search: &mut Search, position: &mut Position<'a>) -> Next<'a> {
        match search.table.field().characteristic() {
            2 => char2::step(search, position, self),
            _ => odd::step(search, position),
        }
    }

    fn is_repaired_on(self, scope: Scope) -> bool {
        scope.is_characteristic_2 && self.pullbacks != Pullbacks::AsPrinted
    }
}

impl Method for Paper {
    fn name(&self) -> &str {
        if self.pullbacks == Pullbacks::AsPrinted { self.reading.name() } else { "paper" }
    }

    fn version(&self, scope: Scope) -> u32 {
        match (scope.is_file, self.is_repaired_on(scope)) {
            (false, false) => 1,
            (false, true) => 2,
            (true, false) => 3,
            (true, true) => 4,
        }
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        search.limits.judge_failures &= !self.hides_failures;
        let mut position = Position::start(search);
        loop {
            match self.step(search, &mut position) {
                Ok(Some(m)) => position.m = m,
                end => return position.conclude(end.err()),
            }
        }
    }

    fn earlier(&self, scope: Scope, version: u32) -> Option<Solver> {
        let first_sound = if scope.is_file { 3 } else { 2 };
        let is_faulty = self.is_repaired_on(scope) && version < first_sound;
        let pullbacks = if is_faulty { Pullbacks::HalfRepaired } else { self.pullbacks };
        let earlier = Self { pullbacks, hides_failures: version == 1, ..*self };
        (1..self.version(scope)).contains(&version).then(|| Solver::new(earlier))
    }

    fn fault(&self) -> Option<&str> {
        (self.pullbacks == Pullbacks::HalfRepaired).then_some(DESCENT_FAULT)
    }

    fn without(&self, disabled: CaseSet) -> Option<Solver> {
        Some(Solver::new(self.lacking(disabled)))
    }
}

//! The paper's two algorithms, and the choice between them by the characteristic.

mod cases;
mod char2;
mod collected;
mod descent;
mod find_split_element;
mod odd;
mod screen;

use super::method::{Method, Scope, Solver};
use super::observer::Failure;
use super::state::{Attempt, Search};
#[cfg(test)]
pub use cases::Case;
pub use cases::CaseSet;
use char2::Pullbacks;
use collected::Collected;
pub use find_split_element::candidate;

const DESCENT_FAULT: &str = "it added the semisimple part of h' to H, but then descended by h' \
    itself, whose nilpotent part cost M some of its rank. So its attempts fail far more often than \
    those of the paper's algorithm";

#[derive(Clone, Copy)]
pub struct Paper {
    pullbacks: Pullbacks,
    disabled: CaseSet,
    /// Version 1 on algebra files kept the H of a failed attempt from the verifier.
    hides_failures: bool,
}

impl Paper {
    pub const REPAIRED: Self =
        Self { pullbacks: Pullbacks::Repaired, disabled: CaseSet::NONE, hides_failures: false };
    pub const PLAIN: Self = Self { pullbacks: Pullbacks::AsPrinted, ..Self::REPAIRED };

    fn is_repaired_on(self, scope: Scope) -> bool {
        scope.is_characteristic_2 && self.pullbacks != Pullbacks::AsPrinted
    }
}

impl Method for Paper {
    fn name(&self) -> &str {
        if self.pullbacks == Pullbacks::AsPrinted { "paper-plain" } else { "paper" }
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
        let mut torus = Collected::zero(search.table);
        let result = match search.table.field().characteristic() {
            2 => char2::split_maximal_toral_subalgebra_2(search, &mut torus, *self),
            _ => odd::split_maximal_toral_subalgebra_3(search, &mut torus),
        };
        // The final check. Each element was split when it was added, so only commuting is in doubt.
        let failure = if torus.is_abelian() {
            result.err()
        } else {
            Some(result.err().filter(|&why| why == Failure::Timeout).unwrap_or(Failure::FinalCheck))
        };
        Attempt::ended(torus.basis().clone(), failure)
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
        Some(Solver::new(Self { disabled, ..*self }))
    }
}

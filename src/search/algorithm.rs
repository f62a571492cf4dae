//! An algorithm: a name, and the function that makes one attempt.

use std::fmt;

use super::state::{Attempt, Search};

/// A search algorithm, parsed from its name: `paper`, `paper-plain` or `walk`. The default is `walk`.
#[derive(Clone, Copy)]
pub struct Algorithm {
    pub(super) name: &'static str,
    pub(super) attempt: fn(&mut Search) -> Attempt,
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

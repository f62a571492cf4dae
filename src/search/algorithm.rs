//! An algorithm: a name, a version, and the function that makes one attempt.

use std::fmt;

use super::state::{Attempt, Search};

/// Raised by any change that alters a column of a trial other than its times.
///
/// There are two, so that a change which shows only outside Chevalley algebras leaves their rows alone.
#[derive(Clone, Copy)]
pub struct Version {
    pub on_root_data: u32,
    pub on_files: u32,
}

/// A search algorithm, parsed from its name: `paper`, `paper-plain` or `walk`. The default is `walk`.
#[derive(Clone, Copy)]
pub struct Algorithm {
    pub(super) name: &'static str,
    pub(crate) version: Version,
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

//! What bounds a search.

use std::time::Duration;

/// The limits of one search.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Random elements at one level before an attempt fails.
    pub max_tries: u32,
    /// Attempts before the search gives up.
    pub max_attempts: u32,
    /// Processor time for the whole search.
    pub time: Option<Duration>,
    /// Whether the H of a failed attempt goes to the verifier too. The paper's algorithms can fail
    /// with a right answer in hand, but only outside Chevalley algebras.
    pub judge_failures: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_tries: 50, max_attempts: 100, time: None, judge_failures: true }
    }
}

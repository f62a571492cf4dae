//! Searches for a split maximal toral subalgebra. A search sees only the field and the table.

mod algorithm;
mod limits;
mod observer;
mod paper;
mod restarts;
mod state;
#[cfg(test)]
mod tests;
mod walk;

use std::str::FromStr;

use crate::error::{Error, Result, bail, excerpt};
pub use algorithm::Algorithm;
use algorithm::Version;
pub use limits::Limits;
pub use observer::{Case, CaseSet, Failure, Observer, Step};
pub use paper::candidate;
pub use restarts::{Found, Setback, search, search_and};
pub use state::Search;

/// Each line defines a constant of [`Algorithm`]. It may begin with `mod file;`, so that one line
/// adds an algorithm.
macro_rules! register {
    ($($(#[$condition:meta])? $(mod $file:ident;)? const $constant:ident = $name:literal, versions $on_root_data:literal and $on_files:literal => $attempt:path,)*) => {
        $($(mod $file;)?)*
        impl Algorithm {
            $($(#[$condition])? pub(crate) const $constant: Self = Self {
                name: $name,
                version: Version { on_root_data: $on_root_data, on_files: $on_files },
                attempt: $attempt,
            };)*
        }
        const ALGORITHMS: &[Algorithm] = &[$($(#[$condition])? Algorithm::$constant,)*];
    };
}

// The first version is that on root data, and the second that on algebra files.
register! {
    const PAPER = "paper", versions 1 and 2 => paper::repaired,
    const PAPER_PLAIN = "paper-plain", versions 1 and 2 => paper::plain,
    const WALK = "walk", versions 3 and 3 => walk::attempt,
    #[cfg(test)] const PANICS = "panics", versions 1 and 1 => tests::panic_half_the_time,
}

impl Default for Algorithm {
    fn default() -> Self {
        Self::WALK
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match ALGORITHMS.iter().find(|algorithm| algorithm.name.eq_ignore_ascii_case(text.trim())) {
            Some(&algorithm) => Ok(algorithm),
            None => {
                let names: Vec<&str> = ALGORITHMS.iter().map(|algorithm| algorithm.name).collect();
                bail!("unknown algorithm `{}`; choose from {}", excerpt(text), names.join(", "))
            }
        }
    }
}

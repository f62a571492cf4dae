//! From a table to its name and a Chevalley basis, with no case for any type.
//!
//! docs/recognition.md explains the four steps: [`cut`], [`untwist`], [`matching`] and [`scale`].

mod aliases;
mod attempts;
mod blocks;
mod by_lines;
mod constants;
mod cut;
mod evidence;
mod frame;
mod glued;
mod inquiry;
mod lines;
mod matching;
mod monomials;
mod naming;
mod near_derivations;
mod scale;
#[cfg(test)]
mod tests;
mod untwist;
mod weights;

pub use aliases::{Aliases, MOST_ALIASES, aliases};
pub use attempts::{Persistence, Recognition, recognise};
pub use by_lines::by_lines;
pub use evidence::Evidence;
pub use glued::renumbered;
pub use inquiry::{Extension, Unidentified, evidence_of, identify, over_extensions};
pub use lines::RootLines;
pub use naming::{Named, name};

/// Raised by any change to the rows of recognition. Its steps use `walk`, whatever found the torus.
pub const VERSION: u32 = 3;

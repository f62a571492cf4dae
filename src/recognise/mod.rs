//! From a table to its name and a Chevalley basis, with no case for any type.
//!
//! docs/recognition.md explains the four steps: [`cut`], [`untwist`], [`matching`] and [`scale`].

mod aliases;
mod attempts;
mod blocks;
mod constants;
mod cut;
mod frame;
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
pub use attempts::{Persistence, recognise};
pub use naming::Named;

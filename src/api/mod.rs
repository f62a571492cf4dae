//! What the crate exports, and what the commands and bindings borrow.

mod algebra;
#[doc(hidden)]
pub mod binding;
mod description;
#[doc(hidden)]
mod host_function;
pub mod internals;
pub mod output;
mod questions;
mod recognition;
mod structure;
mod study;
mod unmatched;

pub use algebra::{Algebra, NotFound, Torus, WeightSpace};
pub use recognition::{ChevalleyBasis, Isomorphism};
pub use structure::{Section, Structure};
pub use study::{RunSummary, run_config};
pub use unmatched::Unmatched;

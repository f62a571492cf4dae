//! Searches for a split maximal toral subalgebra. A search sees only the field and the table.

mod algorithm;
mod limits;
mod method;
mod observer;
mod paper;
mod restarts;
mod state;
#[cfg(test)]
mod tests;
mod walk;

pub use algorithm::Algorithm;
pub use limits::Limits;
pub use method::{Method, Scope, Solver};
pub use observer::{Failure, Observer, Sight, Step};
pub use paper::{CaseSet, candidate};
pub use restarts::{Found, Sequel, Setback, search, search_and};
pub use state::Search;

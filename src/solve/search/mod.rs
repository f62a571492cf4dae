//! Searches for a split maximal toral subalgebra. A search sees only the field and the table.

mod algorithm;
mod choices;
mod cohen_murray;
mod collected;
mod coroots;
mod limits;
mod method;
mod observer;
mod paper;
mod restarts;
mod ryba;
mod state;
#[cfg(test)]
mod tests;
mod walk;

pub use algorithm::Algorithm;
pub use choices::{Beyond, Script};
pub use limits::Limits;
pub use method::{Method, Scope, Solver};
pub use observer::{Failure, Observer, Sight, Step};
pub use paper::{CaseSet, Paper, Position, candidate};
pub use restarts::{Found, Sequel, Setback, judge, search, search_and};
pub use state::{Account, Attempt, Search};

//! Searches for a split maximal toral subalgebra. A search sees only the field and the table.

mod algorithm;
mod find_split_element;
mod observer;
mod paper;
mod paper_char2;
mod paper_odd;
mod screen;
mod state;
#[cfg(test)]
mod tests;
mod walk;
mod walk_pins;
mod walk_torus;

pub use algorithm::{Algorithm, Limits, search};
pub use find_split_element::candidate;
pub use observer::{Case, CaseSet, Failure, Observer, Step};

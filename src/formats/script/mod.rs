//! A GAP, Magma or Sage file as a sequence of statements, and the values that its names have.
//!
//! Nothing is run. What could change a value in a way that is not followed is refused.

mod algebra;
mod dialect;
mod expression;
mod form;
mod generators;
mod integers;
mod keywords;
mod lists;
mod matrices;
mod matrix_algebra;
mod names;
mod outline;
mod polynomials;
mod reach;
mod rings;
mod scalars;
mod source;
mod stated_field;
mod statement;
mod survey;
mod torus;

pub use algebra::parse_algebra;
pub use expression::eat_signs;
pub use keywords::EMPTY_TABLE;
pub use lists::{count_items, open_list};
pub use matrix_algebra::parse_matrices;
pub use outline::Script;
pub use rings::Ring;
pub use scalars::Scalars;
pub use source::Source;
pub use statement::Statement;
pub use torus::{parse_torus, stated_field, stated_text, stated_value, with_entries};

pub const DEEPEST_NESTING: usize = 64;

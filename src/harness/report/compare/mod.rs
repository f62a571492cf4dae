//! Methods against a baseline: the ratio of their times for each success, and the difference of
//! their failure rates, on the same algebras.

mod builtin;
mod contrast;
mod figures;
mod matching;
mod table;

pub use builtin::builtin_comparison;
pub use contrast::Comparison;
pub use figures::SCATTER_COLUMNS;
pub use table::COMPARISON_COLUMNS;

//! Sage's syntax, which is only read. Answers keep its names for the basis vectors.

mod basis;
mod constructor;
mod dictionary;

pub use constructor::constructor;
pub use dictionary::dictionary;

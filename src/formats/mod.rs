//! Algebra and answer files in JSON, GAP, Magma and Sage syntax.

mod builder;
pub mod claims;
mod coordinates;
mod gap;
mod json;
mod magma;
mod meaning;
mod notation;
mod products;
mod read;
mod sage;
mod scanner;
mod script;
mod subfields;
#[cfg(test)]
mod tests;
mod warnings;
mod write;

pub use coordinates::Coordinates;
pub use meaning::{ISOMORPHISM, KIND, Meaning, ROOT_DATUM, stated_meaning};
pub use notation::Notation;
pub use read::{Loaded, parse_algebra, parse_torus, stated_field};
pub use subfields::common_field;
pub use write::{Format, write_algebra, write_basis, write_torus};

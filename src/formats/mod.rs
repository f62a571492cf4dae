//! Algebra and answer files in JSON, GAP, Magma and Sage syntax.

mod builder;
pub mod claims;
mod coordinates;
mod gap;
mod json;
mod magma;
mod matrices;
mod meaning;
mod notation;
mod products;
mod read;
mod record;
mod sage;
mod scanner;
mod script;
mod structure;
mod subfields;
#[cfg(test)]
mod tests;
mod warnings;
mod write;

pub use coordinates::Coordinates;
pub use meaning::{ISOMORPHISM, KIND, Meaning, ROOT_DATUM, stated_meaning};
pub use notation::Notation;
pub use read::{Loaded, parse_algebra, parse_matrices, parse_torus, stated_field};
pub use structure::{CENTROID_DIM, parse_structure, structure_record};
pub use subfields::common_field;
pub use write::{Format, write_algebra, write_basis, write_record, write_torus};

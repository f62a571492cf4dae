//! Algebra and torus files in JSON, GAP, Magma and Sage syntax.

mod builder;
mod coordinates;
mod gap;
mod json;
mod magma;
mod notation;
mod products;
mod read;
mod sage;
mod scanner;
mod script;
mod subfields;
#[cfg(test)]
mod tests;
pub mod text;
mod warnings;
mod write;

pub use coordinates::Coordinates;
pub use notation::Notation;
pub use read::{Loaded, parse_algebra, parse_torus, stated_field};
pub use write::{Format, write_algebra, write_torus};

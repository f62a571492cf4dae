//! Algebra and torus files in JSON, GAP and Magma syntax.

mod builder;
mod coordinates;
mod elements;
mod gap;
mod json;
mod magma;
mod notation;
mod read;
mod scanner;
#[cfg(test)]
mod tests;
pub mod text;
mod write;

pub use coordinates::Coordinates;
pub use notation::describe_vector;
pub use read::{Loaded, parse_algebra, parse_torus, stated_field};
pub use write::{Format, write_algebra, write_torus};

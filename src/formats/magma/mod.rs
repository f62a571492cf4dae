//! Magma's syntax.

mod read;
mod write;

pub use read::{constructor, tuples};
pub use write::{write_algebra, write_basis, write_torus};

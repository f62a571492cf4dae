//! Magma's syntax.

mod read;
mod write;

pub use read::{Preamble, table};
pub use write::{write_algebra, write_torus};

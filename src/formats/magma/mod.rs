//! Magma's syntax.

mod read;
mod write;

pub use read::{constructor, tuples};
pub use write::{element, write_algebra, write_record, write_torus};

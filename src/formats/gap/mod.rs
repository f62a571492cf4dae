//! GAP's syntax.

mod read;
mod write;

pub use read::table;
pub use write::{write_algebra, write_torus};

//! toral's own JSON files.

mod object;
mod read;
mod write;

pub use read::{parse_algebra, parse_torus, stated_field};
pub use write::{write_algebra, write_torus};

//! toral's own JSON files.

mod read;
mod write;

pub use read::Object;
pub use write::{write_algebra, write_torus};

//! toral's own JSON files.

mod object;
mod plain;
mod read;
mod write;

pub use object::Object;
pub use read::{integer, parse_algebra, parse_torus, stated_field, stated_text, with_entries};
pub use write::{write_algebra, write_basis, write_torus};

//! GAP's syntax.

mod entries;
mod read;
mod write;

pub use entries::{edited_table, entries, refuse_edits};
pub use read::{constructor, table};
pub use write::{element, write_algebra, write_record, write_torus};

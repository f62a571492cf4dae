//! toral's own JSON files.

mod object;
mod plain;
mod read;
mod write;

pub use object::Object;
pub use read::{
    answer_coordinates, integer, parse_algebra, parse_torus, stated_field, stated_text,
    with_entries,
};
pub use write::{write_algebra, write_record, write_torus};

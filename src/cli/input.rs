//! The algebra that a command is given.

use std::path::Path;

use crate::error::{Locate, Result};
use crate::formats::{parse_algebra, text};
use crate::{Algebra, Field};

/// Reads an algebra, and notes its warnings, and which field was taken if the file does not fix one.
pub fn algebra(
    text: Vec<u8>,
    path: &Path,
    field: Option<Field>,
    note: impl Fn(String),
) -> Result<Algebra> {
    let loaded = parse_algebra(&text, field).at(text::name_of(path))?;
    warn(path, &loaded.warnings, &note);
    if loaded.field_inferred {
        note(format!(
            "Using {}, the smallest field that holds the entries. --field chooses another.",
            loaded.table.field()
        ));
    }
    Ok(loaded.into())
}

pub fn warn(path: &Path, warnings: &[String], note: impl Fn(String)) {
    for warning in warnings {
        note(format!("warning: {}: {warning}", text::name_of(path)));
    }
}

//! Finds the cell that a row belongs to.

use std::collections::HashMap;

use super::fields::{spreadsheet_safe, whole};
use super::row::KEY_COLUMNS;
use crate::base::error::{Result, bail, excerpt};
use crate::harness::config::Cell;

pub type KeyFields<'a> = [&'a str; KEY_COLUMNS.len()];

pub struct CellIndex {
    by_key: HashMap<String, usize>,
    /// The key of the previous row as written, and its cell.
    last: (String, usize),
    written: String,
}

/// The key as [`Cell::key`] has it. The first two fields are names, even if they look like numbers.
fn tidy(fields: KeyFields) -> String {
    let field = |(place, text): (usize, &str)| match whole(text) {
        Some(number) if place > 1 => number.to_string(),
        _ => text.to_ascii_lowercase(),
    };
    fields.into_iter().enumerate().map(field).collect::<Vec<String>>().join("\n")
}

impl CellIndex {
    /// Rows that state no version of recognition have `unstated_recognition`, if that is given.
    pub fn new(cells: &[Cell], unstated_recognition: Option<u32>) -> Self {
        let mut by_key = HashMap::new();
        // A spreadsheet may or may not keep the apostrophe that guards a name.
        for guards in [[false, false], [false, true], [true, false], [true, true]] {
            for (index, cell) in cells.iter().enumerate() {
                let mut fields = cell.key_fields();
                for (field, _) in fields.iter_mut().zip(guards).filter(|&(_, guard)| guard) {
                    *field = spreadsheet_safe(field).into_owned();
                }
                by_key.insert(fields.join("\n").to_ascii_lowercase(), index);
                if unstated_recognition.is_some()
                    && cell.recognition_version == unstated_recognition
                {
                    let [.., recognition_version] = &mut fields;
                    recognition_version.clear();
                    by_key.insert(fields.join("\n").to_ascii_lowercase(), index);
                }
            }
        }
        Self { by_key, last: (String::new(), 0), written: String::new() }
    }

    pub fn find(&mut self, fields: KeyFields) -> Result<usize> {
        self.written.clear();
        fields.iter().for_each(|&field| self.written.extend([field, "\n"]));
        if self.written != self.last.0 {
            if self.written.contains(char::REPLACEMENT_CHARACTER) {
                bail!("a name is not valid UTF-8; save the file as \"CSV UTF-8\"");
            }
            let Some(&cell) = self.by_key.get(&tidy(fields)) else {
                let named = |(column, text): (&&str, &str)| format!("{column} `{}`", excerpt(text));
                let values: Vec<String> = KEY_COLUMNS.iter().zip(fields).map(named).collect();
                bail!(
                    "run.json has no cell with {}; was the row edited or cut short?",
                    values.join(", ")
                );
            };
            self.last = (self.written.clone(), cell);
        }
        Ok(self.last.1)
    }
}

/// Whether the value of `cell` in `column` could be the start of another, in a row that is
/// otherwise the same. Only the config fixes what a column may hold; a measurement may be anything.
pub fn may_go_on(cells: &[Cell], cell: usize, column: &str) -> bool {
    let Some(place) = KEY_COLUMNS.iter().position(|&name| name == column) else {
        return column != "basis";
    };
    let own = cells[cell].key_fields();
    cells.iter().map(Cell::key_fields).any(|mut other| {
        let is_longer = other[place] != own[place] && other[place].starts_with(&own[place]);
        other[place].clone_from(&own[place]);
        is_longer && other == own
    })
}

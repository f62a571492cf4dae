//! Which columns a `trials.csv` has, and what its rows mean by those that it lacks.

use std::path::Path;

use csv::StringRecord;

use super::Manifest;
use super::row::{TextRow, columns, required_columns};
use crate::base::error::{Result, bail};

/// The version of recognition in the only release that wrote none in its rows.
const RELEASED_RECOGNITION: u32 = 2;

/// The names in a header, in lower case.
#[derive(Default)]
pub struct Layout {
    names: StringRecord,
    /// Whether they are toral's own, in its order.
    is_own: bool,
}

impl Layout {
    /// The first `count` of toral's columns.
    pub fn own(count: usize) -> Self {
        Self { names: columns().take(count).collect(), is_own: count >= columns().count() }
    }

    pub fn of_header(header: &StringRecord) -> Result<Self> {
        let names: StringRecord = header.iter().map(str::to_ascii_lowercase).collect();
        for (place, name) in columns().enumerate() {
            match names.iter().filter(|&found| found == name).count() {
                0 if place < required_columns() => bail!("the header has no column `{name}`"),
                2.. => bail!("the header has the column `{name}` twice"),
                _ => {}
            }
        }
        Ok(Self { is_own: names.iter().eq(columns()), names })
    }

    /// R's `write.table` starts each row with its number, and gives that column no name.
    pub fn after_row_names(&self) -> Self {
        Self { names: [""].into_iter().chain(&self.names).collect(), is_own: false }
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// A file with no header has no rows, and lacks nothing.
    pub fn lacks(&self, column: &str) -> bool {
        self.width() > 0 && self.names.iter().all(|name| name != column)
    }

    pub fn place_of(&self, column: &str) -> Option<usize> {
        self.names.iter().position(|name| name == column)
    }

    /// The column in which a line of so many fields ends.
    pub fn last_of(&self, fields: usize) -> Option<&str> {
        self.names.get(fields.checked_sub(1)?)
    }

    /// A spreadsheet may leave out empty fields at the end of a line, so they are put back.
    pub fn row<'a>(&'a self, record: &'a mut StringRecord) -> csv::Result<TextRow<'a>> {
        (record.len()..self.width()).for_each(|_| record.push_field(""));
        record.truncate(self.width());
        // To match the names takes longer than all the rest.
        record.deserialize(Some(&self.names).filter(|_| !self.is_own))
    }
}

/// The version of recognition in the rows of a file that has no column for it.
pub fn unstated_recognition(rows: &Path) -> Result<u32> {
    let Ok(manifest) = Manifest::read(&rows.with_file_name("")) else {
        return Ok(RELEASED_RECOGNITION);
    };
    if manifest.algorithm_versions.recognition.len() > 1 {
        bail!("the header has no column `recognition_version`");
    }
    Ok(manifest.recognition_version)
}

/// Whether a line that is no row is meant as a header, however its names are quoted and separated.
pub fn is_header(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line).to_ascii_lowercase();
    columns().take(required_columns()).all(|name| line.contains(name))
}

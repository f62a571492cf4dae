//! Tables that people read, and the formats that they are written in.

mod latex;
mod markup;
mod question;
mod runtime;

use crate::harness::config::TableFormat;
use crate::harness::report::query::csv_text;
use crate::harness::store::spreadsheet_safe;
use crate::math::roots::Simple;
pub use latex::latex;
pub use markup::{html, markdown};
pub use question::{Answer, ends, failure_tables, key_text, opening, short_label};
pub use runtime::{Units, runtime_tables};

#[derive(Clone)]
pub enum Text {
    /// A line break may become a space.
    Plain(String),
    Datum(Simple),
}

#[derive(Clone)]
pub struct Table {
    pub caption: String,
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// The first columns, which name a row. The others are numbers.
    pub key_columns: usize,
}

/// An answer that is a table.
pub trait Tabular {
    /// With every measure.
    fn csv(&self) -> String;

    fn table(&self) -> Table;

    fn write(&self, format: TableFormat) -> String {
        match format {
            TableFormat::Csv => self.csv(),
            TableFormat::Md => markdown(&[self.table()]),
            TableFormat::Tex => latex(&[self.table()]),
        }
    }
}

impl Tabular for Table {
    fn csv(&self) -> String {
        let line = |row: &Vec<Text>| {
            row.iter().map(|text| spreadsheet_safe(&text.on_one_line()).into_owned()).collect()
        };
        csv_text([&self.header].into_iter().chain(&self.rows).map(line))
    }

    fn table(&self) -> Table {
        self.clone()
    }
}

impl Text {
    fn on_one_line(&self) -> String {
        match self {
            Self::Plain(text) => text.replace(char::is_control, " "),
            Self::Datum(simple) => simple.to_string(),
        }
    }
}

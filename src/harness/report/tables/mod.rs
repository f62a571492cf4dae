//! Tables that people read, and the formats that they are written in.

mod latex;
mod markup;
mod question;
mod runtime;

use crate::math::roots::Simple;
pub use latex::latex;
pub use markup::{html, markdown};
pub use question::{Answer, failure_tables};
pub use runtime::runtime_tables;

#[derive(Clone)]
pub enum Text {
    /// A line break may become a space.
    Plain(String),
    Datum(Simple),
}

pub struct Table {
    pub caption: String,
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// The first columns, which name a row. The others are numbers.
    pub key_columns: usize,
}

impl Text {
    fn on_one_line(&self) -> String {
        match self {
            Self::Plain(text) => text.replace(char::is_control, " "),
            Self::Datum(simple) => simple.to_string(),
        }
    }
}

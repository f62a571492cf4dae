//! Nested values with vectors among them, in the three syntaxes.

use serde_json::Value;

use super::meaning::written;
use super::notation::list_of_rows;
use super::{Coordinates, Format, gap, magma};
use crate::math::field::Elem;
use crate::math::linalg::Matrix;

pub type Record<'a> = Vec<(&'static str, Item<'a>)>;

pub enum Item<'a> {
    Plain(Value),
    Vectors(&'a Matrix),
    /// The matrices that some vectors are.
    Matrices(&'a Matrix),
    List(Vec<Self>),
    Record(Record<'a>),
}

impl Item<'_> {
    /// Null is GAP's `fail`. Magma has "" for it, and tuples for records.
    pub fn text(&self, coordinates: &Coordinates, format: Format) -> String {
        let element = |a: Elem| match format {
            Format::Json => coordinates.code(a).to_string(),
            Format::Gap => gap::element(coordinates, a),
            Format::Magma => magma::element(coordinates, a),
        };
        let list = |items: Vec<String>| format!("[{}]", items.join(",\n "));
        match (self, format) {
            (Self::Plain(Value::Null), Format::Gap) => "fail".into(),
            (Self::Plain(Value::Null), Format::Magma) => "\"\"".into(),
            (Self::Plain(value), _) => written(value),
            (Self::Vectors(rows), _) => list_of_rows(rows, element),
            (Self::Matrices(rows), _) => {
                let (open, close) =
                    if format == Format::Magma { ("Matrix(", ")") } else { ("", "") };
                let matrix = |own: &Matrix| format!("{open}{}{close}", list_of_rows(own, element));
                list(coordinates.as_matrices(rows).iter().flatten().map(matrix).collect())
            }
            (Self::List(items), _) => {
                list(items.iter().map(|item| item.text(coordinates, format)).collect())
            }
            (Self::Record(entries), _) => {
                let entry =
                    |(key, item): &(&str, Self)| match (format, item.text(coordinates, format)) {
                        (Format::Json, text) => format!("\"{key}\": {text}"),
                        (Format::Gap, text) => format!("{key} := {text}"),
                        (Format::Magma, text) => text,
                    };
                let entries = entries.iter().map(entry).collect::<Vec<String>>().join(", ");
                match format {
                    Format::Json => format!("{{{entries}}}"),
                    Format::Gap => format!("rec({entries})"),
                    Format::Magma => format!("<{entries}>"),
                }
            }
        }
    }
}

/// The entry that gives some vectors as matrices, where they are that.
pub fn matrices<'a>(
    key: &'static str,
    vectors: &'a Matrix,
    coordinates: &Coordinates,
) -> Option<(&'static str, Item<'a>)> {
    coordinates.matrices.is_some().then_some((key, Item::Matrices(vectors)))
}

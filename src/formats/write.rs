//! Chooses the syntax that writes an algebra or an answer.

use std::io::{self, Write};

use super::claims::MATRICES;
use super::record::{Item, Record, matrices};
use super::{Coordinates, gap, json, magma};
use crate::math::lie::{Table, WeightSpace};
use crate::math::linalg::Matrix;

/// The syntax of an algebra or answer file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Format {
    /// toral's own files.
    Json,
    /// GAP code that returns a list.
    Gap,
    /// Magma statements.
    Magma,
}

impl Format {
    /// The format that a name or a file's extension suggests.
    pub(crate) fn named(name: &str) -> Self {
        match name.to_lowercase().as_str() {
            "g" | "gap" => Self::Gap,
            "m" | "mag" | "magma" => Self::Magma,
            _ => Self::Json,
        }
    }
}

pub fn write_algebra(
    out: &mut dyn Write,
    table: &Table,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    match format {
        Format::Json => json::write_algebra(out, table, coordinates),
        Format::Gap => gap::write_algebra(out, table, coordinates),
        Format::Magma => magma::write_algebra(out, table, coordinates),
    }
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    weights: Option<&[WeightSpace]>,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    match format {
        Format::Json => json::write_torus(out, basis, weights, coordinates),
        Format::Gap => gap::write_torus(out, basis, weights, coordinates),
        Format::Magma => magma::write_torus(out, basis, weights, coordinates),
    }
}

/// A Chevalley basis or an isomorphism, with the facts that go with it.
pub fn write_basis(
    out: &mut dyn Write,
    basis: &Matrix,
    facts: Vec<(&'static str, serde_json::Value)>,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    let mut record: Record =
        facts.into_iter().map(|(key, value)| (key, Item::Plain(value))).collect();
    record.extend(matrices(MATRICES, basis, coordinates));
    record.push(("basis", Item::Vectors(basis)));
    write_record(out, &record, basis.columns(), coordinates, format)
}

/// An answer about an algebra of dimension `dim`.
pub fn write_record(
    out: &mut dyn Write,
    record: &Record,
    dim: usize,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    match format {
        Format::Json => json::write_record(out, record, dim, coordinates),
        Format::Gap => gap::write_record(out, record, coordinates),
        Format::Magma => magma::write_record(out, record, coordinates),
    }
}

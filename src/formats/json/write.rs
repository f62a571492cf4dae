//! Writes JSON files.

use std::io::{self, Write};

use crate::formats::notation::{list_of_rows, list_of_weights, quoted_names};
use crate::formats::record::{Item, Record};
use crate::formats::{Coordinates, Format};
use crate::math::field::Elem;
use crate::math::lie::{Table, WeightSpace};
use crate::math::linalg::Matrix;

fn write_header(out: &mut dyn Write, coordinates: &Coordinates, dim: usize) -> io::Result<()> {
    let (p, k) = (coordinates.field().characteristic(), coordinates.field().degree());
    let modulus = coordinates.modulus();
    writeln!(out, "{{\"field\": {{\"p\": {p}, \"k\": {k}, \"modulus\": {modulus:?}}},")?;
    writeln!(out, " \"dim\": {dim},")
}

fn write_answer_header(
    out: &mut dyn Write,
    coordinates: &Coordinates,
    dim: usize,
) -> io::Result<()> {
    write_header(out, coordinates, dim)?;
    quoted_names(coordinates).map_or(Ok(()), |names| writeln!(out, " \"names\": {names},"))
}

pub fn write_algebra(
    out: &mut dyn Write,
    table: &Table,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates, table.dim())?;
    write!(out, " \"products\": [")?;
    let mut separator = "";
    table.try_for_each_constant(|[i, j, k], c| {
        let before = std::mem::replace(&mut separator, ",");
        write!(out, "{before}\n[{},{},{},{}]", i + 1, j + 1, k + 1, coordinates.code(c))
    })?;
    writeln!(out, "]}}")
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    weights: Option<&[WeightSpace]>,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_answer_header(out, coordinates, basis.columns())?;
    let element = |a: Elem| coordinates.code(a).to_string();
    write!(out, " \"basis\": {}", list_of_rows(basis, element))?;
    if coordinates.matrices.is_some() {
        write!(out, ",\n \"matrices\": {}", Item::Matrices(basis).text(coordinates, Format::Json))?;
    }
    if let Some(spaces) = weights {
        let entry =
            |weight: String, basis: String| format!("{{\"weight\": {weight}, \"basis\": {basis}}}");
        write!(out, ",\n \"weights\": {}", list_of_weights(spaces, element, entry))?;
    }
    writeln!(out, "}}")
}

pub fn write_record(
    out: &mut dyn Write,
    record: &Record,
    dim: usize,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_answer_header(out, coordinates, dim)?;
    let mut separator = "";
    for (key, item) in record {
        let before = std::mem::replace(&mut separator, ",\n");
        write!(out, "{before} \"{key}\": {}", item.text(coordinates, Format::Json))?;
    }
    writeln!(out, "}}")
}

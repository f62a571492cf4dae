//! Writes JSON files.

use std::io::{self, Write};

use crate::formats::Coordinates;
use crate::formats::notation::list_of_rows;
use crate::lie::Table;
use crate::linalg::Matrix;

fn write_header(out: &mut dyn Write, coordinates: &Coordinates, dim: usize) -> io::Result<()> {
    let (p, k) = (coordinates.field().characteristic(), coordinates.field().degree());
    let modulus = coordinates.modulus();
    writeln!(out, "{{\"field\": {{\"p\": {p}, \"k\": {k}, \"modulus\": {modulus:?}}},")?;
    writeln!(out, " \"dim\": {dim},")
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
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates, basis.columns())?;
    writeln!(out, " \"basis\": {}}}", list_of_rows(basis, |a| coordinates.code(a).to_string()))
}

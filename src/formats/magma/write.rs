//! Writes Magma statements.

use std::io::{self, Write};

use crate::field::{Elem, Field};
use crate::formats::Coordinates;
use crate::formats::notation::{list_of_rows, polynomial};
use crate::lie::Table;
use crate::linalg::Matrix;

fn element(field: Field, a: Elem) -> String {
    match field.logarithm(a) {
        // The tuples of a Magma sequence must have one type, so integers are coerced.
        _ if field.code(a) < field.characteristic() => format!("F!{}", field.code(a)),
        Some(exponent) => format!("F.1^{exponent}"),
        None => polynomial(field, field.code(a), |e| format!("F.1^{e}")),
    }
}

fn write_header(out: &mut dyn Write, coordinates: &Coordinates) -> io::Result<()> {
    let field = coordinates.field();
    writeln!(out, "F := GF({}, {});", field.characteristic(), field.degree())?;
    coordinates.foreign_root().map_or(Ok(()), |root| {
        let (modulus, root) = (coordinates.modulus(), element(field, root));
        writeln!(out, "// The root x of the modulus {modulus:?} is taken to be {root}.")
    })
}

pub fn write_algebra(
    out: &mut dyn Write,
    table: &Table,
    coordinates: &Coordinates,
) -> io::Result<()> {
    let field = table.field();
    write_header(out, coordinates)?;
    write!(out, "L := LieAlgebra<F, {} | [", table.dim())?;
    let mut separator = "";
    table.try_for_each_constant(|[i, j, k], c| {
        [(i, j, c), (j, i, field.neg(c))].into_iter().try_for_each(|(i, j, c)| {
            let before = std::mem::replace(&mut separator, ",");
            write!(out, "{before}\n<{}, {}, {}, {}>", i + 1, j + 1, k + 1, element(field, c))
        })
    })?;
    writeln!(out, "]>;")
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    writeln!(out, "H := {};", list_of_rows(basis, |a| element(basis.field(), a)))
}

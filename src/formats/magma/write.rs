//! Writes Magma statements.

use std::io::{self, Write};

use crate::formats::notation::{list_of_rows, list_of_weights, polynomial, quoted_names};
use crate::formats::record::{Item, Record};
use crate::formats::scanner::Dialect;
use crate::formats::{Coordinates, Format};
use crate::math::field::Elem;
use crate::math::lie::{Table, WeightSpace};
use crate::math::linalg::Matrix;

pub fn element(coordinates: &Coordinates, a: Elem) -> String {
    let field = coordinates.field();
    let is_extension = coordinates.is_extension_in(Dialect::Magma);
    let code = if is_extension { coordinates.code(a) } else { field.code(a) };
    match field.logarithm(a) {
        // The tuples of a Magma sequence must have one type, so integers are coerced.
        _ if code < field.characteristic() => format!("F!{code}"),
        Some(exponent) if !is_extension => format!("F.1^{exponent}"),
        _ => polynomial(field, code, |e| format!("F.1^{e}")),
    }
}

fn write_header(out: &mut dyn Write, coordinates: &Coordinates) -> io::Result<()> {
    let (p, k) = (coordinates.field().characteristic(), coordinates.field().degree());
    let modulus = coordinates.modulus();
    let is_extension = coordinates.is_extension_in(Dialect::Magma);
    if is_extension {
        writeln!(out, "F := ExtensionField<GF({p}), x | {}>;", coordinates.written_modulus())?;
    } else {
        writeln!(out, "F := GF({p}, {k});")?;
        // Where Magma knows no Conway polynomial it takes another, and F.1 would be a wrong element.
        writeln!(out, "assert {}IsConway(F);", if k == 1 { "IsPrimeField(F) or " } else { "" })?;
    }
    if let Some(names) = quoted_names(coordinates) {
        writeln!(out, "// The algebra's basis is {names}.")?;
    }
    coordinates.foreign_root().filter(|_| !is_extension).map_or(Ok(()), |root| {
        let root = element(coordinates, root);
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
            write!(out, "{before}\n<{}, {}, {}, {}>", i + 1, j + 1, k + 1, element(coordinates, c))
        })
    })?;
    writeln!(out, "]>;")
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    weights: Option<&[WeightSpace]>,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    let element = |a: Elem| element(coordinates, a);
    if coordinates.matrices.is_some() {
        writeln!(out, "matrices := {};", Item::Matrices(basis).text(coordinates, Format::Magma))?;
    }
    writeln!(out, "H := {};", list_of_rows(basis, element))?;
    weights.map_or(Ok(()), |spaces| {
        let entry = |weight: String, basis: String| format!("<{weight}, {basis}>");
        writeln!(out, "W := {};", list_of_weights(spaces, element, entry))
    })
}

pub fn write_record(
    out: &mut dyn Write,
    record: &Record,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    record.iter().try_for_each(|(key, item)| {
        let name = if *key == "basis" { "B" } else { key };
        writeln!(out, "{name} := {};", item.text(coordinates, Format::Magma))
    })
}

//! Writes GAP code that returns a table or a basis.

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
    let (p, k) = (field.characteristic(), field.degree());
    match (coordinates.is_extension_in(Dialect::Gap), field.logarithm(a)) {
        (true, _) if a.is_zero() => "0*w".into(),
        (true, _) => polynomial(field, coordinates.code(a), |e| format!("w^{e}")),
        _ if a.is_zero() => format!("0*Z({p})"),
        (_, Some(exponent)) => format!("Z({})^{exponent}", field.order()),
        _ if k == 1 => format!("{}*Z({p})^0", field.code(a)),
        _ => polynomial(field, field.code(a), |e| format!("Z({p},{k})^{e}")),
    }
}

fn write_header(out: &mut dyn Write, coordinates: &Coordinates) -> io::Result<()> {
    let field = coordinates.field();
    writeln!(out, "# Over {field}. Load it with ReadAsFunction(FILE)().")?;
    if let Some(names) = quoted_names(coordinates) {
        writeln!(out, "# The algebra's basis is {names}.")?;
    }
    if coordinates.is_extension_in(Dialect::Gap) {
        let (p, modulus) = (field.characteristic(), coordinates.written_modulus());
        writeln!(out, "local x, F, w;\nx := Indeterminate(GF({p}));")?;
        writeln!(out, "F := AlgebraicExtension(GF({p}), {modulus});")?;
        return writeln!(out, "w := RootOfDefiningPolynomial(F);");
    }
    coordinates.foreign_root().map_or(Ok(()), |root| {
        let (modulus, root) = (coordinates.modulus(), element(coordinates, root));
        writeln!(out, "# The root x of the modulus {modulus:?} is taken to be {root}.")
    })
}

pub fn write_algebra(
    out: &mut dyn Write,
    table: &Table,
    coordinates: &Coordinates,
) -> io::Result<()> {
    let dim = table.dim();
    write_header(out, coordinates)?;
    writeln!(out, "return [")?;
    for ad in (0..dim).map(|i| table.basis_ad(i)) {
        for j in 0..dim {
            let columns = ad.first_nonzero(j).unwrap_or(dim)..dim;
            let entries = columns.map(|k| (ad.get(j, k), k + 1)).filter(|(c, _)| !c.is_zero());
            let (indices, values): (Vec<String>, Vec<String>) =
                entries.map(|(c, k)| (k.to_string(), element(coordinates, c))).unzip();
            let open = if j == 0 { "[" } else { " " };
            let close = if j + 1 == dim { "]" } else { "" };
            writeln!(out, "{open}[[{}], [{}]]{close},", indices.join(","), values.join(","))?;
        }
    }
    writeln!(out, "-1, {}];", element(coordinates, Elem::ZERO))
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    weights: Option<&[WeightSpace]>,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    let element = |a: Elem| element(coordinates, a);
    let rows = list_of_rows(basis, element);
    if weights.is_none() && coordinates.matrices.is_none() {
        return writeln!(out, "return {rows};");
    }
    write!(out, "return rec(basis := {rows}")?;
    if coordinates.matrices.is_some() {
        write!(out, ",\nmatrices := {}", Item::Matrices(basis).text(coordinates, Format::Gap))?;
    }
    if let Some(spaces) = weights {
        let entry =
            |weight: String, basis: String| format!("rec(weight := {weight}, basis := {basis})");
        write!(out, ",\nweights := {}", list_of_weights(spaces, element, entry))?;
    }
    writeln!(out, ");")
}

pub fn write_record(
    out: &mut dyn Write,
    record: &Record,
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    let (p, k) = (coordinates.field().characteristic(), coordinates.field().degree());
    match coordinates.is_extension_in(Dialect::Gap) {
        true => write!(out, "return rec(field := F")?,
        false => write!(out, "return rec(field := GF({p}, {k})")?,
    }
    record.iter().try_for_each(|(key, item)| {
        write!(out, ",\n{key} := {}", item.text(coordinates, Format::Gap))
    })?;
    writeln!(out, ");")
}

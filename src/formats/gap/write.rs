//! Writes GAP code that returns a table or a basis.

use std::io::{self, Write};

use crate::formats::Coordinates;
use crate::formats::meaning::{Fact, written};
use crate::formats::notation::{list_of_rows, list_of_weights, polynomial, quoted_names};
use crate::formats::scanner::Dialect;
use crate::math::field::Elem;
use crate::math::lie::{Table, WeightSpace};
use crate::math::linalg::Matrix;

fn element(coordinates: &Coordinates, a: Elem) -> String {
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
    let basis = list_of_rows(basis, element);
    let Some(spaces) = weights else { return writeln!(out, "return {basis};") };
    let entry =
        |weight: String, basis: String| format!("rec(weight := {weight}, basis := {basis})");
    let weights = list_of_weights(spaces, element, entry);
    writeln!(out, "return rec(basis := {basis},\nweights := {weights});")
}

pub fn write_basis(
    out: &mut dyn Write,
    basis: &Matrix,
    facts: &[Fact],
    coordinates: &Coordinates,
) -> io::Result<()> {
    write_header(out, coordinates)?;
    write!(out, "return rec(basis := {}", list_of_rows(basis, |a| element(coordinates, a)))?;
    let (p, k) = (basis.field().characteristic(), basis.field().degree());
    match coordinates.is_extension_in(Dialect::Gap) {
        true => write!(out, ",\nfield := F")?,
        false => write!(out, ",\nfield := GF({p}, {k})")?,
    }
    facts.iter().try_for_each(|(key, value)| write!(out, ",\n{key} := {}", written(value)))?;
    writeln!(out, ");")
}

//! Writes algebras and tori.

use std::io::{self, Write};

use super::Coordinates;
use super::coordinates::digits;
use crate::field::{Elem, Field};
use crate::lie::Table;
use crate::linalg::Matrix;

/// The syntax of an algebra or torus file.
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

    fn element(self, coordinates: &Coordinates, a: Elem) -> String {
        let field = coordinates.field();
        let (p, k) = (field.characteristic(), field.degree());
        match (self, field.logarithm(a)) {
            (Self::Json, _) => coordinates.code(a).to_string(),
            (Self::Gap, _) if a.is_zero() => format!("0*Z({p})"),
            (Self::Gap, Some(exponent)) => format!("Z({})^{exponent}", field.order()),
            (Self::Gap, None) => polynomial(field, field.code(a), |e| format!("Z({p},{k})^{e}")),
            // The tuples of a Magma sequence must have one type, so integers are coerced.
            (Self::Magma, _) if field.code(a) < p => format!("F!{}", field.code(a)),
            (Self::Magma, Some(exponent)) => format!("F.1^{exponent}"),
            (Self::Magma, None) => polynomial(field, field.code(a), |e| format!("F.1^{e}")),
        }
    }

    fn write_header(
        self,
        out: &mut dyn Write,
        coordinates: &Coordinates,
        dim: usize,
    ) -> io::Result<()> {
        let (field, modulus) = (coordinates.field(), coordinates.modulus());
        let (p, k) = (field.characteristic(), field.degree());
        let comment = match self {
            Self::Json => {
                return write!(
                    out,
                    "{{\"field\": {{\"p\": {p}, \"k\": {k}, \"modulus\": {modulus:?}}},\n \"dim\": {dim},\n "
                );
            }
            Self::Gap => writeln!(out, "# Over {field}. Load it with ReadAsFunction(FILE)().")
                .map(|()| "#")?,
            Self::Magma => writeln!(out, "F := GF({p}, {k});").map(|()| "//")?,
        };
        coordinates.foreign_root().map_or(Ok(()), |root| {
            let root = self.element(coordinates, root);
            writeln!(out, "{comment} The root x of the modulus {modulus:?} is taken to be {root}.")
        })
    }
}

/// The digits of a non-zero code as a sum of multiples of `power(exponent)`.
fn polynomial(field: Field, code: u64, power: impl Fn(usize) -> String) -> String {
    let terms =
        digits(field, code).take(field.degree()).enumerate().filter(|(_, digit)| *digit != 0);
    let term = |(exponent, digit): (usize, u64)| match (digit, power(exponent)) {
        (_, power) if power.is_empty() => digit.to_string(),
        (1, power) => power,
        (_, power) => format!("{digit}*{power}"),
    };
    terms.map(term).collect::<Vec<String>>().join("+")
}

/// A row as a sum such as `b1 + (1+x)*b3`.
pub fn describe_vector(coordinates: &Coordinates, vectors: &Matrix, row: usize) -> String {
    let power = |exponent: usize| match exponent {
        0 => String::new(),
        1 => "x".into(),
        _ => format!("x^{exponent}"),
    };
    let term = |(column, a): (usize, Elem)| match polynomial(
        vectors.field(),
        coordinates.code(a),
        power,
    ) {
        one if one == "1" => format!("b{}", column + 1),
        sum if sum.contains('+') => format!("({sum})*b{}", column + 1),
        single => format!("{single}*b{}", column + 1),
    };
    let entries = vectors.entries_of_row(row).enumerate().filter(|(_, a)| !a.is_zero());
    entries.map(term).collect::<Vec<String>>().join(" + ")
}

pub fn write_algebra(
    out: &mut dyn Write,
    table: &Table,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    let (field, dim) = (table.field(), table.dim());
    format.write_header(out, coordinates, dim)?;
    let mut separator = "";
    match format {
        Format::Json => {
            write!(out, "\"products\": [")?;
            table.try_for_each_constant(|[i, j, k], c| {
                let before = std::mem::replace(&mut separator, ",");
                write!(out, "{before}\n[{},{},{},{}]", i + 1, j + 1, k + 1, coordinates.code(c))
            })?;
            writeln!(out, "]}}")
        }
        Format::Magma => {
            write!(out, "L := LieAlgebra<F, {dim} | [")?;
            table.try_for_each_constant(|[i, j, k], c| {
                [(i, j, c), (j, i, field.neg(c))].into_iter().try_for_each(|(i, j, c)| {
                    let (before, c) =
                        (std::mem::replace(&mut separator, ","), format.element(coordinates, c));
                    write!(out, "{before}\n<{}, {}, {}, {c}>", i + 1, j + 1, k + 1)
                })
            })?;
            writeln!(out, "]>;")
        }
        Format::Gap => {
            writeln!(out, "return [")?;
            for ad in (0..dim).map(|i| table.basis_ad(i)) {
                for j in 0..dim {
                    let entries = ad.entries_of_row(j).zip(1usize..).filter(|(c, _)| !c.is_zero());
                    let (indices, values): (Vec<String>, Vec<String>) = entries
                        .map(|(c, k)| (k.to_string(), format.element(coordinates, c)))
                        .unzip();
                    let (open, close) =
                        (if j == 0 { "[" } else { " " }, if j + 1 == dim { "]" } else { "" });
                    writeln!(
                        out,
                        "{open}[[{}], [{}]]{close},",
                        indices.join(","),
                        values.join(",")
                    )?;
                }
            }
            writeln!(out, "-1, {}];", format.element(coordinates, Elem::ZERO))
        }
    }
}

pub fn write_torus(
    out: &mut dyn Write,
    basis: &Matrix,
    coordinates: &Coordinates,
    format: Format,
) -> io::Result<()> {
    format.write_header(out, coordinates, basis.columns())?;
    let (start, end) = match format {
        Format::Json => ("\"basis\": [", "]}"),
        Format::Gap => ("return [", "];"),
        Format::Magma => ("H := [", "];"),
    };
    let vector = |row: usize| {
        let entries: Vec<String> =
            basis.entries_of_row(row).map(|a| format.element(coordinates, a)).collect();
        format!("\n  [{}]", entries.join(", "))
    };
    writeln!(
        out,
        "{start}{}{end}",
        (0..basis.rows()).map(vector).collect::<Vec<String>>().join(",")
    )
}

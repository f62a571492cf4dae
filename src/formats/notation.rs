//! Elements and vectors written as sums.

use super::coordinates::{Coordinates, digits};
use crate::field::{Elem, Field};
use crate::linalg::Matrix;

/// The digits of a non-zero code as a sum of multiples of `power(exponent)`.
pub fn polynomial(field: Field, code: u64, power: impl Fn(usize) -> String) -> String {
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

/// The rows as a list of lists, one on each line.
pub fn list_of_rows(rows: &Matrix, element: impl Fn(Elem) -> String) -> String {
    let line = |row: usize| {
        let entries: Vec<String> = rows.entries_of_row(row).map(&element).collect();
        format!("\n  [{}]", entries.join(", "))
    };
    format!("[{}]", (0..rows.rows()).map(line).collect::<Vec<String>>().join(","))
}

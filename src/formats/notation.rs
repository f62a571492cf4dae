//! Elements and vectors written as sums.

use super::coordinates::Coordinates;
use crate::base::error::Error;
use crate::base::system::allowance::claim;
use crate::math::field::{Elem, Field, digits};
use crate::math::lie::WeightSpace;
use crate::math::linalg::Matrix;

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

/// An element as a polynomial in the root of the modulus, which is called `root`.
fn in_powers_of(root: &str, coordinates: &Coordinates, a: Elem) -> String {
    let power = |exponent: usize| match exponent {
        0 => String::new(),
        1 => root.into(),
        _ => format!("{root}^{exponent}"),
    };
    if a.is_zero() {
        "0".into()
    } else {
        polynomial(coordinates.field(), coordinates.code(a), power)
    }
}

/// How a readable answer writes elements and vectors. Its own letters avoid the user's names.
pub struct Notation<'a> {
    coordinates: &'a Coordinates,
    /// The name of the root of the modulus.
    pub root: String,
    /// The letter of the torus's basis vectors.
    pub torus: String,
}

impl<'a> Notation<'a> {
    pub fn new(coordinates: &'a Coordinates) -> Self {
        let names = coordinates.names.as_deref().unwrap_or_default();
        let is_root = |letter: &str| names.iter().any(|name| name == letter);
        let is_numbered = |letter: &str| {
            let mut numbers = names.iter().filter_map(|name| name.strip_prefix(letter));
            numbers.any(|number| number.parse::<usize>().is_ok())
        };
        Self {
            coordinates,
            root: unused(["x", "w", "z"], is_root),
            torus: unused(["h", "t", "s"], is_numbered),
        }
    }

    pub fn element(&self, a: Elem) -> String {
        in_powers_of(&self.root, self.coordinates, a)
    }

    fn matrix(&self, matrix: &Matrix) -> String {
        list(
            (0..matrix.rows()).map(|row| list(matrix.entries_of_row(row).map(|a| self.element(a)))),
        )
    }

    /// A row as a sum such as `b1 + (1+x)*b3`, or as the matrix that it is.
    pub fn vector(&self, vectors: &Matrix, row: usize) -> String {
        if let Some(matrices) = self.coordinates.as_matrices(&vectors.row(row)) {
            return self.matrix(&matrices[0]);
        }
        let term = |(column, a): (usize, Elem)| match (self.element(a), self.basis_vector(column)) {
            (one, name) if one == "1" => name,
            (sum, name) if sum.contains('+') => format!("({sum})*{name}"),
            (single, name) => format!("{single}*{name}"),
        };
        let entries = vectors.entries_of_row(row).enumerate().filter(|(_, a)| !a.is_zero());
        entries.map(term).collect::<Vec<String>>().join(" + ")
    }

    /// A name that is no identifier is written as an index, as Sage does.
    pub fn basis_vector(&self, index: usize) -> String {
        if let Some(matrices) = &self.coordinates.matrices {
            return self.matrix(&matrices[index]);
        }
        let Some(names) = &self.coordinates.names else { return format!("b{}", index + 1) };
        let name = &names[index];
        if name.parse::<i64>().is_ok() {
            format!("L[{name}]")
        } else if name.starts_with(char::is_numeric)
            || name.contains(|c: char| !c.is_alphanumeric() && c != '_')
        {
            format!("L[{name:?}]")
        } else {
            name.clone()
        }
    }
}

fn unused(letters: [&str; 3], is_taken: impl Fn(&str) -> bool) -> String {
    let mut letter =
        letters.into_iter().find(|&letter| !is_taken(letter)).unwrap_or(letters[0]).to_string();
    while is_taken(&letter) {
        letter.push('_');
    }
    letter
}

/// The names of the basis vectors as a JSON list on one line, which is safe inside a comment.
pub fn quoted_names(coordinates: &Coordinates) -> Option<String> {
    Some(serde_json::Value::from(coordinates.names.as_deref()?).to_string())
}

fn list(entries: impl Iterator<Item = String>) -> String {
    format!("[{}]", entries.collect::<Vec<String>>().join(", "))
}

/// The rows as a list of lists, one on each line.
pub fn list_of_rows(rows: &Matrix, element: impl Fn(Elem) -> String) -> String {
    let line = |row: usize| format!("\n  {}", list(rows.entries_of_row(row).map(&element)));
    bracketed((0..rows.rows()).map(line))
}

/// A list of weight spaces, each written by `entry` from its weight and its basis.
pub fn list_of_weights(
    spaces: &[WeightSpace],
    element: impl Fn(Elem) -> String,
    entry: impl Fn(String, String) -> String,
) -> String {
    let line = |space: &WeightSpace| {
        let weight = list(space.weight.iter().copied().map(&element));
        format!("\n {}", entry(weight, list_of_rows(space.space.basis(), &element)))
    };
    bracketed(spaces.iter().map(line))
}

/// A list of lines, which may be long.
fn bracketed(lines: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = lines.inspect(|line| claim(line.capacity())).collect();
    claim(3 * lines.iter().map(String::len).sum::<usize>());
    format!("[{}]", lines.join(","))
}

/// A message about b1, b2 and so on, with the user's names in their place.
pub fn with_names(cause: Error, names: Option<&[String]>) -> Error {
    let Some(names) = names else { return cause };
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let number = word.strip_prefix('b').and_then(|digits| digits.parse::<usize>().ok());
        let name = number.and_then(|number| names.get(number.checked_sub(1)?));
        name.map_or(piece.into(), |name| format!("{name}{}", &piece[word.len()..]))
    };
    let message = cause.to_string();
    Error::new(
        message.split_inclusive(|c: char| !c.is_alphanumeric()).map(rename).collect::<String>(),
    )
}

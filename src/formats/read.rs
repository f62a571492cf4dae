//! Tells the format from the content, and checks that a table is a Lie algebra.

use super::notation::with_names;
use super::scanner::Scanner;
use super::{Coordinates, json, script};
use crate::base::error::{Error, Result};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::lie::{Table, jacobi_violation};
use crate::math::linalg::Matrix;
use crate::math::roots::MAX_DIM;

pub struct Loaded {
    pub table: Table,
    /// The coordinates in which answers are written.
    pub coordinates: Coordinates,
    /// Whether the field is merely the smallest that holds the entries.
    pub field_inferred: bool,
    pub warnings: Vec<String>,
}

/// A Sage dictionary opens with `{` too, and then with a pair.
pub(super) fn is_json(text: &[u8]) -> bool {
    text.trim_ascii_start().starts_with(b"{") && !Scanner::at(text, 0).eat_all(b"{(")
}

/// Reads and checks an algebra, over `wanted` if that is given.
pub fn parse_algebra(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    checked(if is_json(text) {
        json::parse_algebra(text, wanted)?
    } else {
        script::parse_algebra(text, wanted)?
    })
}

fn checked(loaded: Loaded) -> Result<Loaded> {
    let (field, dim) = (loaded.table.field(), loaded.table.dim());
    Table::require_working_room(field, dim)?;
    if let Some(triple) = jacobi_violation(&loaded.table, &mut Rng::new(0, "jacobi")) {
        let [i, j, k] = triple.map(|index| index + 1);
        let cause = Error::new(format_args!(
            "not a Lie algebra: the Jacobi identity fails on the basis vectors b{i}, b{j}, b{k}"
        ));
        return Err(with_names(cause, loaded.coordinates.names.as_deref()));
    }
    Ok(loaded)
}

/// The same for a file that lists matrices. A JSON file says by its keys what it is.
pub fn parse_matrices(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    if is_json(text) {
        parse_algebra(text, wanted)
    } else {
        checked(script::parse_matrices(text, wanted)?)
    }
}

/// The field that a torus file names, if it names one.
pub fn stated_field(text: &[u8]) -> Result<Option<Field>> {
    if is_json(text) { json::stated_field(text).map(Some) } else { script::stated_field(text) }
}

/// Reads the basis of a subspace of an algebra with these coordinates and this dimension, and any warnings.
pub fn parse_torus(
    text: &[u8],
    algebra: &Coordinates,
    dim: usize,
) -> Result<(Matrix, Vec<String>)> {
    if is_json(text) {
        json::parse_torus(text, algebra, dim)
    } else {
        script::parse_torus(text, algebra, dim)
    }
}

/// A list of vectors, each a list of `dim` entries.
pub(super) fn vectors<'a>(
    scanner: &mut Scanner<'a>,
    field: Field,
    dim: usize,
    mut entry: impl FnMut(&mut Scanner<'a>) -> Result<Elem>,
) -> Result<Matrix> {
    let mut basis = Matrix::zeros(field, 0, dim);
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        if basis.rows() == MAX_DIM {
            return Err(scanner.fault(format_args!("there are more than {MAX_DIM} vectors")));
        }
        script::open_list(scanner)?;
        let (mut vector, mut length) = (Matrix::zeros(field, 1, dim), 0);
        scanner.list(b']', |scanner| {
            vector.set(0, length.min(dim - 1), entry(scanner)?);
            length += 1;
            Ok(())
        })?;
        basis.append(&vector);
        if length == dim {
            return Ok(());
        }
        Err(scanner.fault(format_args!("vector {} has {length} entries, not {dim}", basis.rows())))
    })?;
    Ok(basis)
}

//! Tells the format from the content, and checks that a table is a Lie algebra.

use super::json::Object;
use super::magma::{self, Preamble};
use super::scanner::Scanner;
use super::{Coordinates, gap};
use crate::error::{Result, bail};
use crate::field::{Elem, Field};
use crate::lie::{Table, jacobi_violation};
use crate::linalg::Matrix;
use crate::rng::Rng;
use crate::roots::MAX_DIM;

pub struct Loaded {
    pub table: Table,
    /// The coordinates in which answers are written.
    pub coordinates: Coordinates,
    /// Whether the field is merely the smallest that holds the entries.
    pub field_inferred: bool,
}

fn is_json(text: &[u8]) -> bool {
    text.trim_ascii_start().starts_with(b"{")
}

/// Reads and checks an algebra, over `wanted` if that is given.
pub fn parse_algebra(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    let on_conway = |table: Table, field_inferred: bool| Loaded {
        coordinates: Coordinates::conway(table.field()),
        table,
        field_inferred,
    };
    let loaded = if is_json(text) {
        let object = Object::parse(text)?;
        let coordinates = object.coordinates(wanted)?;
        let table = object.table(&coordinates)?;
        if coordinates.degree() == table.field().degree() {
            Loaded { table, coordinates, field_inferred: false }
        } else {
            on_conway(table, false)
        }
    } else {
        let mut scanner = Scanner::new(text);
        let preamble = Preamble::read(&mut scanner)?;
        if preamble.leads_to_tuples(scanner.clone()) {
            on_conway(magma::table(&scanner, &preamble, wanted)?, false)
        } else {
            let wanted = wanted.or(preamble.field);
            on_conway(gap::table(&scanner, wanted)?, wanted.is_none())
        }
    };
    if let Some(triple) = jacobi_violation(&loaded.table, &mut Rng::new(0, "jacobi")) {
        let [i, j, k] = triple.map(|index| index + 1);
        bail!("not a Lie algebra: the Jacobi identity fails on the basis vectors b{i}, b{j}, b{k}");
    }
    Ok(loaded)
}

/// The field that a torus file names, if it names one.
pub fn stated_field(text: &[u8]) -> Result<Option<Field>> {
    if is_json(text) {
        Ok(Some(Object::parse(text)?.field()?.0))
    } else {
        Ok(Preamble::read(&mut Scanner::new(text))?.field)
    }
}

/// Reads the basis of a subspace of an algebra with these coordinates and this dimension.
pub fn parse_torus(text: &[u8], algebra: &Coordinates, dim: usize) -> Result<Matrix> {
    let field = algebra.field();
    if !is_json(text) {
        let mut scanner = Scanner::new(text);
        let mut elements = Preamble::read(&mut scanner)?.elements(field)?;
        let basis = vectors(&mut scanner, field, dim, |scanner| elements.read(scanner))?;
        return scanner.finish().map(|()| basis);
    }
    let object = Object::parse(text)?;
    if object.dim()? != dim {
        bail!("it is for an algebra of dimension {}, not {dim}", object.dim()?);
    }
    let own = object.coordinates(Some(field))?;
    if own.degree() == field.degree() && own.foreign_root() != algebra.foreign_root() {
        bail!("its modulus is {:?}, but the algebra's is {:?}", own.modulus(), algebra.modulus());
    }
    object.basis(&own)
}

/// A list of vectors, each a list of `dim` entries.
pub(super) fn vectors(
    scanner: &mut Scanner,
    field: Field,
    dim: usize,
    mut entry: impl FnMut(&mut Scanner) -> Result<Elem>,
) -> Result<Matrix> {
    let mut basis = Matrix::zeros(field, 0, dim);
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        if basis.rows() == MAX_DIM {
            return Err(scanner.fault(format_args!("there are more than {MAX_DIM} vectors")));
        }
        scanner.expect(b'[')?;
        // Magma names the universe of a sequence: [ F | 1, 0 ].
        scanner.skip_name_and(b'|');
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

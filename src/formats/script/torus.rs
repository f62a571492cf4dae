//! Reads the basis of a subspace from GAP or Magma statements.

use super::generators::Generators;
use super::rings::NamedField;
use super::source::{no_list, refuse_json};
use super::{Scalars, Script};
use crate::error::Result;
use crate::field::Field;
use crate::formats::Coordinates;
use crate::formats::coordinates::require_subfield;
use crate::formats::read::vectors;
use crate::formats::scanner::Scanner;
use crate::linalg::Matrix;

/// The field that a torus file names, if it names one.
pub fn stated_field(text: &[u8]) -> Result<Option<Field>> {
    Ok(Script::parse(text)?.stated_field()?.map(|named| named.field))
}

pub fn parse_torus(
    text: &[u8],
    algebra: &Coordinates,
    dim: usize,
) -> Result<(Matrix, Vec<String>)> {
    let (script, field) = (Script::parse(text)?, algebra.field());
    let own = script.stated_field()?.unwrap_or(NamedField::from(field));
    require_subfield(own.field, field)?;
    let generators = Generators::new(algebra, true);
    let mut scalars = Scalars::new(&script, field, generators, [Ok(own.clone()), Ok(own)]);
    let (mut scanner, is_in_record) = basis_in(&script, text.len())?;
    refuse_json(scanner)?;
    let basis = script.names.follow(&mut scanner, &mut |scanner| {
        vectors(scanner, field, dim, |scanner| scalars.read(scanner))
    })?;
    if !is_in_record {
        scanner.finish()?;
    } else if !scanner.eat(b',') {
        scanner.expect(b')')?;
    }
    Ok((basis, scalars.vanished.warning(field).into_iter().collect()))
}

/// What the file returns, or its `H`, or its one list; and whether that is the `basis` of a record.
fn basis_in<'a>(script: &Script<'a>, end: usize) -> Result<(Scanner<'a>, bool)> {
    if let Some(mut value) = script.returned {
        let is_record = value.eat_call("rec");
        if is_record && !(value.eat_word("basis") && value.eat_all(b":=")) {
            return Err(value.expected("`basis :=`"));
        }
        return Ok((value, is_record));
    }
    let list = match (script.names.lookup(b"H", end)?, &script.lists[..]) {
        (Some(binding), _) => binding.value,
        (None, [list]) => list.value,
        (None, []) => return Err(no_list(script)),
        (None, [_, second, ..]) => {
            return Err(second.value.fault("this is a second list; call the basis H"));
        }
    };
    match script.last_unknown.filter(|statement| statement.position() > list.position()) {
        Some(statement) => Err(statement.expected("the end of the file")),
        None => Ok((list, false)),
    }
}

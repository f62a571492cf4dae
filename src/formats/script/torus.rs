//! Reads the basis of a subspace from GAP or Magma statements.

use super::generators::Generators;
use super::rings::NamedField;
use super::source::{no_list, refuse_json};
use super::{Scalars, Script};
use crate::base::error::Result;
use crate::formats::claims::{Entry, WEIGHTS};
use crate::formats::coordinates::require_subfield;
use crate::formats::read::vectors;
use crate::formats::scanner::{Scanner, shown};
use crate::formats::{Coordinates, KIND, ROOT_DATUM};
use crate::math::field::Field;
use crate::math::linalg::Matrix;

/// The field that a torus file names, if it names one.
pub fn stated_field(text: &[u8]) -> Result<Option<Field>> {
    let script = Script::parse(text)?;
    let named = match script.returned.map(|value| record_entry(value, "field")).transpose()? {
        Some(Some(mut value)) => script.ring(&mut value)?.finite().cloned(),
        _ => script.stated_field()?,
    };
    Ok(named.map(|named| named.field))
}

/// The value that an answer file gives for `key`, in the record that it returns or under that name.
/// Magma's files call the weights W and the basis B.
pub fn stated_value<'a>(script: &Script<'a>, key: &str) -> Result<Option<Scanner<'a>>> {
    if let Some(returned) = script.returned {
        return record_entry(returned, key);
    }
    let named = |name: &str| script.names.lookup(name.as_bytes(), usize::MAX);
    let short = match key {
        WEIGHTS => named("W")?,
        "basis" => named("B")?,
        _ => None,
    };
    Ok(named(key)?.or(short).map(|binding| binding.value))
}

pub fn stated_text(text: &[u8], key: &str) -> Result<Option<String>> {
    let value = stated_value(&Script::parse(text)?, key)?;
    value.map(|mut value| Ok(String::from_utf8_lossy(value.string()?).into())).transpose()
}

fn scalars_of<'s, 'a>(script: &'s Script<'a>, algebra: &Coordinates) -> Result<Scalars<'s, 'a>> {
    let field = algebra.field();
    let own = script.stated_field()?.unwrap_or(NamedField::from(field));
    require_subfield(own.field, field)?;
    Ok(Scalars::new(script, field, Generators::new(algebra, true), [Ok(own.clone()), Ok(own)]))
}

/// Calls `read` with the reader of the file's elements.
pub fn with_entries<'a, T>(
    script: &Script<'a>,
    algebra: &Coordinates,
    read: &mut dyn FnMut(Entry<'_, 'a>) -> Result<T>,
) -> Result<T> {
    let mut scalars = scalars_of(script, algebra)?;
    read(&mut |scanner| scalars.read(scanner))
}

/// The value of `key`, if `value` is a record that has it.
fn record_entry<'a>(mut value: Scanner<'a>, key: &str) -> Result<Option<Scanner<'a>>> {
    let mut has_more = value.eat_call("rec");
    while has_more {
        if value.eat_word(key) && value.eat_all(b":=") {
            return Ok(Some(value));
        }
        value.skip_item()?;
        has_more = value.eat(b',');
    }
    Ok(None)
}

pub fn parse_torus(
    text: &[u8],
    algebra: &Coordinates,
    dim: usize,
) -> Result<(Matrix, Vec<String>)> {
    let (script, field) = (Script::parse(text)?, algebra.field());
    let mut scalars = scalars_of(&script, algebra)?;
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

/// What the file returns, or its `H` or `B`, or its one list; and whether that is the `basis` of a record.
fn basis_in<'a>(script: &Script<'a>, end: usize) -> Result<(Scanner<'a>, bool)> {
    if let Some(value) = script.returned {
        let mut inside = value;
        return match record_entry(value, "basis")? {
            Some(basis) => Ok((basis, true)),
            None if inside.eat_call("rec") => Err(inside.expected("`basis :=`")),
            None => Ok((value, false)),
        };
    }
    let states = |key: &str| script.names.lookup(key.as_bytes(), end).map(|value| value.is_some());
    let name = if states(ROOT_DATUM)? || states(KIND)? { b"B" } else { b"H" };
    let list = match (script.names.lookup(name, end)?, &script.lists[..]) {
        (Some(binding), _) => binding.value,
        (None, [list]) => list.value,
        (None, []) => return Err(no_list(script)),
        (None, [_, second, ..]) => {
            return Err(second
                .value
                .fault(format_args!("this is a second list; call the basis {}", shown(name))));
        }
    };
    script.require_last(&list, "the end of the file").map(|()| (list, false))
}

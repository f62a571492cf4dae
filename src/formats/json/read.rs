//! Reads JSON files. The long lists are read in a second pass, once the field and dimension are known.

use super::object::Object;
use super::plain::PlainList;
use crate::base::error::{Error, Locate, Result, bail, excerpt};
use crate::formats::Coordinates;
use crate::formats::builder::{Builder, check_dim};
use crate::formats::claims::{Entry, MATRICES};
use crate::formats::coordinates::require_conway;
use crate::formats::matrices::MatrixList;
use crate::formats::read::{Loaded, vectors};
use crate::formats::scanner::Scanner;
use crate::formats::warnings::Vanished;
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;
use crate::math::linalg::Matrix;

const ALGEBRA_KEYS: &[&str] = &["field", "dim", "products"];
const ANSWER_KEYS: &[&str] = &[
    "field",
    "dim",
    "names",
    "basis",
    "weights",
    "root_datum",
    "isomorphic_to",
    "isomorphic_to_more",
    "cartan_matrix",
    "roots",
    "kind",
    "type",
    MATRICES,
];
const FIELD_KEYS: &[&str] = &["p", "k", "modulus"];

const OSCAR: &str = "this is a file of OSCAR, which toral does not read; write the structure constants \
    as JSON \"products\" instead, as examples/export.jl does";

pub fn parse_algebra(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    parse_plain_algebra(text, wanted).map_or_else(|| parse_any_algebra(text, wanted), Ok)
}

fn parse_plain_algebra(text: &[u8], wanted: Option<Field>) -> Option<Loaded> {
    let list = PlainList::find(text)?;
    let rest = list.without_entries();
    let object =
        Object::parse(&rest).ok().filter(|object| object.has_only_at("products", list.start()))?;
    let (own, mut vanished) = (coordinates(&object, wanted).ok()?, Vanished::default());
    let mut builder = Builder::new(own.field(), dimension(&object).ok()?);
    list.try_for_each(|(indices, code, span)| {
        let value = element(&own, code, || list.scanner(span), &mut vanished).ok()?;
        builder.add(indices, value).ok()
    })?;
    Some(loaded(builder.finish(), own, unknown_keys(&object, ALGEBRA_KEYS).ok()?, &vanished))
}

fn parse_any_algebra(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    let object = Object::parse(text)?;
    if object.has("_ns") && !object.has("products") {
        bail!("{OSCAR}");
    }
    if object.has(MATRICES) && !object.has("products") {
        return parse_matrices(&object, wanted);
    }
    let warnings = unknown_keys(&object, ALGEBRA_KEYS)?;
    let mut vanished = Vanished::default();
    // An ignored key is the likeliest cause of a fault, and no warning is shown after an error.
    let with_warning = |cause: Error| match warnings.first() {
        Some(warning) => Error::new(format_args!("{cause} ({warning})")),
        None => cause,
    };
    let own = coordinates(&object, wanted).map_err(with_warning)?;
    let table = table(&object, &own, &mut vanished).map_err(with_warning)?;
    Ok(loaded(table, own, warnings, &vanished))
}

fn parse_matrices(object: &Object, wanted: Option<Field>) -> Result<Loaded> {
    let (own, mut vanished) = (coordinates(object, wanted)?, Vanished::default());
    let start = object.scanner(MATRICES)?;
    let list = MatrixList::new(own.field())
        .read_plain(&mut { start }, &mut |scanner| entry(&own, scanner, &mut vanished))?;
    let Loaded { table, coordinates, .. } = list.generate(own.clone(), &start)?;
    let mut loaded = loaded(table, own, unknown_keys(object, &["field", MATRICES])?, &vanished);
    loaded.coordinates.matrices = coordinates.matrices;
    Ok(loaded)
}

fn entry<'a>(
    own: &Coordinates,
    scanner: &mut Scanner<'a>,
    vanished: &mut Vanished<'a>,
) -> Result<Elem> {
    let start = *scanner;
    let code = integer(scanner)?;
    element(own, code, || start.up_to(scanner), vanished).map_err(|cause| scanner.fault(cause))
}

fn loaded(
    table: Table,
    own: Coordinates,
    mut warnings: Vec<String>,
    vanished: &Vanished,
) -> Loaded {
    let field = table.field();
    warnings.extend(vanished.warning(field));
    let coordinates =
        if own.degree() == field.degree() { own } else { Coordinates::standard(field) };
    Loaded { table, coordinates, field_inferred: false, warnings }
}

pub fn stated_field(text: &[u8]) -> Result<Field> {
    Ok(field(&Object::parse(text)?)?.0)
}

/// The string that an answer file gives for `key`, if it has that key.
pub fn stated_text(text: &[u8], key: &str) -> Result<Option<String>> {
    let object = Object::parse(text)?;
    if !object.has(key) {
        return Ok(None);
    }
    match serde_json::from_str(object.get(key)?) {
        Ok(value) => Ok(Some(value)),
        Err(_) => Err(object.scanner(key)?.fault(format_args!("\"{key}\" must be a string"))),
    }
}

/// Calls `read` with the reader of the elements of an answer file that [`parse_torus`] has taken.
pub fn with_entries<'a, T>(
    object: &Object<'a>,
    algebra: &Coordinates,
    read: &mut dyn FnMut(Entry<'_, 'a>) -> Result<T>,
) -> Result<T> {
    let own = coordinates(object, Some(algebra.field()))?;
    read(&mut |scanner| own.element(integer(scanner)?).map_err(|cause| scanner.fault(cause)))
}

pub fn parse_torus(
    text: &[u8],
    algebra: &Coordinates,
    dim: usize,
) -> Result<(Matrix, Vec<String>)> {
    let (object, field) = (Object::parse(text)?, algebra.field());
    let own = answer_coordinates(&object, algebra, dim)?;
    let mut vanished = Vanished::default();
    let basis = vectors(&mut object.scanner("basis")?, field, dim, |scanner| {
        entry(&own, scanner, &mut vanished)
    })?;
    let mut warnings = unknown_keys(&object, ANSWER_KEYS)?;
    warnings.extend(vanished.warning(field));
    Ok((basis, warnings))
}

/// Those of an answer file, if it is one for this algebra.
pub fn answer_coordinates(
    object: &Object,
    algebra: &Coordinates,
    dim: usize,
) -> Result<Coordinates> {
    let field = algebra.field();
    if dimension(object)? != dim {
        bail!("it is for an algebra of dimension {}, not {dim}", dimension(object)?);
    }
    let own = coordinates(object, Some(field))?;
    if own.degree() == field.degree() && own.foreign_root() != algebra.foreign_root() {
        bail!("its modulus is {:?}, but the algebra's is {:?}", own.modulus(), algebra.modulus());
    }
    if let Some(names) = algebra.names.as_deref().filter(|_| object.has("names")) {
        let stated: Option<Vec<String>> = serde_json::from_str(object.get("names")?).ok();
        if stated.as_deref() != Some(names) {
            bail!("its \"names\" are not the algebra's, which are {}", excerpt(&names.join(", ")));
        }
    }
    Ok(own)
}

fn unknown_keys(object: &Object, known: &[&str]) -> Result<Vec<String>> {
    let field = object.object("field")?;
    let mut warnings = field
        .map(|field| field.unknown_keys(FIELD_KEYS, (known, "outside \"field\"")))
        .unwrap_or_default();
    warnings.extend(object.unknown_keys(known, (FIELD_KEYS, "inside \"field\"")));
    Ok(warnings)
}

fn natural(object: &Object, key: &str) -> Result<u64> {
    let mut scanner = object.scanner(key)?;
    let number = integer(&mut scanner).at(format_args!("\"{key}\""))?;
    u64::try_from(number).map_err(|_| scanner.fault(format_args!("\"{key}\" cannot be {number}")))
}

fn dimension(object: &Object) -> Result<usize> {
    check_dim(natural(object, "dim")?.into())
}

/// The field, and the modulus if one is stated.
fn field(file: &Object) -> Result<(Field, Option<Vec<u64>>)> {
    let Some(object) = file.object("field")? else {
        let text = excerpt(file.get("field")?);
        bail!("\"field\" must be an object such as {{\"p\": 3, \"k\": 2}}, not {text}");
    };
    let k = if object.has("k") { natural(&object, "k")? } else { 1 };
    let field = Field::new(natural(&object, "p")?, usize::try_from(k).unwrap_or(usize::MAX))?;
    if !object.has("modulus") {
        return Ok((field, None));
    }
    let mut modulus = Vec::new();
    integers(&mut object.scanner("modulus")?, 65, &mut modulus).at("\"modulus\"")?;
    let p = i128::from(field.characteristic());
    Ok((field, Some(modulus.iter().map(|c| c.rem_euclid(p) as u64).collect())))
}

/// The file's coordinates inside `wanted`, or inside its own field.
fn coordinates(object: &Object, wanted: Option<Field>) -> Result<Coordinates> {
    let (own, modulus) = field(object)?;
    if modulus.is_none() {
        require_conway(own, "as \"modulus\" inside \"field\"")?;
    }
    Coordinates::new(own, modulus.as_deref(), wanted.unwrap_or(own))
}

fn table<'a>(
    object: &Object<'a>,
    coordinates: &Coordinates,
    vanished: &mut Vanished<'a>,
) -> Result<Table> {
    let mut builder = Builder::new(coordinates.field(), dimension(object)?);
    let mut scanner = object.scanner("products")?;
    let mut entry = Vec::new();
    let mut count = 0u64;
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        count += 1;
        let last = integers(scanner, 4, &mut entry)?;
        let added = match entry[..] {
            [i, j, k, c] => element(coordinates, c, || last, vanished)
                .and_then(|value| builder.add([i, j, k], value)),
            _ => Err(Error::new("it must have the form [i, j, k, c]")),
        };
        added.map_err(|cause| {
            scanner.fault(format_args!("entry {count} of \"products\", {entry:?}: {cause}"))
        })
    })?;
    Ok(builder.finish())
}

#[inline]
fn element<'a>(
    coordinates: &Coordinates,
    code: i128,
    text: impl FnOnce() -> Scanner<'a>,
    vanished: &mut Vanished<'a>,
) -> Result<Elem> {
    let value = coordinates.element(code)?;
    if value.is_zero() && code != 0 {
        vanished.add(text());
    }
    Ok(value)
}

/// An integer, which may be written as `2.0`.
pub fn integer(scanner: &mut Scanner) -> Result<i128> {
    let sign = if scanner.eat(b'-') { -1 } else { 1 };
    let value = scanner.number()?;
    if (scanner.eat(b'.') && (scanner.number()? != 0 || value >= 1 << 53))
        || matches!(scanner.peek(), Some(b'e' | b'E'))
    {
        return Err(scanner.fault("expected an exact integer"));
    }
    Ok(sign * i128::from(value))
}

/// Reads a list of at most `most` integers into a reused buffer, and returns the text of the last.
fn integers<'a>(
    scanner: &mut Scanner<'a>,
    most: usize,
    list: &mut Vec<i128>,
) -> Result<Scanner<'a>> {
    let mut last = *scanner;
    list.clear();
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        let start = *scanner;
        list.push(integer(scanner)?);
        last = start.up_to(scanner);
        if list.len() > most {
            return Err(scanner.fault(format_args!("a list has more than {most} numbers")));
        }
        Ok(())
    })?;
    Ok(last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::rng::Rng;
    use crate::formats::json::write_algebra;

    fn described(loaded: &Loaded) -> (String, Vec<String>) {
        let mut text = Vec::new();
        write_algebra(&mut text, &loaded.table, &loaded.coordinates).unwrap();
        (String::from_utf8(text).unwrap(), loaded.warnings.clone())
    }

    #[test]
    fn the_quick_reader_takes_no_file_that_the_general_one_reads_otherwise() {
        let file = b"{\"field\": {\"p\": 5}, \"dim\": 3, \"products\": [[1,2,3,1],\r\n [3, 1, 1, 12],\n\t[3,2,2,-2], [1,2,1,10] ],\n\"note\": {\"products\": [[1,2,3,4]]}}";
        let (rng, mut taken) = (&mut Rng::new(1, "test"), 0);
        assert_eq!(parse_plain_algebra(file, None).unwrap().warnings.len(), 2);
        for _ in 0..20_000 {
            let mut text = file.to_vec();
            for _ in 0..=rng.below(2) {
                let place = rng.below(text.len() as u64) as usize;
                let byte = b"[]{},:\"-.e019 \n\x0c"[rng.below(16) as usize];
                match rng.below(3) {
                    0 => text.insert(place, byte),
                    1 => text[place] = byte,
                    _ => drop(text.remove(place)),
                }
            }
            if let Some(quick) = parse_plain_algebra(&text, None) {
                let general = parse_any_algebra(&text, None).map(|loaded| described(&loaded));
                assert_eq!(general.ok(), Some(described(&quick)), "{}", text.escape_ascii());
                taken += 1;
            }
        }
        assert!(taken > 1000);
    }
}

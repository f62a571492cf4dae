//! Reads a file's matrices over the field that the file, or the user, names.

use super::form::Form;
use super::generators::Generators;
use super::keywords::is_one_of;
use super::matrices::{Listing, RINGS};
use super::{Scalars, Script, Source, parse_algebra};
use crate::base::error::{Locate, Result};
use crate::formats::Coordinates;
use crate::formats::matrices::MatrixList;
use crate::formats::read::Loaded;
use crate::formats::subfields::common_field;
use crate::math::field::Field;

/// A larger file is not read a second time for the sake of a hint.
const LARGEST_GUESSED: usize = 1 << 25;

/// Whether a file that is no table can be read as matrices, over some field.
pub fn may_be_matrices(text: &[u8], wanted: Option<Field>) -> bool {
    let reads =
        |field: Option<Field>| script_of(text).is_ok_and(|own| list_matrices(&own, field).is_ok());
    text.len() <= LARGEST_GUESSED && (reads(wanted) || reads(Field::new(2, 1).ok()))
}

/// Reads the algebra that a list of matrices generates. A file that is plainly a table is read as one.
pub fn parse_matrices(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    let script = script_of(text)?;
    let form = Source::of(&script).and_then(|source| Form::of(&script, source.table));
    let has_tuples =
        matches!(form, Ok(Form::Tuples)) && (script.constructor.is_some() || text.contains(&b'<'));
    if matches!(form, Ok(Form::GapTable | Form::GapScript | Form::Dictionary)) || has_tuples {
        return parse_algebra(text, wanted);
    }
    let (list, coordinates, warnings) = list_matrices(&script, wanted)?;
    let field_inferred = wanted.is_none() && script.stated_field()?.is_none();
    Ok(Loaded { field_inferred, warnings, ..list.generate(coordinates, &script.start)? })
}

/// Here the ring of a matrix states the field, and a `sub< >` that lists the matrices is no subfield.
fn script_of(text: &[u8]) -> Result<Script<'_>> {
    let mut script = Script::parse(text)?;
    if let Ok(Listing::AfterBar(listed)) = Listing::of(&script) {
        script.fields.retain(|mention| {
            let mut call = mention.at;
            let is_sub = is_one_of(&call.word(), &["sub"]);
            !(is_sub
                && Listing::in_call(call)
                    .is_some_and(|own| own.start().position() == listed.position()))
        });
    }
    for mention in &mut script.fields {
        let before = mention.at.since(&script.start).trim_ascii_end().strip_suffix(b"(");
        let called = before.and_then(|own| own.rsplit(|byte| !byte.is_ascii_alphabetic()).next());
        mention.is_clear |=
            called.is_some_and(|name| is_one_of(name, &RINGS) || is_one_of(name, &["Matrix"]));
    }
    Ok(script)
}

/// The matrices, over a larger field whenever an element needs one and none is stated.
fn list_matrices(
    script: &Script,
    wanted: Option<Field>,
) -> Result<(MatrixList, Coordinates, Vec<String>)> {
    let listing = Listing::of(script)?;
    let stated = script.stated_field().or_else(|doubt| wanted.map(|_| None).ok_or(doubt))?;
    let first = match stated.as_ref().map(|own| own.field).or(wanted) {
        Some(field) => Some(field),
        None => script.first_field_in(vec![listing.start()])?,
    };
    let first = first
        .ok_or_else(|| listing.start().fault("the entries name no field; give one with --field"))?;
    let (own, mut field) = (stated.clone().unwrap_or(first.into()), wanted.unwrap_or(first));
    loop {
        let mut coordinates = own.inside(field).map_err(|cause| listing.start().fault(cause))?;
        let generators = Generators::new(&coordinates, own.is_standard());
        let mut scalars =
            Scalars::new(script, field, generators, [Ok(own.clone()), Ok(own.clone())]);
        match (listing.read(&mut scalars), scalars.generators.misfit) {
            (Err(_), Some(other))
                if stated.is_none()
                    && wanted.is_none()
                    && other.characteristic() == field.characteristic() =>
            {
                field = common_field(field, other)
                    .at(format_args!("no supported field holds both {field} and {other}"))?;
            }
            (list, _) => {
                match own.field == field && own.modulus.is_some() {
                    true => coordinates.built_in = Some(script.dialect()),
                    false => coordinates = Coordinates::standard(field),
                }
                return Ok((
                    list?,
                    coordinates,
                    scalars.vanished.warning(field).into_iter().collect(),
                ));
            }
        }
    }
}

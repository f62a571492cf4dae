//! Reads a file's table over the field that the file, or the user, names.

use super::dialect::may_be_sage;
use super::form::{Form, Reading};
use super::generators::Generators;
use super::matrix_algebra::may_be_matrices;
use super::rings::NamedField;
use super::{Ring, Scalars, Script, Source};
use crate::base::error::{Error, Locate, Result, excerpt};
use crate::formats::Coordinates;
use crate::formats::coordinates::require_subfield;
use crate::formats::read::Loaded;
use crate::formats::scanner::Dialect;
use crate::formats::subfields::{common_field, moved, smallest_field};
use crate::math::field::Field;

const FOR_OTHER_SAGE: &str =
    "Within Sage, the Python module takes any algebra: toral.Algebra.from_sage(L).";

const FOR_MATRICES: &str =
    "If this is a list of matrices that generate the algebra, add --matrices.";

/// Reads an algebra over `wanted`, or else over its own field.
pub fn parse_algebra(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    read(text, wanted).map_err(|cause| match cause.io_kind {
        None if may_be_matrices(text, wanted) => {
            Error::new(format_args!("{cause}. {FOR_MATRICES}"))
        }
        None if may_be_sage(text) => Error::new(format_args!("{cause}. {FOR_OTHER_SAGE}")),
        _ => cause,
    })
}

fn read(text: &[u8], wanted: Option<Field>) -> Result<Loaded> {
    let script = Script::parse(text)?;
    let source = Source::of(&script)?;
    let reader = Reader {
        form: Form::of(&script, source.table)?,
        stated: script.stated_field(),
        script: &script,
        source,
    };
    let own = match (&reader.source.ring, &reader.stated) {
        (Some(ring), _) => ring.finite().cloned(),
        (None, Err(doubt)) if wanted.is_none() => return Err(doubt.clone()),
        (None, stated) => stated.clone().ok().flatten(),
    };
    match (own, wanted) {
        (Some(own), Some(wanted)) if reader.may_move(&own, wanted) => {
            reader.in_any_field(wanted, Some(wanted))
        }
        (Some(own), _) => reader.in_own_field(&own, wanted.unwrap_or(own.field)),
        (None, Some(wanted)) => reader.in_any_field(wanted, Some(wanted)),
        (None, None) => reader.in_any_field(reader.first_field()?, None),
    }
}

struct Reader<'s, 'a> {
    script: &'s Script<'a>,
    source: Source<'a>,
    form: Form,
    /// The one field that the file mentions, if any.
    stated: Result<Option<NamedField>>,
}

impl Reader<'_, '_> {
    /// GAP's elements name their own fields, so `--field` may also ask for less than the file's.
    fn may_move(&self, own: &NamedField, wanted: Field) -> bool {
        let is_binding =
            self.source.ring.is_some() && own.field.characteristic() != wanted.characteristic();
        self.script.dialect() == Dialect::Gap
            && !is_binding
            && require_subfield(own.field, wanted).is_err()
    }

    fn first_field(&self) -> Result<Field> {
        let table = self.source.table;
        let places = self
            .script
            .edits
            .iter()
            .copied()
            .filter(|_| self.form == Form::GapScript)
            .chain([table]);
        let cause = match self.source.ring {
            Some(Ring::Rational) => {
                "the table is over the integers or the rationals; give a finite field with --field"
            }
            Some(_) => "the file never sets the algebra's field; give it with --field",
            None if self.form == Form::Tuples => {
                "a Magma sequence does not name its field; give it with --field"
            }
            None => match self.script.first_field_in(places.collect())? {
                Some(field) => return Ok(field),
                None => "the entries name no field; give one with --field",
            },
        };
        Err(table.fault(cause))
    }

    fn in_own_field(&self, own: &NamedField, field: Field) -> Result<Loaded> {
        let mut coordinates = own.inside(field).map_err(|cause| self.source.table.fault(cause))?;
        let mut loaded = self.read(own, &coordinates).map_err(|(cause, _)| cause)?;
        if own.field == field && own.modulus.is_some() {
            coordinates.built_in = Some(self.script.dialect());
            coordinates.names = loaded.coordinates.names;
            loaded.coordinates = coordinates;
        }
        Ok(loaded)
    }

    /// Reads over `first`, and again over a larger field whenever an element needs one.
    fn in_any_field(&self, first: Field, wanted: Option<Field>) -> Result<Loaded> {
        let mut field = first;
        let mut loaded = loop {
            match self.read(&first.into(), &Coordinates::standard(field)) {
                Err((_, Some(other))) if other.characteristic() == field.characteristic() => {
                    field = common_field(field, other)
                        .at(format_args!("no supported field holds both {field} and {other}"))?;
                }
                result => break result.map_err(|(cause, _)| cause)?,
            }
        };
        if wanted != Some(field) {
            let smallest = smallest_field(&loaded.table)?;
            loaded.table = moved(loaded.table, smallest, wanted.unwrap_or(smallest))?;
            let names = loaded.coordinates.names;
            loaded.coordinates = Coordinates::standard(loaded.table.field());
            loaded.coordinates.names = names;
        }
        Ok(Loaded { field_inferred: wanted.is_none(), ..loaded })
    }

    /// The table in standard coordinates. An error comes with the field that did not fit, if one did not.
    fn read(
        &self,
        own: &NamedField,
        coordinates: &Coordinates,
    ) -> std::result::Result<Loaded, (Error, Option<Field>)> {
        let field = coordinates.field();
        let generators = Generators::new(coordinates, own.is_standard());
        let mut scalars = Scalars::new(self.script, field, generators, self.implied_fields(own));
        let Reading { table, names, is_dim_inferred } = self
            .form
            .read(&mut scalars, &self.source)
            .map_err(|cause| (cause, scalars.generators.misfit))?;
        let inferred = is_dim_inferred.then(|| {
            let basis = names.as_ref().map_or("its largest index".into(), |names| format!("its names: {}", excerpt(&names.join(", "))));
            format!(
                "the file states no dimension, so it is {}, by {basis}; a basis vector that is in no product needs a constructor",
                table.dim()
            )
        });
        let mut coordinates = Coordinates::standard(field);
        coordinates.names = names.map(Into::into);
        let warnings = inferred.into_iter().chain(scalars.vanished.warning(field)).collect();
        Ok(Loaded { table, coordinates, field_inferred: false, warnings })
    }

    /// The fields of `$.1`, and of `F.1` for an F that is never set.
    fn implied_fields(&self, own: &NamedField) -> [Result<NamedField>; 2] {
        let unset = match &self.stated {
            Ok(None) => Ok(own.clone()),
            Ok(Some(stated)) if stated == own || self.source.ring.is_none() => Ok(stated.clone()),
            Err(doubt) if self.source.ring.is_none() => {
                Err(Error::new(format_args!("the generator's field is not known: {doubt}")))
            }
            _ => Err(self
                .source
                .table
                .fault("the table uses the generator of a field that the file never sets")),
        };
        [if self.source.ring.is_some() { Ok(own.clone()) } else { unset.clone() }, unset]
    }
}

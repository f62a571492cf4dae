//! The file that says what an algebra is.

use serde_json::Value;

use super::claims::{AnswerFile, Claim, Entry, MATRICES, flag, list};
use super::meaning::{KIND, STRUCTURE};
use super::read::vectors;
use super::record::{Item, Record, matrices};
use super::scanner::Scanner;
use super::{Coordinates, json};
use crate::base::error::{Error, Locate, Result};
use crate::math::roots::RootDatum;
use crate::solve::identify::Identity;
use crate::verify::{Named, Section, Structure};

pub const CENTROID_DIM: &str = "centroid_dim";
/// The keys of a summand or a factor, in the order of Magma's tuples.
const SECTION_KEYS: [&str; 5] = ["dim", "abelian", "name", "basis", MATRICES];

fn name(datum: Option<&RootDatum>) -> Item<'static> {
    Item::Plain(datum.map(RootDatum::to_string).into())
}

pub fn structure_record<'a>(identity: &'a Identity, coordinates: &Coordinates) -> Record<'a> {
    let structure = &identity.structure;
    let section = |own: &'a Section| {
        let [dim, abelian] =
            [Value::from(own.basis.rows()), own.is_abelian.into()].map(Item::Plain);
        let items = [dim, abelian, name(own.name.as_ref()), Item::Vectors(&own.basis)];
        Item::Record(
            SECTION_KEYS
                .into_iter()
                .zip(items)
                .chain(matrices(MATRICES, &own.basis, coordinates))
                .collect(),
        )
    };
    let mut record = vec![
        (KIND, Item::Plain(STRUCTURE.into())),
        ("simple", Item::Plain(structure.is_simple.into())),
        ("solvable", Item::Plain(structure.is_solvable.into())),
        ("restricted", Item::Plain(structure.is_restricted.into())),
        (CENTROID_DIM, Item::Plain(identity.centroid_dim.into())),
        ("name", name(structure.named.as_ref().map(|own| &own.datum))),
        ("quotient_name", name(structure.quotient.as_ref().map(|own| &own.datum))),
    ];
    let bases = [
        ("basis", MATRICES, structure.named.as_ref().map(|own| &own.basis)),
        ("quotient_basis", "quotient_matrices", structure.quotient.as_ref().map(|own| &own.basis)),
        ("radical", "radical_matrices", Some(&structure.radical)),
        ("nilradical", "nilradical_matrices", Some(&structure.nilradical)),
    ];
    for (key, of_matrices, basis) in bases {
        record.extend(basis.map(|basis| (key, Item::Vectors(basis))));
        record.extend(basis.and_then(|basis| matrices(of_matrices, basis, coordinates)));
    }
    record.push(("summands", Item::List(structure.summands.iter().map(section).collect())));
    record
        .push(("chief_factors", Item::List(structure.chief_factors.iter().map(section).collect())));
    record
}

/// What a file says about an algebra of this dimension. It is not verified yet.
pub fn parse_structure(file: &AnswerFile, algebra: &Coordinates, dim: usize) -> Result<Structure> {
    if let AnswerFile::Json(object) = file {
        json::answer_coordinates(object, algebra, dim)?;
    }
    let required = |key: &str| {
        file.claim(key)?.ok_or_else(|| Error::new(format_args!("the key `{key}` is missing")))
    };
    let flag = |key: &str| required(key)?.flag().at(key);
    let basis = |key: &str| {
        required(key)?
            .with_entries(algebra, &|scanner, entry| vectors(scanner, algebra.field(), dim, entry))
            .at(key)
    };
    let sections = |key: &str| {
        required(key)?
            .with_entries(algebra, &|scanner, entry| {
                list(scanner, |own| section(own, algebra, dim, entry))
            })
            .at(key)
    };
    let named = |key: &str, basis_key: &str| {
        let datum = file
            .claim(key)?
            .map(|own: Claim| own.whole(stated_name))
            .transpose()
            .at(key)?
            .flatten();
        datum.map(|datum| Ok(Named { datum, basis: basis(basis_key)? })).transpose()
    };
    Ok(Structure {
        named: named("name", "basis")?,
        is_simple: flag("simple")?,
        is_solvable: flag("solvable")?,
        is_restricted: flag("restricted")?,
        summands: sections("summands")?,
        chief_factors: sections("chief_factors")?,
        radical: basis("radical")?,
        nilradical: basis("nilradical")?,
        quotient: named("quotient_name", "quotient_basis")?,
    })
}

fn stated_name(scanner: &mut Scanner) -> Result<Option<RootDatum>> {
    if scanner.eat_word("null") || scanner.eat_word("fail") {
        return Ok(None);
    }
    let name = String::from_utf8_lossy(scanner.string()?);
    (!name.is_empty()).then(|| name.parse()).transpose()
}

/// Reads `{"dim": ..., ...}`, `rec(dim := ..., ...)` or `<..., ...>`.
fn section<'a>(
    scanner: &mut Scanner<'a>,
    algebra: &Coordinates,
    dim: usize,
    entry: Entry<'_, 'a>,
) -> Result<Section> {
    let start = *scanner;
    let close = match () {
        () if scanner.eat(b'<') => b'>',
        () if scanner.eat_call("rec") => b')',
        () => scanner.expect(b'{').map(|()| b'}')?,
    };
    let (mut stated_dim, mut is_abelian, mut name, mut basis) = (None, None, None, None);
    let mut in_order = SECTION_KEYS.iter();
    scanner.list(close, |scanner| {
        let key = match close {
            b'>' => in_order.next().map_or(Vec::new(), |key| key.as_bytes().into()),
            _ => {
                let key =
                    if scanner.at_string() { scanner.string()?.into() } else { scanner.word() };
                scanner.expect(b':')?;
                scanner.eat(b'=');
                key.to_ascii_lowercase()
            }
        };
        match &key[..] {
            b"dim" => stated_dim = Some(json::integer(scanner)?),
            b"abelian" => is_abelian = Some(flag(scanner)?),
            b"name" => name = stated_name(scanner)?,
            b"basis" => basis = Some(vectors(scanner, algebra.field(), dim, &mut *entry)?),
            _ if close == b'>' => list(scanner, Scanner::skip_item).map(drop)?,
            _ => scanner.skip_item()?,
        }
        Ok(())
    })?;
    match (is_abelian, basis) {
        (Some(is_abelian), Some(basis)) if stated_dim == Some(basis.rows() as i128) => {
            Ok(Section { basis, is_abelian, name })
        }
        _ => {
            Err(start
                .fault("each item needs `abelian`, a `basis`, and as `dim` the length of that"))
        }
    }
}

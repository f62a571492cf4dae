//! The JSON files. The long lists are read in a second pass, once the field and dimension are known.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::error::{Error, Locate, Result, bail, excerpt};
use crate::field::Field;
use crate::formats::Coordinates;
use crate::formats::builder::{Builder, check_dim};
use crate::formats::scanner::Scanner;
use crate::lie::Table;
use crate::linalg::Matrix;

const DEEPEST_NESTING: usize = 64;

/// The members of an object, unparsed, under lower-case keys.
pub struct Object<'a> {
    text: &'a [u8],
    members: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        check_limits(text)?;
        Self::parse_part(text, text).at("not valid JSON")
    }

    fn parse_part(text: &'a [u8], part: &'a [u8]) -> serde_json::Result<Self> {
        let members: BTreeMap<String, &RawValue> = serde_json::from_slice(part)?;
        let members = members.into_iter().map(|(key, value)| (key.trim().to_lowercase(), value));
        Ok(Self { text, members: members.filter(|(_, value)| value.get() != "null").collect() })
    }

    /// A scanner at the value of `key`, which counts lines from the start of the file.
    fn scanner(&self, key: &str) -> Result<Scanner<'a>> {
        let Some(value) = self.members.get(key) else { bail!("the key \"{key}\" is missing") };
        Ok(Scanner::at(self.text, value.get().as_ptr().addr() - self.text.as_ptr().addr()))
    }

    fn natural(&self, key: &str) -> Result<u64> {
        let mut scanner = self.scanner(key)?;
        let number = integer(&mut scanner).at(format_args!("\"{key}\""))?;
        u64::try_from(number)
            .map_err(|_| scanner.fault(format_args!("\"{key}\" cannot be {number}")))
    }

    pub fn dim(&self) -> Result<usize> {
        check_dim(self.natural("dim")?.into())
    }

    /// The field, and the modulus if one is stated.
    pub fn field(&self) -> Result<(Field, Option<Vec<u64>>)> {
        self.scanner("field")?;
        let text = self.members["field"].get();
        let Ok(object) = Self::parse_part(self.text, text.as_bytes()) else {
            bail!(
                "\"field\" must be an object such as {{\"p\": 3, \"k\": 2}}, not {}",
                excerpt(text)
            );
        };
        let has = |key: &str| object.members.contains_key(key);
        let k = if has("k") { object.natural("k")? } else { 1 };
        let field = Field::new(object.natural("p")?, usize::try_from(k).unwrap_or(usize::MAX))?;
        if !has("modulus") {
            return Ok((field, None));
        }
        let p = i128::from(field.characteristic());
        let modulus =
            integers(&mut object.scanner("modulus")?, 65, Vec::new()).at("\"modulus\"")?;
        Ok((field, Some(modulus.iter().map(|c| c.rem_euclid(p) as u64).collect())))
    }

    /// The file's coordinates inside `wanted`, or inside its own field.
    pub fn coordinates(&self, wanted: Option<Field>) -> Result<Coordinates> {
        let (own, modulus) = self.field()?;
        Coordinates::new(own, modulus.as_deref(), wanted.unwrap_or(own))
    }

    pub fn table(&self, coordinates: &Coordinates) -> Result<Table> {
        let mut builder = Builder::new(coordinates.field(), self.dim()?);
        let (mut scanner, mut entry, mut count) = (self.scanner("products")?, Vec::new(), 0u64);
        scanner.expect(b'[')?;
        scanner.list(b']', |scanner| {
            count += 1;
            entry = integers(scanner, 4, std::mem::take(&mut entry))?;
            let added = match entry[..] {
                [i, j, k, c] => {
                    coordinates.element(c).and_then(|value| builder.add([i, j, k], value))
                }
                _ => Err(Error::new("it must have the form [i, j, k, c]")),
            };
            added.map_err(|cause| {
                scanner.fault(format_args!("entry {count} of \"products\", {entry:?}: {cause}"))
            })
        })?;
        Ok(builder.finish())
    }

    pub fn basis(&self, coordinates: &Coordinates) -> Result<Matrix> {
        let (mut scanner, dim) = (self.scanner("basis")?, self.dim()?);
        crate::formats::read::vectors(&mut scanner, coordinates.field(), dim, |scanner| {
            coordinates.element(integer(scanner)?).map_err(|cause| scanner.fault(cause))
        })
    }
}

/// An integer, which may be written as `2.0`.
fn integer(scanner: &mut Scanner) -> Result<i128> {
    let sign = if scanner.eat(b'-') { -1 } else { 1 };
    let value = scanner.number()?;
    if (scanner.eat(b'.') && (scanner.number()? != 0 || value >= 1 << 53))
        || matches!(scanner.peek(), Some(b'e' | b'E'))
    {
        return Err(scanner.fault("expected an exact integer"));
    }
    Ok(sign * i128::from(value))
}

/// A list of at most `most` integers, in a reused buffer.
fn integers(scanner: &mut Scanner, most: usize, mut list: Vec<i128>) -> Result<Vec<i128>> {
    list.clear();
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        list.push(integer(scanner)?);
        if list.len() > most {
            Err(scanner.fault(format_args!("a list has more than {most} numbers")))
        } else {
            Ok(())
        }
    })?;
    Ok(list)
}

/// Refuses deep nesting, and a dimension past the limit as soon as it is seen.
fn check_limits(text: &[u8]) -> Result<()> {
    let (mut depth, mut bytes) = (0usize, text.iter().enumerate());
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'[' | b'{' if depth == DEEPEST_NESTING => {
                let cause = format!("lists are nested past the limit of {DEEPEST_NESTING}");
                return Err(Scanner::at(text, offset).fault(cause));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'"' => {
                if depth == 1 && text[offset..].starts_with(b"\"dim\"") {
                    let mut value = Scanner::at(text, offset + 5);
                    if let (true, Ok(dim)) = (value.eat(b':'), value.number()) {
                        check_dim(dim.into())?;
                    }
                }
                while let Some((_, b'\\')) = bytes.find(|(_, byte)| matches!(byte, b'"' | b'\\')) {
                    bytes.next();
                }
            }
            _ => {}
        }
    }
    Ok(())
}

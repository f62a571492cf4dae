//! The members of a JSON object, left unparsed, and what is wrong with their keys.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::base::error::{Locate, Result, bail, excerpt, nearest};
use crate::formats::builder::check_dim;
use crate::formats::scanner::Scanner;
use crate::formats::script::DEEPEST_NESTING;

const MOST_KEYS: usize = 10_000;
const MOST_WARNINGS: usize = 5;
/// Words that mean a known key without looking like it.
const SYNONYMS: [(&str, &str); 14] = [
    ("characteristic", "p"),
    ("char", "p"),
    ("prime", "p"),
    ("degree", "k"),
    ("deg", "k"),
    ("exponent", "k"),
    ("polynomial", "modulus"),
    ("poly", "modulus"),
    ("n", "dim"),
    ("n", "k"),
    ("table", "products"),
    ("brackets", "products"),
    ("structure_constants", "products"),
    ("vectors", "basis"),
];

pub struct Object<'a> {
    text: &'a [u8],
    /// The keys are in lower case. A member that is null is left out.
    members: Vec<(String, &'a RawValue)>,
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<Self::Value, M::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            if members.len() == MOST_KEYS {
                return Err(serde::de::Error::custom(format_args!(
                    "more keys than the limit of {MOST_KEYS}"
                )));
            } else if value.get() != "null" {
                members.push((key.trim().to_lowercase(), value));
            }
        }
        Ok(members)
    }
}

impl<'a> Object<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        check_limits(text)?;
        Self::parse_part(text, text).at("not valid JSON")
    }

    fn parse_part(text: &'a [u8], part: &'a [u8]) -> serde_json::Result<Self> {
        let mut parser = serde_json::Deserializer::from_slice(part);
        let members = parser.deserialize_map(Members)?;
        parser.end().map(|()| Self { text, members })
    }

    pub fn has(&self, key: &str) -> bool {
        self.members.iter().any(|(own, _)| own == key)
    }

    /// Whether `key` is given once, and its value starts at `position`.
    pub fn has_only_at(&self, key: &str, position: usize) -> bool {
        let given = self.members.iter().filter(|(own, _)| own == key);
        given.map(|(_, value)| self.at(value.get()).position()).eq([position])
    }

    /// The text of a member.
    pub fn get(&self, key: &str) -> Result<&'a str> {
        let mut values =
            self.members.iter().filter(|(own, _)| own == key).map(|(_, value)| value.get());
        let Some(first) = values.next() else {
            let others = self.members.iter().map(|(own, _)| own.as_str());
            let mut likely = others.filter(|&own| {
                SYNONYMS.contains(&(own, key)) || strsim::jaro_winkler(&excerpt(own), key) > 0.8
            });
            let hint = likely.next().map(|own| format!("; is \"{}\" meant for it?", excerpt(own)));
            bail!("the key \"{key}\" is missing{}", hint.unwrap_or_default());
        };
        match values.find(|&other| other != first) {
            Some(other) => Err(self
                .at(other)
                .fault(format_args!("the key \"{key}\" is given twice, with different values"))),
            None => Ok(first),
        }
    }

    fn at(&self, value: &str) -> Scanner<'a> {
        Scanner::at(self.text, value.as_ptr().addr() - self.text.as_ptr().addr())
    }

    /// A scanner at the value of `key`, which counts lines from the start of the file.
    pub fn scanner(&self, key: &str) -> Result<Scanner<'a>> {
        self.get(key).map(|value| self.at(value))
    }

    /// The member `key`, if it is an object.
    pub fn object(&self, key: &str) -> Result<Option<Self>> {
        Ok(Self::parse_part(self.text, self.get(key)?.as_bytes()).ok())
    }

    /// A warning for each key that is not `known`. Those in `elsewhere` belong at the place it names.
    pub fn unknown_keys(&self, known: &[&str], elsewhere: (&[&str], &str)) -> Vec<String> {
        let unknown: Vec<_> =
            self.members.iter().filter(|(key, _)| !known.contains(&key.as_str())).collect();
        let warning = |(key, value): &&(String, &RawValue)| {
            let mut meanings =
                SYNONYMS.iter().filter(|(word, meant)| word == key && known.contains(meant));
            let meant =
                meanings.next().map(|&(_, meant)| meant).or(nearest(key, known.iter().copied()));
            let advice = if elsewhere.0.contains(&key.as_str()) {
                format!("it belongs {}", elsewhere.1)
            } else {
                format!("the nearest known key is `{}`", meant.unwrap_or_default())
            };
            format!(
                "line {}: the unknown key `{}` is ignored; {advice}",
                self.at(value.get()).line(),
                excerpt(key)
            )
        };
        let more = unknown.len().checked_sub(MOST_WARNINGS).filter(|&more| more > 0);
        let rest = more.map(|more| format!("further unknown keys are ignored: {more}"));
        unknown.iter().take(MOST_WARNINGS).map(warning).chain(rest).collect()
    }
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

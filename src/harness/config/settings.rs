//! Typed access to a TOML table, with errors that name the line and the key.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use clap::ValueEnum;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::base::error::{Error, Result, excerpt, nearest};
use crate::base::sort::Arrange;
use crate::base::text::line_at;

/// With its ranges written out.
const LONGEST_LIST: usize = 1_000_000;

/// One value and where it stands.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    text: &'a str,
    key: &'static str,
    value: &'a Spanned<DeValue<'a>>,
}

/// The settings of one table.
pub struct Settings<'a> {
    text: &'a str,
    start: usize,
    /// What the table is, such as `experiment`.
    kind: &'static str,
    values: BTreeMap<&'static str, Setting<'a>>,
}

pub fn fault_at(text: &str, offset: usize, cause: impl Display) -> Error {
    Error::new(format_args!("line {}: {cause}", line_at(text.as_bytes(), offset)))
}

impl<'a> Settings<'a> {
    /// Keys may be in any letter case. `elsewhere` lists those of the other kind of table, and says where they go.
    pub fn new(
        text: &'a str,
        start: usize,
        table: &'a DeTable<'a>,
        known: &[&'static str],
        elsewhere: (&[&str], &str),
    ) -> Result<Self> {
        let mut entries: Vec<_> = table.iter().collect();
        entries.arrange_by_key(|(key, _)| key.span().start);
        let mut values = BTreeMap::new();
        for (written, value) in entries {
            let name = written.get_ref().trim().to_lowercase();
            let cause = match nearest(&name, known.iter().copied()) {
                Some(key) if key != name && elsewhere.0.contains(&name.as_str()) => {
                    format!("the key `{name}` belongs {}", elsewhere.1)
                }
                Some(key) if key != name => {
                    format!(
                        "unknown key `{}`; the nearest known key is `{key}`",
                        excerpt(written.get_ref())
                    )
                }
                Some(key) if values.insert(key, Setting { text, key, value }).is_none() => {
                    continue;
                }
                _ => format!("the key `{name}` is given twice"),
            };
            return Err(fault_at(text, written.span().start, cause));
        }
        Ok(Self { text, start, kind: "config", values })
    }

    pub fn get(&self, key: &str) -> Option<Setting<'a>> {
        self.values.get(key).copied()
    }

    pub fn require(&self, key: &str) -> Result<Setting<'a>> {
        self.get(key)
            .ok_or_else(|| self.fault(format_args!("this {} needs the key `{key}`", self.kind)))
    }

    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Setting<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn fault(&self, cause: impl Display) -> Error {
        fault_at(self.text, self.start, cause)
    }
}

impl<'a> Setting<'a> {
    pub fn fault(self, cause: impl Display) -> Error {
        fault_at(self.text, self.value.span().start, format_args!("{}: {cause}", self.key))
    }

    fn expected(self, wanted: impl Display) -> Error {
        let found = self.text.get(self.value.span()).unwrap_or_default();
        self.fault(format_args!("expected {wanted}, found {}", excerpt(found)))
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    /// The members of a list. A single value counts as a list of one.
    pub fn items(self) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    /// What the members of a non-empty list stand for, without repeats.
    pub fn distinct<T: Display>(self, expand: impl Fn(Self) -> Result<Vec<T>>) -> Result<Vec<T>> {
        let (mut all, mut seen) = (Vec::new(), std::collections::HashSet::new());
        let mut expanded = 0;
        for item in self.items() {
            let values = expand(item)?;
            expanded += values.len();
            if expanded > LONGEST_LIST {
                return Err(
                    self.fault(format_args!("the list is past the limit of {LONGEST_LIST} values"))
                );
            }
            all.extend(values.into_iter().filter(|value| seen.insert(value.to_string())));
        }
        if all.is_empty() { Err(self.fault("the list is empty")) } else { Ok(all) }
    }

    pub fn table(self, known: &[&'static str], elsewhere: (&[&str], &str)) -> Result<Settings<'a>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        let settings = Settings::new(self.text, self.value.span().start, table, known, elsewhere)?;
        Ok(Settings { kind: self.key, ..settings })
    }

    /// The keys and values, if this is a table.
    pub fn entries(self) -> Option<Vec<(&'a str, Self)>> {
        let entries = self.value.get_ref().as_table()?.iter();
        Some(entries.map(|(key, value)| (&**key.get_ref(), Self { value, ..self })).collect())
    }

    pub fn flag(self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// One of the words that the command line takes for `T`.
    pub fn choice<T: ValueEnum>(self) -> Result<T> {
        T::from_str(&self.text()?, true).map_err(|_| {
            let words = T::value_variants().iter().filter_map(T::to_possible_value);
            let names: Vec<String> = words.map(|word| word.get_name().into()).collect();
            self.expected(format_args!("one of {}", names.join(", ")))
        })
    }

    fn as_integer(self) -> Option<i128> {
        let integer = self.value.get_ref().as_integer()?;
        i128::from_str_radix(integer.as_str(), integer.radix()).ok()
    }

    /// A string without surrounding spaces, or the digits of an integer.
    pub fn text(self) -> Result<String> {
        let string = self.value.get_ref().as_str().map(|text| text.trim().to_owned());
        string
            .or(self.as_integer().map(|n| n.to_string()))
            .ok_or_else(|| self.expected("text in quotes"))
    }

    /// A string with its spaces, or a number as it is written.
    pub fn verbatim(self) -> Result<String> {
        let written = match self.value.get_ref() {
            DeValue::String(text) => Some(&**text),
            DeValue::Integer(_) | DeValue::Float(_) | DeValue::Datetime(_) => {
                self.text.get(self.value.span())
            }
            _ => None,
        };
        written.map(String::from).ok_or_else(|| self.expected("text in quotes"))
    }

    /// Reads the text with `parse`, and puts the line in front of its error.
    pub fn parsed<T>(self, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        parse(&self.text()?).map_err(|cause| self.fault(cause))
    }

    fn as_float(self) -> Option<f64> {
        self.value.get_ref().as_float()?.as_str().parse().ok()
    }

    /// A whole number, which may be written as `1e6`.
    pub fn count(self, range: RangeInclusive<u64>) -> Result<u64> {
        let exact =
            self.as_float().filter(|x| x.fract() == 0.0 && x.abs() < 1e15).map(|x| x as i128);
        let count = self.as_integer().or(exact).and_then(|n| u64::try_from(n).ok());
        count.filter(|count| range.contains(count)).ok_or_else(|| {
            self.expected(format_args!("a whole number from {} to {}", range.start(), range.end()))
        })
    }

    /// Whether this is text with `..` in it.
    pub fn is_range(self) -> bool {
        self.value.get_ref().as_str().is_some_and(|text| text.contains(".."))
    }

    /// A number between 0 and 1, which may be written as "10%".
    pub fn share(self) -> Result<f64> {
        let percentage = || {
            let text = self.value.get_ref().as_str()?.trim().strip_suffix('%')?;
            Some(text.trim().parse::<f64>().ok()? / 100.0)
        };
        let share = self.as_float().or_else(percentage).filter(|&x| x > 0.0 && x < 1.0);
        share.ok_or_else(|| self.expected("a share above 0 and below 1, such as 0.1"))
    }

    pub fn seconds(self) -> Result<f64> {
        let seconds = self.as_float().or(self.as_integer().map(|n| n as f64));
        seconds
            .filter(|&s| s > 0.0 && s <= 1e9)
            .ok_or_else(|| self.expected("seconds above 0 and up to 1e9"))
    }
}

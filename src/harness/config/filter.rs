//! Conditions such as `rank=3..5`, and the cells that they select.

use std::collections::HashSet;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::key::{Death, Key, Value};
use super::{Cell, selectors};
use crate::base::error::{Error, Locate, Result, bail, excerpt};
use crate::base::sort::Arrange;
use crate::math::field::Field;
use crate::math::roots::{MAX_DIM, compact};
use crate::solve::search::{CaseSet, Failure};

/// Values that an error lists before it only counts the rest.
const MOST_LISTED: usize = 100;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Filter {
    pub key: Key,
    negated: bool,
    written: String,
    choices: Vec<Choice>,
}

/// One member of a list with commas.
#[derive(Clone, Debug)]
struct Choice {
    written: String,
    numbers: Option<RangeInclusive<u64>>,
    /// Values as [`folded`] gives them.
    names: HashSet<String>,
    /// The value of exactly this name, where letter case and spaces alone tell it from another.
    exactly: Option<Value>,
}

/// A value without its letter case and spaces.
fn folded(text: &str) -> String {
    text.split_whitespace().collect::<String>().to_lowercase()
}

fn number(key: Key, text: &str) -> Result<u64> {
    match text.trim().parse() {
        Ok(number) => Ok(number),
        Err(_) if key == Key::Q => Ok(text.parse::<Field>()?.order()),
        Err(_) => bail!("`{}` is not a whole number, or a range such as 3..5", excerpt(text)),
    }
}

/// The ends of `3..5`, of which either may be left out. Sizes of fields may be written as powers.
pub fn range(text: &str) -> Result<(u64, u64)> {
    let end = |text: &str, open: u64| match text.trim() {
        "" => Some(open),
        _ => number(Key::Q, text).ok(),
    };
    let ends = text.split_once("..").and_then(|(from, to)| end(from, 0).zip(end(to, u64::MAX)));
    match ends {
        Some((from, to)) if from < to => Ok((from, to)),
        _ => bail!("`{}` is not a rising range, such as 6..10 or 6..", excerpt(text)),
    }
}

impl Choice {
    fn new(key: Key, text: &str) -> Result<Self> {
        let mut choice = Self {
            written: text.trim().into(),
            numbers: None,
            names: HashSet::new(),
            exactly: None,
        };
        let mut names = vec![text.to_owned()];
        match key {
            _ if key.is_numeric() => {
                let (from, to) = text.split_once("..").unwrap_or((text, text));
                choice.numbers = Some(number(key, from)?..=number(key, to)?);
            }
            Key::Field => names.extend(selectors::fields(text)?.iter().map(Field::to_string)),
            // What is no selector may still be the name of an algebra file.
            Key::RootDatum => {
                let data = selectors::root_data(text, MAX_DIM, MAX_DIM).unwrap_or_default();
                names.extend(data.iter().map(ToString::to_string));
            }
            Key::DisabledCases if folded(text) == "none" => names.push(String::new()),
            Key::DisabledCases => names.push(text.parse::<CaseSet>()?.to_string()),
            Key::Isogeny => names.push(format!("({})", compact(text))),
            Key::Reason => check_reason(text)?,
            _ => {}
        }
        choice.names = names.iter().map(|name| folded(name)).collect();
        Ok(choice)
    }

    fn admits(&self, value: &Value) -> bool {
        match (value, &self.numbers) {
            (Value::Number(number), Some(range)) => range.contains(number),
            _ if self.exactly.is_some() => self.exactly.as_ref() == Some(value),
            _ => self.names.contains(&folded(&value.to_string())),
        }
    }

    /// Of names such as `a b` and `ab`, it takes the one that is written.
    fn among(mut self, key: Key, existing: &[Value]) -> Result<Self> {
        let is_alike = |value: &&Value| folded(&value.to_string()) == folded(&self.written);
        let alike: Vec<Value> = existing.iter().filter(is_alike).cloned().collect();
        if alike.len() > 1 {
            self.exactly = alike.iter().find(|value| value.to_string() == self.written).cloned();
            if self.exactly.is_none() {
                bail!(
                    "{key}={} may mean any of {}; write it exactly",
                    excerpt(&self.written),
                    listing(&alike)
                );
            }
        }
        Ok(self)
    }
}

fn check_reason(text: &str) -> Result<()> {
    let failures = Failure::ALL.into_iter().filter(|&failure| failure != Failure::Timeout);
    let reasons: Vec<&str> = failures.map(Failure::name).chain(["panic"]).collect();
    if !reasons.contains(&folded(text).as_str()) {
        bail!("`{}` is no reason to fail; the reasons are {}", excerpt(text), reasons.join(", "));
    }
    Ok(())
}

/// What stands between double quotes is one value, whatever commas it has.
fn quoted(text: &str) -> Option<&str> {
    text.trim().strip_prefix('"')?.strip_suffix('"').filter(|inside| !inside.contains('"'))
}

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((left, values)) = text.split_once('=') else {
            bail!("`{}` is not KEY=VALUE, such as p=2 or rank=3..5", excerpt(text));
        };
        let name = left.trim_end().strip_suffix('!');
        let key: Key = name.unwrap_or(left).parse()?;
        let parts = quoted(values).map_or_else(|| values.split(',').collect(), |whole| vec![whole]);
        let choices: Result<_> = parts.into_iter().map(|text| Choice::new(key, text)).collect();
        Ok(Self {
            key,
            negated: name.is_some(),
            written: values.trim().into(),
            choices: choices.at(key)?,
        })
    }
}

impl Filter {
    /// One value of a key of cells. A bare name is that of an algorithm.
    pub fn of_baseline(text: &str) -> Result<Self> {
        let filter: Self =
            if text.contains('=') { text.parse() } else { format!("algorithm={text}").parse() }?;
        if filter.negated || filter.key.is_of_attempts() {
            bail!("a baseline is one value of a key of cells, such as paper or max_tries=50");
        }
        Ok(filter)
    }

    fn lists(&self, value: &Value) -> bool {
        self.choices.iter().any(|choice| choice.admits(value))
    }

    /// The one reading that fits the values that exist. A name may have commas or quotes of its own.
    fn among(&self, existing: &[Value]) -> Result<Self> {
        let key = self.key;
        let exists = |choice: &Choice| existing.iter().any(|value| choice.admits(value));
        let unknown = self.choices.iter().find(|choice| !exists(choice));
        let is_split = self.choices[0].written != self.written;
        let whole = Choice::new(key, &self.written).ok();
        let whole = whole.filter(|whole| key.is_users_name() && is_split && exists(whole));
        let choices = match (whole, unknown) {
            (Some(_), None) if self.choices.len() > 1 => bail!(
                "`{self}` may mean one {key} or several; for the one write {key}=\"{}\" with the quotes, and for the others a condition each",
                excerpt(&self.written)
            ),
            (Some(whole), _) => vec![whole],
            (None, None) => self.choices.clone(),
            // A value that nothing has is most likely mistyped.
            (None, Some(choice)) => bail!(
                "no cell has {key}={}; the values of {key} are: {}",
                excerpt(&choice.written),
                listing(existing)
            ),
        };
        let choices = choices.into_iter().map(|choice| choice.among(key, existing));
        Ok(Self { choices: choices.collect::<Result<_>>()?, ..self.clone() })
    }
}

/// Conditions on one key are alternatives, unless they are negated.
fn admit(filters: &[Filter], value_of: impl Fn(Key) -> Option<Value>) -> bool {
    filters.iter().all(|filter| match value_of(filter.key) {
        None => true,
        Some(value) if filter.negated => !filter.lists(&value),
        Some(value) => filters
            .iter()
            .any(|other| other.key == filter.key && !other.negated && other.lists(&value)),
    })
}

pub fn admit_cell(filters: &[Filter], cell: &Cell) -> bool {
    admit(filters, |key| key.of(cell))
}

pub fn admit_death(filters: &[Filter], cell: &Cell, death: Death) -> bool {
    admit(filters, |key| key.of_death(cell, death))
}

/// The values of a key: numbers and fields in rising order, and names as they first appear.
pub fn values_of<'a>(key: Key, cells: impl IntoIterator<Item = &'a Cell>) -> Vec<Value> {
    let mut seen = HashSet::new();
    let all = cells.into_iter().filter_map(|cell| key.of(cell));
    let mut values: Vec<Value> = all.filter(|value| seen.insert(value.clone())).collect();
    if key.is_numeric() || key == Key::Field {
        values.arrange();
    }
    values
}

fn listing(values: &[Value]) -> String {
    let name = |value: &Value| match value.to_string() {
        none if none.is_empty() => "none".into(),
        name => excerpt(&name),
    };
    let names: Vec<String> = values.iter().take(MOST_LISTED).map(name).collect();
    match values.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// The one value of its key that a baseline names among these cells.
pub fn baseline_value(baseline: &Filter, cells: &[&Cell]) -> Result<Value> {
    let key = baseline.key;
    let mut values = values_of(key, cells.iter().copied());
    let baseline = baseline.among(&values).at("the baseline is not among the selected cells")?;
    let count = values.len();
    values.retain(|value| baseline.lists(value));
    match &values[..] {
        [_] if count == 1 => {
            bail!("every selected cell has {baseline}, so nothing can be compared")
        }
        [only] => Ok(only.clone()),
        _ => bail!("the baseline must be one {key}, and `{baseline}` is {}", listing(&values)),
    }
}

/// The filters as they apply to these cells. If they select none, the error lists what exists.
pub fn checked_selection(filters: &[Filter], cells: &[&Cell]) -> Result<Vec<Filter>> {
    let applied = |filter: &Filter| match filter.key.is_of_attempts() {
        true => Ok(filter.clone()),
        false => filter.among(&values_of(filter.key, cells.iter().copied())),
    };
    let filters: Vec<Filter> = filters.iter().map(applied).collect::<Result<_>>()?;
    if cells.iter().any(|cell| admit_cell(&filters, cell)) {
        return Ok(filters);
    }
    let of_cells: Vec<&Filter> =
        filters.iter().filter(|filter| !filter.key.is_of_attempts()).collect();
    let left_by_the_others = |filter: &&Filter| {
        let others: Vec<Filter> =
            filters.iter().filter(|other| other.key != filter.key).cloned().collect();
        let left = cells.iter().copied().filter(|cell| admit_cell(&others, cell));
        match values_of(filter.key, left) {
            none if none.is_empty() => {
                let all = values_of(filter.key, cells.iter().copied());
                format!("In all, {} is one of {}.", filter.key, listing(&all))
            }
            values => format!("The others leave {} = {}.", filter.key, listing(&values)),
        }
    };
    let conditions: Vec<String> = of_cells.iter().map(ToString::to_string).collect();
    let hints: Vec<String> = of_cells.iter().map(left_by_the_others).collect();
    bail!("no cell has {}. {}", conditions.join(" and "), hints.join(" "))
}

impl fmt::Display for Filter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}={}", self.key, if self.negated { "!" } else { "" }, self.written)
    }
}

impl TryFrom<String> for Filter {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Filter> for String {
    fn from(filter: Filter) -> Self {
        filter.to_string()
    }
}

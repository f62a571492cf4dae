//! The keys that tables and figures group and select by.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Cell;
use crate::base::error::{Error, Result, bail, excerpt};
use crate::math::field::Field;
use crate::math::roots::isogeny_suffix;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Key {
    Experiment,
    RootDatum,
    P,
    K,
    Algorithm,
    AlgorithmVersion,
    MaxTries,
    DisabledCases,
    Basis,
    MaxAttempts,
    Family,
    Isogeny,
    Rank,
    Dim,
    Q,
    Field,
    Reason,
    DimH,
    Shortfall,
    Task,
    RecognitionVersion,
    Study,
    Label,
    /// The horizontal axis of a survival curve, and nothing else.
    Time,
}

const NAMES: [(Key, &str); 23] = [
    (Key::Experiment, "experiment"),
    (Key::RootDatum, "root_datum"),
    (Key::P, "p"),
    (Key::K, "k"),
    (Key::Algorithm, "algorithm"),
    (Key::AlgorithmVersion, "algorithm_version"),
    (Key::MaxTries, "max_tries"),
    (Key::DisabledCases, "disabled_cases"),
    (Key::Basis, "basis"),
    (Key::MaxAttempts, "max_attempts"),
    (Key::Family, "family"),
    (Key::Isogeny, "isogeny"),
    (Key::Rank, "rank"),
    (Key::Dim, "dim"),
    (Key::Q, "q"),
    (Key::Field, "field"),
    (Key::Reason, "reason"),
    (Key::DimH, "dim_h"),
    (Key::Shortfall, "shortfall"),
    (Key::Task, "task"),
    (Key::RecognitionVersion, "recognition_version"),
    (Key::Study, "study"),
    (Key::Label, "label"),
];

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub enum Value {
    Number(u64),
    /// The characteristic and the degree.
    Field(u64, usize),
    Text(String),
    /// The path of an algebra file, and what readers see in its place.
    Labelled(String, String),
}

/// How a failed attempt ended.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Death {
    pub reason: &'static str,
    pub torus_dim: u64,
}

impl Key {
    pub fn name(self) -> &'static str {
        NAMES.get(self as usize).map_or("time", |known| known.1)
    }

    /// A key, or `time`.
    pub fn of_axis(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("time") { Ok(Self::Time) } else { text.parse() }
    }

    /// Whether the key tells algebras apart, over one field.
    pub fn is_of_algebras(self) -> bool {
        use Key::*;
        matches!(self, RootDatum | Label | Family | Isogeny | Rank | Dim)
    }

    pub fn is_of_fields(self) -> bool {
        matches!(self, Self::P | Self::K | Self::Q | Self::Field)
    }

    /// Whether the key tells failed attempts apart, and not cells.
    pub fn is_of_attempts(self) -> bool {
        matches!(self, Self::Reason | Self::DimH | Self::Shortfall)
    }

    /// Whether the values are any text that a user chose, such as the path of an algebra file.
    pub fn is_users_name(self) -> bool {
        use Key::*;
        matches!(self, Experiment | RootDatum | Study | Label | Family)
    }

    pub fn is_numeric(self) -> bool {
        use Key::*;
        self.is_version()
            || matches!(self, P | K | MaxTries | MaxAttempts | Rank | Dim | Q | DimH | Shortfall)
    }

    pub fn is_version(self) -> bool {
        matches!(self, Self::AlgorithmVersion | Self::RecognitionVersion)
    }

    /// The value in a cell. A key of attempts has none.
    pub fn of(self, cell: &Cell) -> Option<Value> {
        let number = |number: u64| Some(Value::Number(number));
        let text = |text: String| Some(Value::Text(text));
        match self {
            Self::Experiment => text(cell.experiment.name.clone()),
            Self::Task => text(cell.experiment.task.name().into()),
            Self::Study => text(cell.study.to_string()),
            Self::RootDatum if cell.label() == cell.algebra => text(cell.algebra.clone()),
            Self::RootDatum => Some(Value::Labelled(cell.algebra.clone(), cell.label().into())),
            Self::Label => text(cell.label().into()),
            Self::P => number(cell.field.characteristic()),
            Self::K => number(cell.field.degree() as u64),
            Self::Algorithm => text(cell.algorithm.to_string()),
            Self::AlgorithmVersion => number(cell.version.into()),
            Self::RecognitionVersion => number(cell.recognition_version.unwrap_or(0).into()),
            Self::MaxTries => number(cell.max_tries.into()),
            Self::DisabledCases => text(cell.disabled_cases.to_string()),
            Self::Basis => text(cell.experiment.basis.name().into()),
            Self::MaxAttempts => number(cell.experiment.max_attempts.into()),
            Self::Family => text(cell.family()),
            Self::Isogeny => text(match cell.simple().map(isogeny_suffix) {
                None => "other".into(),
                Some(suffix) if suffix.is_empty() => "unique".into(),
                Some(suffix) => suffix,
            }),
            Self::Rank => number(cell.rank() as u64),
            Self::Dim => number(cell.dim() as u64),
            Self::Q => number(cell.field.order()),
            Self::Field => Some(cell.field.into()),
            Self::Reason | Self::DimH | Self::Shortfall | Self::Time => None,
        }
    }

    /// The value for a failed attempt in a cell. A key of cells has none.
    pub fn of_death(self, cell: &Cell, death: Death) -> Option<Value> {
        match self {
            Self::Reason => Some(Value::Text(death.reason.into())),
            Self::DimH => Some(Value::Number(death.torus_dim)),
            Self::Shortfall => {
                Some(Value::Number((cell.rank() as u64).saturating_sub(death.torus_dim)))
            }
            _ => None,
        }
    }
}

impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace(['-', ' '], "_");
        match NAMES.iter().find(|(_, known)| *known == name) {
            Some(&(key, _)) => Ok(key),
            None => bail!(
                "unknown key `{}`; the keys are {}",
                excerpt(text),
                NAMES.map(|(_, name)| name).join(", ")
            ),
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl From<Field> for Value {
    fn from(field: Field) -> Self {
        Self::Field(field.characteristic(), field.degree())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Field(p, 1) => write!(out, "GF({p})"),
            Self::Field(p, k) => write!(out, "GF({p}^{k})"),
            Self::Text(text) | Self::Labelled(text, _) => out.write_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_has_one_name_on_the_command_line_and_in_run_json() {
        for (key, name) in NAMES {
            assert_eq!(key.name(), name);
            assert_eq!(serde_json::to_value(key).unwrap(), name);
            assert_eq!(name.to_uppercase().parse::<Key>().unwrap(), key);
        }
    }
}

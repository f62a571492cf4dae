//! Keys and their values, as a reader of a figure or a table meets them.

use super::Group;
use crate::harness::config::{Key, Measure, Value};
use crate::harness::report::numbers::{field_label, grouped, percent, superscript};

impl Key {
    /// The label of an axis, or the head of a column.
    pub fn label(self) -> &'static str {
        match self {
            Self::Experiment => "experiment",
            Self::Study => "study",
            Self::Label => "algebra",
            Self::Time => "solve time t (s)",
            Self::Task => "task",
            Self::RootDatum => "root datum",
            Self::P => "characteristic p",
            Self::K => "field degree k",
            Self::Algorithm => "algorithm",
            Self::AlgorithmVersion => "algorithm version",
            Self::RecognitionVersion => "recognition version",
            Self::MaxTries => "try limit",
            Self::DisabledCases => "disabled cases",
            Self::Basis => "basis",
            Self::MaxAttempts => "attempt limit",
            Self::Family => "family",
            Self::Isogeny => "isogeny type",
            Self::Rank => "rank",
            Self::Dim => "dimension",
            Self::Q => "field size q",
            Self::Field => "field",
            Self::Reason => "reason",
            Self::DimH => "dimension of H at the failure",
            Self::Shortfall => "rank minus dimension of H at the failure",
        }
    }
}

impl Measure {
    /// The label of an axis.
    pub fn label(self) -> &'static str {
        match self {
            Self::Failure => "failure rate of first attempts",
            Self::Time => "mean solve time (s)",
            Self::TimePerSuccess => "time for each success (s)",
            Self::Tries => "tries for each success",
            Self::Median => "median solve time (s)",
            Self::P90 => "time to solve 90% (s)",
            Self::P99 => "time to solve 99% (s)",
            Self::Survival => "share of trials not solved before t",
        }
    }

    /// The start of a title.
    pub fn subject(self) -> &'static str {
        match self {
            Self::Failure => "Failure rate",
            Self::Time => "Solve time",
            Self::TimePerSuccess => "Time for each success",
            Self::Tries => "Tries for each success",
            Self::Median => "Median solve time",
            Self::P90 => "90th percentile of solve time",
            Self::P99 => "99th percentile of solve time",
            Self::Survival => "Unsolved trials",
        }
    }
}

/// A value under the label of its key.
pub fn value_label(key: Key, value: &Value) -> String {
    match (key, value) {
        (_, &Value::Field(p, k)) => field_label(p, k),
        (_, Value::Labelled(_, label)) => label.clone(),
        (Key::Q, &Value::Number(q @ 2000..)) => crate::math::field::prime_power(q)
            .filter(|&(_, k)| k > 1)
            .map_or(q.to_string(), |(p, k)| format!("{p}{}", superscript(k))),
        (Key::DisabledCases, Value::Text(letters)) if letters.is_empty() => "none".into(),
        _ => value.to_string(),
    }
}

/// A value that must explain itself, as in a legend.
fn caption(key: Key, value: &Value) -> String {
    let label = value_label(key, value);
    match key {
        Key::RootDatum | Key::Label | Key::Field | Key::Reason => label,
        Key::P | Key::K | Key::Q => format!("{key} = {label}"),
        Key::AlgorithmVersion => format!("version {label}"),
        Key::DisabledCases if label == "none" => "all cases".into(),
        Key::DisabledCases => format!("without ({label})"),
        Key::Basis if label == "chevalley" => "Chevalley basis".into(),
        Key::Basis if label == "chevalley-dense" => "Chevalley basis stored densely".into(),
        Key::Basis => format!("{label} basis"),
        Key::Family if label == "other" => "other algebras".into(),
        Key::Family if label.chars().count() > 1 => label,
        Key::Family => format!("type {label}"),
        Key::Isogeny => format!("isogeny {label}"),
        Key::DimH => format!("dim H = {label}"),
        Key::Shortfall => format!("rank − dim H = {label}"),
        _ => format!("{} {label}", key.label()),
    }
}

pub fn captions(keys: &[Key], values: &[Value]) -> String {
    let mut text = String::new();
    for (index, (&key, value)) in keys.iter().zip(values).enumerate() {
        text += match (keys[..index].last(), key) {
            (None, _) => "",
            (Some(Key::Algorithm), Key::AlgorithmVersion) => " ",
            _ => ", ",
        };
        text += &caption(key, value);
    }
    text
}

/// `1 of 37`, for the first attempts that failed.
pub fn failure_counts(group: &Group) -> String {
    let trials = group.total(|tally| tally.trials);
    format!("{} of {}", grouped(group.failed_first_attempts()), grouped(trials))
}

/// The failure rate in percent, and then `unit`. The counts follow where it leaves out all the
/// failures of a cell.
pub fn failure_percent(group: &Group, unit: &str) -> String {
    let Some(share) = group.rate().estimate() else { return "–".into() };
    let rate = percent(share) + unit;
    match group.has_cell_with_hidden_failures() {
        true => format!("{rate} ({} failed)", failure_counts(group)),
        false => rate,
    }
}

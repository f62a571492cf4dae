//! The entries of a table, or the points of a figure, as CSV.

use std::collections::HashSet;

use super::pooling::pooled;
use super::{Entry, Group};
use crate::harness::config::Key;
use crate::harness::report::numbers::{number_for_csv, rate_for_csv, seconds_for_csv};
use crate::harness::stats::Interval;
use crate::harness::store::{Count, Counters, Tally, spreadsheet_safe};

/// No field of the text is a formula to a spreadsheet.
pub fn csv_text(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut csv = csv::Writer::from_writer(Vec::new());
    for row in rows {
        // A negative number is no formula.
        let safe = |field: &String| match field.strip_prefix('-').map(str::parse::<f64>) {
            Some(Ok(number)) if number.is_finite() => field.clone(),
            _ => spreadsheet_safe(field).into_owned(),
        };
        let fields = row.iter().map(safe);
        csv.write_record(fields).expect("rows of one length are written to memory");
    }
    String::from_utf8_lossy(&csv.into_inner().unwrap_or_default()).into()
}

const MEASURES: [&str; 17] = [
    "cells",
    "trials",
    "failure_rate",
    "ci_low",
    "ci_high",
    "solve_mean_s",
    "unbiased_failure_rate",
    "first_attempt_failures",
    "first_attempt_timeouts",
    "timeout_rate",
    "successes",
    "failed_trials",
    "timeouts",
    "solve_min_s",
    "solve_max_s",
    "attempts",
    "tries",
];

fn measures(group: &Group) -> [String; MEASURES.len()] {
    let rate = group.rate();
    let (fastest, slowest) = group.solve_extremes();
    let total = |count: fn(&Tally) -> u64| group.total(count).to_string();
    [
        group.cells.len().to_string(),
        total(|tally| tally.trials),
        rate_for_csv(rate.share),
        rate_for_csv(rate.low),
        rate_for_csv(rate.high),
        seconds_for_csv(group.mean(Tally::solve_mean)),
        rate_for_csv(rate.unbiased),
        group.failed_first_attempts().to_string(),
        total(|tally| tally.first.timeouts),
        rate_for_csv(rate.timeouts),
        total(|tally| tally.successes),
        total(Tally::failures),
        total(|tally| tally.timeouts),
        seconds_for_csv(fastest),
        seconds_for_csv(slowest),
        total(|tally| tally.attempts),
        total(|tally| tally.tries),
    ]
}

/// A further column, with a field for each entry.
pub type Extra = (String, Vec<String>);

/// The value and its ends.
pub fn interval_fields(interval: Interval, write: fn(f64) -> String) -> [String; 3] {
    [interval.value, interval.low, interval.high].map(write)
}

const TIMES: [&str; 11] = [
    "solve_mean_low_s",
    "solve_mean_high_s",
    "time_per_success_s",
    "time_per_success_low_s",
    "time_per_success_high_s",
    "tries_per_success",
    "tries_per_success_low",
    "tries_per_success_high",
    "solved_p50_s",
    "solved_p90_s",
    "solved_p99_s",
];

fn times(group: &Group) -> Vec<String> {
    [
        &interval_fields(group.mean_time(), seconds_for_csv)[1..],
        &interval_fields(group.time_per_success().interval, seconds_for_csv),
        &interval_fields(group.tries_per_success().interval, number_for_csv),
        &group.percentiles().map(|times| times.map(seconds_for_csv)).unwrap_or_default(),
    ]
    .concat()
}

/// Columns that every file of entries has had.
pub fn usual_columns() -> String {
    MEASURES.join(",")
}

pub fn entries_as_csv(keys: &[Key], entries: &[Entry], extras: &[Extra]) -> String {
    let mut header: Vec<String> = keys.iter().map(Key::to_string).collect();
    header.extend(MEASURES.map(String::from));
    let mut seen = HashSet::new();
    let names = entries.iter().flat_map(|(_, group)| group.counter_names());
    let counters: Vec<&str> =
        Counters::COLUMNS.into_iter().chain(names).filter(|&name| seen.insert(name)).collect();
    for verb in ["reached", "accepted"] {
        header.extend(counters.iter().map(|name| format!("{verb}_{}", name.to_lowercase())));
    }
    header.extend(["twisted_rate", "pooled"].map(String::from));
    header.extend(TIMES.map(String::from));
    header.extend(extras.iter().map(|(name, _)| name.clone()));
    let row = |(index, entry @ (values, group)): (usize, &Entry)| {
        let mut row: Vec<String> = values.iter().map(ToString::to_string).collect();
        row.extend(measures(group));
        for part in [|count: Count| count.reached, |count: Count| count.accepted] {
            let total = |name: &&str| group.total(|tally| part(tally.counters.get(name)));
            row.extend(counters.iter().map(|name| total(name).to_string()));
        }
        row.push(group.twisted_share().map(rate_for_csv).unwrap_or_default());
        row.push(pooled(group, std::slice::from_ref(entry)).join("; "));
        row.extend(times(group));
        row.extend(extras.iter().map(|(_, fields)| fields[index].clone()));
        row
    };
    csv_text([header].into_iter().chain(entries.iter().enumerate().map(row)))
}

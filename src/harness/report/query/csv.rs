//! The entries of a table, or the points of a figure, as CSV.

use std::collections::HashSet;

use super::pooling::pooled;
use super::{Entry, Group};
use crate::harness::config::Key;
use crate::harness::report::numbers::{rate_for_csv, seconds_for_csv};
use crate::harness::store::{Count, Counters, Tally, spreadsheet_safe};

/// No field of the text is a formula to a spreadsheet.
pub fn csv_text(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut csv = csv::Writer::from_writer(Vec::new());
    for row in rows {
        let fields = row.iter().map(|field| spreadsheet_safe(field).into_owned());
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

/// Whether a file that starts like this came from [`entries_as_csv`].
pub fn is_csv_of_entries(start: &[u8]) -> bool {
    String::from_utf8_lossy(start).contains(&MEASURES.join(","))
}

pub fn entries_as_csv(keys: &[Key], entries: &[Entry]) -> String {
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
    let row = |entry @ (values, group): &Entry| {
        let mut row: Vec<String> = values.iter().map(ToString::to_string).collect();
        row.extend(measures(group));
        for part in [|count: Count| count.reached, |count: Count| count.accepted] {
            let total = |name: &&str| group.total(|tally| part(tally.counters.get(name)));
            row.extend(counters.iter().map(|name| total(name).to_string()));
        }
        row.push(group.twisted_share().map(rate_for_csv).unwrap_or_default());
        row.push(pooled(group, std::slice::from_ref(entry)).join("; "));
        row
    };
    csv_text([header].into_iter().chain(entries.iter().map(row)))
}

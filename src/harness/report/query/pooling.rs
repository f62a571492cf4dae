//! What a table or a figure must say about the cells behind it.

use super::words::{captions, value_label};
use super::{Entry, Group};
use crate::base::sort::distinct;
use crate::harness::config::{Filter, Key, Measure, Value};
use crate::harness::report::numbers::{counted, grouped};
use crate::harness::store::Stop;

pub const RATE_METHOD: &str = "the share of first attempts that fail, as a mean over cells";
pub const SUCCESS_METHOD: &str = "The time for each success is all CPU time, with verification and unsolved trials, over the successes, as a mean over cells.";
pub const PERCENTILE_METHOD: &str = "A percentile is the CPU time by which that share is solved, with each cell counting the same; an unsolved trial never finishes.";
/// A longer list of values is given by its ends.
const LONGEST_LIST: usize = 8;

/// The keys that tell cells apart, with their plurals.
const DEFINING: [(Key, &str); 10] = [
    (Key::RootDatum, "root data"),
    (Key::Field, "fields"),
    (Key::Task, "tasks"),
    (Key::Algorithm, "algorithms"),
    (Key::MaxTries, "try limits"),
    (Key::DisabledCases, "sets of disabled cases"),
    (Key::Basis, "bases"),
    (Key::MaxAttempts, "attempt limits"),
    (Key::Experiment, "experiments"),
    (Key::Study, "studies"),
];

fn listed(group: &Group, key: Key) -> String {
    let labels = |key: Key| -> Vec<String> {
        group.values(key).iter().map(|value| value_label(key, value)).collect()
    };
    match &labels(key)[..] {
        few if few.len() <= LONGEST_LIST => few.join(", "),
        _ if key == Key::RootDatum => {
            let ranks = labels(Key::Rank);
            let span = match &ranks[..] {
                [lowest, .., highest] => format!("ranks {lowest} to {highest}"),
                _ => format!("rank {}", ranks.concat()),
            };
            format!("type {} at {span}", labels(Key::Family).join(", "))
        }
        many => format!("{}, …, {}", many[0], many[many.len() - 1]),
    }
}

/// What differs between the cells of some entry, such as `3 fields (GF(2), GF(3), GF(5))`.
/// `whole` has the cells of all the entries.
pub fn pooled(whole: &Group, entries: &[Entry]) -> Vec<String> {
    let is_pooled = |key: Key| entries.iter().any(|(_, group)| group.varies(key));
    let has_other_algebras = whole.cells.iter().any(|m| m.cell.simple().is_none());
    let only_isogenies = !is_pooled(Key::Family) && !is_pooled(Key::Rank) && !has_other_algebras;
    let describe = |(key, plural): (Key, &str)| {
        let (key, plural) = match key {
            Key::RootDatum if only_isogenies => (Key::Isogeny, "isogeny types"),
            _ => (key, plural),
        };
        let values = whole.values(key);
        let is_in_all = entries.iter().all(|(_, group)| group.values(key).len() == values.len());
        match is_in_all {
            true => format!("{} {plural} ({})", values.len(), listed(whole, key)),
            false if key == Key::Isogeny => plural.into(),
            false => format!("{plural} (among {}: {})", values.len(), listed(whole, key)),
        }
    };
    DEFINING.into_iter().filter(|&(key, _)| is_pooled(key)).map(describe).collect()
}

/// What no caption leaves out: what is pooled, and which algorithms are not what they may seem.
pub fn essential_note(group: &Group, entries: &[Entry]) -> Option<String> {
    let pooled = pooled(group, entries);
    let pooled = (!pooled.is_empty()).then(|| format!("Pooled: {}.", pooled.join("; ")));
    let sentences: Vec<String> = pooled.into_iter().chain(reconstruction_note(group)).collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

pub fn reconstruction_note(group: &Group) -> Option<String> {
    let algorithms = group.cells.iter().map(|m| &m.cell.algorithm);
    let names = distinct(algorithms.filter(|own| own.is_reconstruction()).map(|own| own.name()));
    match &names[..] {
        [] => None,
        [one] => {
            Some(format!("{one} is a reconstruction, and says nothing about the original program."))
        }
        _ => Some(format!(
            "{} are reconstructions, and say nothing about the original programs.",
            names.join(" and ")
        )),
    }
}

/// A sentence on what all the cells share, except for the keys that are `shown`.
pub fn fixed(group: &Group, shown: &[Key], measure: Measure) -> String {
    let shows_field = [Key::Field, Key::Q].iter().any(|key| shown.contains(key));
    let wanted = |key: &Key| match key {
        _ if shown.contains(key) || group.varies(*key) => false,
        Key::Field => !shows_field,
        Key::P => group.varies(Key::Field),
        Key::Family => group.varies(Key::RootDatum),
        Key::Isogeny => group.varies(Key::Rank) && group.cells[0].cell.simple().is_some(),
        Key::DisabledCases => group.values(*key) != [Value::Text(String::new())],
        Key::Task => !group.seeks_only_tori(),
        Key::MaxAttempts => measure != Measure::Failure,
        Key::AlgorithmVersion => group.has_older_versions(),
        Key::RecognitionVersion => group.has_older_recognition(),
        _ => true,
    };
    use Key::*;
    let method = [Task, Algorithm, AlgorithmVersion, RecognitionVersion, DisabledCases];
    let rest = [MaxTries, MaxAttempts, Basis, RootDatum, Family, Isogeny, Field, P];
    let keys: Vec<Key> = method.into_iter().chain(rest).filter(wanted).collect();
    let values: Vec<Value> = keys.iter().flat_map(|&key| group.values(key)).collect();
    let sizes = group.cells.iter().map(|m| m.tally.trials);
    let trials = match (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0)) {
        (fewest, most) if fewest == most => counted(most, "trial"),
        (fewest, most) => format!("{} to {} trials", grouped(fewest), grouped(most)),
    };
    let cells = format!("{} of {trials}", counted(group.cells.len() as u64, "cell"));
    match captions(&keys, &values) {
        nothing if nothing.is_empty() => format!("{cells}."),
        shared => format!("{cells}: {shared}."),
    }
}

/// Sentences on what else bears on the group's failure rates.
pub fn rate_caveats(group: &Group) -> Vec<String> {
    let narrowing = group.filters.iter().filter(|filter| filter.key.is_of_attempts());
    let conditions: Vec<String> = narrowing.map(Filter::to_string).collect();
    let timeouts = group.total(|tally| tally.first.timeouts);
    let caveats = [
        (!conditions.is_empty(), format!("Only failures with {} count.", conditions.join(" and "))),
        (
            timeouts > 0,
            format!(
                "{} of {} first attempts timed out. They are not failures, but the upper end of an interval allows that they would have been.",
                grouped(timeouts),
                grouped(group.total(|tally| tally.trials))
            ),
        ),
        (
            group.cells.iter().any(|m| m.cell.experiment.rate_rule().is_set() && m.tally.first.failed() > 0),
            "Rates are corrected for the bias of stopping at a precision.".into(),
        ),
        (
            group.cells.iter().any(|m| m.tally.watch.stop == Some(Stop::Failures)),
            "A cell that stopped at a set number of failures counts without its last trial, which would bias the rate.".into(),
        ),
    ];
    caveats.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
}

/// A sentence on intervals of times that rest on no rows.
pub fn summary_caveat(group: &Group) -> Option<String> {
    let is_summarised = group.cells.iter().any(|m| m.tally.summarised.is_some());
    is_summarised.then(|| {
        "Intervals of times are from the ranges in a summary, which makes them wide.".into()
    })
}

/// A sentence on the cells whose times are too coarse to be trusted.
pub fn time_caveat(group: &Group) -> Option<String> {
    let coarse = group.filter(|m| m.tally.has_coarse_times()).cells.len() as u64;
    (coarse > 0).then(|| {
        format!(
            "The solve times of {} are rounded to 0 or to one digit, as by a spreadsheet.",
            counted(coarse, "cell")
        )
    })
}

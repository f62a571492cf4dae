//! Runtime tables in the shape of the paper's: a row for each root datum, a column for each field.

use super::question::{key_text, milliseconds, query_note};
use super::{Table, Text};
use crate::harness::config::{Key, Measure, Value};
use crate::harness::report::numbers::{grouped, significant};
use crate::harness::report::paper_times::{PAPER_HARDWARE, paper_seconds};
use crate::harness::report::query::{
    Group, Measured, captions, fixed, reconstruction_note, value_label,
};

/// Fields in one table, so that it fits a page.
const FIELDS_ACROSS: usize = 5;

/// How times are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Units {
    /// Ours in milliseconds, and the paper's in seconds as it prints them.
    AsPublished,
    /// Both in milliseconds, and ours with their standard deviation.
    Common,
}

pub fn runtime_tables(experiment: &Group, units: Units) -> Vec<Table> {
    let mut keys = vec![Key::Experiment, Key::P, Key::Algorithm];
    keys.extend((!experiment.seeks_only_tori()).then_some(Key::Task));
    keys.extend(experiment.has_older_versions().then_some(Key::AlgorithmVersion));
    keys.extend(experiment.has_older_recognition().then_some(Key::RecognitionVersion));
    keys.extend(
        [Key::DisabledCases, Key::MaxTries].into_iter().filter(|&key| experiment.varies(key)),
    );
    let mut tables = Vec::new();
    for (values, group) in experiment.entries(&keys) {
        for fields in group.split(Key::Field).chunks(FIELDS_ACROSS) {
            tables.push(table(&captions(&keys, &values), &group, fields, units));
        }
    }
    tables
}

fn is_published(measured: &Measured) -> bool {
    paper_seconds(measured.cell).is_some()
}

fn our_time(measured: &Measured) -> String {
    milliseconds(&Group::from(*measured))
}

fn our_time_and_spread(measured: &Measured) -> String {
    let spread = |deviation: f64| format!(" ± {}", significant(deviation * 1e3, 2));
    our_time(measured) + &measured.tally.solve_deviation().map(spread).unwrap_or_default()
}

/// The time of a search that gave up is no match for that of a solution.
fn comparable_seconds(measured: &Measured) -> Option<f64> {
    paper_seconds(measured.cell).filter(|_| measured.tally.unsolved() == 0)
}

fn published_time(measured: &Measured) -> String {
    match comparable_seconds(measured) {
        None => String::new(),
        Some(0.0) => "<0.05".into(),
        Some(seconds) => seconds.to_string(),
    }
}

fn published_milliseconds(measured: &Measured) -> String {
    match comparable_seconds(measured) {
        None => String::new(),
        Some(0.0) => "<50".into(),
        Some(seconds) => grouped((seconds * 1e3).round() as u64),
    }
}

fn table(subject: &str, group: &Group, fields: &[(Value, Group)], units: Units) -> Table {
    type Column<'a> = (&'a Value, &'a str, fn(&Measured) -> String);
    let mut columns: Vec<Column> = Vec::new();
    for (field, cells) in fields {
        let [ours, theirs]: [Column; 2] = match units {
            Units::AsPublished => {
                [(field, "toral\n(ms)", our_time), (field, "published\n(s)", published_time)]
            }
            Units::Common => [
                (field, "toral\n(ms)", our_time_and_spread),
                (field, "published\n(ms)", published_milliseconds),
            ],
        };
        columns.push(ours);
        columns.extend(cells.cells.iter().find_map(comparable_seconds).map(|_| theirs));
    }
    let mut header = vec![Text::Plain("Root datum".into())];
    header.extend(columns.iter().map(|(field, source, _)| {
        Text::Plain(format!("{}\n{source}", value_label(Key::Field, field)))
    }));
    let row = |(name, algebra): (Value, Group)| {
        let time = |(field, _, time): &Column| {
            let measured = algebra.cells.iter().find(|m| Value::from(m.cell.field) == **field);
            Text::Plain(measured.map(time).unwrap_or_default())
        };
        [key_text(Key::RootDatum, &name, &algebra)]
            .into_iter()
            .chain(columns.iter().map(time))
            .collect()
    };
    let rows = group.split(Key::RootDatum).into_iter().map(row).collect();
    let shown =
        group.filter(|m| fields.iter().any(|(field, _)| Value::from(m.cell.field) == *field));
    let spread = (units == Units::Common).then(|| {
        let shared = fixed(&shown, &[Key::Algorithm, Key::Field, Key::P], Measure::Time);
        format!("± is the standard deviation of one trial. {shared}")
    });
    let sentences: Vec<String> = [caption(subject, &shown.cells)]
        .into_iter()
        .chain(spread)
        .chain(query_note(&shown))
        .chain(reconstruction_note(&shown))
        .collect();
    Table { caption: sentences.join(" "), header, rows, key_columns: 1 }
}

fn caption(subject: &str, cells: &[Measured]) -> String {
    let mut caption = format!("Mean solve time: {subject}.");
    if cells.iter().any(|m| m.tally.unsolved() > 0) {
        caption +=
            " A star marks a cell with trials that failed or timed out, which count in the mean.";
    }
    let published = cells.iter().filter(|m| is_published(m));
    let solved = published.clone().filter(|m| m.tally.unsolved() == 0).count();
    match published.count() {
        0 => caption,
        all => format!(
            "{caption} Only cells solved in every trial are compared with a published time: {solved} of {all}. {PAPER_HARDWARE}"
        ),
    }
}

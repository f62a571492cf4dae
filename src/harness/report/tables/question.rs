//! The table that answers a question, and the questions that every run is asked.

use std::collections::HashMap;

use super::{Table, Tabular, Text};
use crate::harness::config::{Column, Key, Measure, TableQuestion, Value};
use crate::harness::report::numbers::{grouped, percent, readable, significant};
use crate::harness::report::query::{
    Entry, Group, PERCENTILE_METHOD, RATE_METHOD, SUCCESS_METHOD, captions, entries_as_csv,
    essential_note, failure_percent, fixed, rate_caveats, summary_caveat, time_caveat, value_label,
};
use crate::harness::stats::Interval;
use crate::harness::store::{Count, Tally};

/// More fields than this are pooled in the built-in table of root data.
const MOST_FIELDS_ACROSS: usize = 8;

const TWISTED_METHOD: &str = "The twisted share is that of the verified tori for which no root lines were found over the field, as a mean over cells.";

pub struct Answer<'a> {
    question: TableQuestion,
    group: Group<'a>,
    entries: Vec<Entry<'a>>,
}

pub fn key_text(key: Key, value: &Value, group: &Group) -> Text {
    match group.cells[0].cell.simple() {
        Some(simple) if key == Key::RootDatum => Text::Datum(simple),
        _ => Text::Plain(value_label(key, value)),
    }
}

/// The mean solve time, with a star if it includes unsolved trials, and a query if it is rounded.
pub fn milliseconds(group: &Group) -> String {
    let star = if group.is_solved() { "" } else { "*" };
    let query = if group.has_coarse_times() { "?" } else { "" };
    significant(group.mean(Tally::solve_mean) * 1e3, 3) + star + query
}

/// What the query after a time means.
pub fn query_note(group: &Group) -> Option<String> {
    time_caveat(group).map(|caveat| format!("{caveat} A question mark follows their means."))
}

pub fn ends(interval: Interval) -> String {
    format!("{}–{}", readable(interval.low), readable(interval.high))
}

/// The first sentence of a caption.
pub fn opening(title: &Option<String>) -> Option<String> {
    let title = title.as_ref().filter(|title| !title.is_empty())?;
    Some(format!("{}.", title.trim_end_matches('.')))
}

fn capitalised(text: &str) -> String {
    text[..1].to_uppercase() + &text[1..]
}

fn headings(column: Column, counters: &[&str]) -> Vec<String> {
    let for_cases = |verb: &str| counters.iter().map(|name| format!("{verb}\n({name})")).collect();
    let heading = match column {
        Column::Cells => "Cells",
        Column::Trials => "Trials",
        Column::Failure => "Failure\nrate (%)",
        Column::Interval => "95%\ninterval",
        Column::Timeouts => "Timed\nout (%)",
        Column::Unsolved => "Unsolved\ntrials",
        Column::Time => "Mean\ntime (ms)",
        Column::Tries => "Tries\na trial",
        Column::Twisted => "Twisted\nH (%)",
        Column::TimeInterval => "95%\ninterval (ms)",
        Column::TimePerSuccess => {
            return vec!["Time for each\nsuccess (ms)".into(), "95%\ninterval".into()];
        }
        Column::Median => "Median\n(ms)",
        Column::P90 => "90% solved\n(ms)",
        Column::P99 => "99% solved\n(ms)",
        Column::Reached => return for_cases("Reached"),
        Column::Accepted => return for_cases("Accepted"),
    };
    vec![heading.into()]
}

fn numbers(column: Column, counters: &[&str], group: &Group) -> Vec<String> {
    let for_cases = |part: fn(Count) -> u64| {
        let total = |name: &&str| group.total(|tally| part(tally.counters.get(name)));
        counters.iter().map(total).map(grouped).collect()
    };
    let percentile = |measure: Measure| {
        group.percentile(measure).map_or("–".into(), |time| readable(time.value * 1e3))
    };
    let number = match column {
        Column::Cells => grouped(group.cells.len() as u64),
        Column::Trials => grouped(group.total(|tally| tally.trials)),
        Column::Failure => failure_percent(group, ""),
        Column::Interval => {
            let rate = group.rate();
            format!("{}–{}", percent(rate.low), percent(rate.high))
        }
        Column::Timeouts => percent(group.rate().timeouts),
        Column::Unsolved => grouped(group.total(Tally::unsolved)),
        Column::Time => milliseconds(group),
        Column::Tries => {
            significant(group.mean(|tally| tally.tries as f64 / tally.trials as f64), 3)
        }
        Column::Twisted => group.twisted_share().map_or("–".into(), percent),
        Column::TimeInterval => ends(group.mean_time().times(1e3)),
        Column::TimePerSuccess => {
            let time = group.time_per_success().interval.times(1e3);
            return vec![readable(time.value), ends(time)];
        }
        Column::Median => percentile(Measure::Median),
        Column::P90 => percentile(Measure::P90),
        Column::P99 => percentile(Measure::P99),
        Column::Reached => return for_cases(|count| count.reached),
        Column::Accepted => return for_cases(|count| count.accepted),
    };
    vec![number]
}

impl<'a> Answer<'a> {
    pub fn new(group: Group<'a>, mut question: TableQuestion) -> Self {
        let mixes = |question: &TableQuestion| {
            group.entries(&question.keys()).iter().any(|(_, group)| group.mixes_versions())
        };
        if mixes(&question) {
            let used = question.keys();
            let mut apart = vec![Key::Algorithm, Key::AlgorithmVersion];
            apart.extend(group.has_older_recognition().then_some(Key::RecognitionVersion));
            question.by.extend(apart.into_iter().filter(|key| !used.contains(key)));
        }
        // One number may be an old version in one characteristic, or on files, and today's elsewhere.
        for key in [Key::P, Key::Experiment] {
            if !question.keys().contains(&key) && mixes(&question) {
                question.by.push(key);
            }
        }
        let clashes = |(_, group): &Entry| group.has_clashing_studies();
        if group.has_clashing_studies() && group.entries(&question.keys()).iter().any(clashes) {
            question.by.push(Key::Study);
        }
        // A row with no failure of some kind has a rate of 0 in that column, and not a gap.
        let kinds =
            question.across.filter(|key| key.is_of_attempts()).map(|key| (key, group.values(key)));
        let mut entries = Vec::new();
        for (values, row) in group.entries(&question.by) {
            if question.failing && row.failed_first_attempts() == 0 {
                continue;
            }
            let parts = match &kinds {
                Some((key, kinds)) => kinds
                    .iter()
                    .map(|kind| (vec![kind.clone()], row.narrowed(*key, kind.clone())))
                    .collect(),
                None => row.entries(question.across.as_slice()),
            };
            entries.extend(
                parts.into_iter().map(|(last, part)| ([&values[..], &last].concat(), part)),
            );
        }
        Self { question, group, entries }
    }

    fn columns(&self) -> Vec<Column> {
        use Column::*;
        let has_timeouts = self.group.total(|tally| tally.first.timeouts) > 0;
        let of_attempts = self.question.keys().iter().any(|key| key.is_of_attempts());
        let usual: &[Column] = match self.question.across {
            _ if !self.question.show.is_empty() => return self.question.show.clone(),
            Some(_) => &[Failure, Timeouts],
            None if of_attempts => &[Cells, Trials, Failure, Interval, Timeouts],
            None => &[Cells, Trials, Failure, Interval, Timeouts, Time],
        };
        usual.iter().copied().filter(|&column| column != Timeouts || has_timeouts).collect()
    }

    /// The entries of each row, which differ only in the key that goes across.
    fn rows(&self) -> impl Iterator<Item = &[Entry<'a>]> {
        let keys = self.question.by.len();
        self.entries.chunk_by(move |a, b| a.0[..keys] == b.0[..keys])
    }

    fn for_readers(&self) -> Table {
        let TableQuestion { by, across, .. } = &self.question;
        let columns = self.columns();
        let counters = self.group.counter_names();
        let heads: Vec<String> =
            columns.iter().flat_map(|&column| headings(column, &counters)).collect();
        let blocks: Vec<Option<Value>> = match across {
            Some(key) => self.group.values(*key).into_iter().map(Some).collect(),
            None => vec![None],
        };
        let mut header: Vec<String> = by.iter().map(|&key| short_label(key)).collect();
        for block in &blocks {
            header.extend(heads.iter().map(|head| match across.zip(block.as_ref()) {
                Some((key, value)) if heads.len() == 1 => block_label(key, value),
                Some((key, value)) => format!("{}\n{head}", block_label(key, value)),
                None => head.clone(),
            }));
        }
        let row = |entries: &[Entry]| {
            let (values, first) = &entries[0];
            let by_block: HashMap<Option<&Value>, &Group> =
                entries.iter().map(|(values, group)| (values.get(by.len()), group)).collect();
            let keys = by.iter().zip(values).map(|(&key, value)| key_text(key, value, first));
            let numbers = blocks.iter().flat_map(|block| match by_block.get(&block.as_ref()) {
                Some(group) => {
                    columns.iter().flat_map(|&column| numbers(column, &counters, group)).collect()
                }
                None => vec![String::new(); heads.len()],
            });
            keys.chain(numbers.map(Text::Plain)).collect()
        };
        Table {
            caption: self.caption(&columns, &heads),
            header: header.into_iter().map(Text::Plain).collect(),
            rows: self.rows().map(row).collect(),
            key_columns: by.len(),
        }
    }

    fn caption(&self, columns: &[Column], heads: &[String]) -> String {
        let question = &self.question;
        let has_rates =
            columns.iter().any(|column| matches!(column, Column::Failure | Column::Interval));
        let has_any = |wanted: &[Column]| columns.iter().any(|column| wanted.contains(column));
        let has_percentiles = has_any(&[Column::Median, Column::P90, Column::P99]);
        let has_times = has_percentiles
            || has_any(&[Column::Time, Column::TimeInterval, Column::TimePerSuccess]);
        let mut sentences: Vec<String> = opening(&question.title).into_iter().collect();
        sentences.extend(question.across.map(|key| match heads {
            [only] => format!("{}, by {}.", only.replace('\n', " "), key.label()),
            _ => format!("Columns are by {}.", key.label()),
        }));
        let measure = if has_times { Measure::Time } else { Measure::Failure };
        sentences.push(fixed(&self.group, &question.keys(), measure));
        sentences.extend(essential_note(&self.group, &self.entries));
        if has_rates {
            sentences.push(format!("The rate is {RATE_METHOD}."));
            sentences.extend(rate_caveats(&self.group));
        }
        if columns.contains(&Column::Twisted) {
            sentences.push(TWISTED_METHOD.into());
        }
        sentences.extend(has_any(&[Column::TimePerSuccess]).then(|| SUCCESS_METHOD.into()));
        let has_intervals = has_any(&[Column::TimeInterval, Column::TimePerSuccess]);
        sentences.extend(summary_caveat(&self.group).filter(|_| has_intervals));
        sentences.extend(has_percentiles.then(|| PERCENTILE_METHOD.into()));
        if has_any(&[Column::Time]) && !self.group.is_solved() {
            sentences.push("A starred time includes trials that failed or timed out.".into());
        }
        sentences.extend(query_note(&self.group).filter(|_| has_times));
        if question.failing {
            let left_out = self.group.entries(&question.by).len() - self.rows().count();
            sentences.push(format!("Rows left out because no first attempt failed: {left_out}."));
        }
        sentences.join(" ")
    }
}

impl Tabular for Answer<'_> {
    fn csv(&self) -> String {
        entries_as_csv(&self.question.keys(), &self.entries, &[])
    }

    fn table(&self) -> Table {
        self.for_readers()
    }
}

pub fn short_label(key: Key) -> String {
    match key {
        Key::P | Key::K | Key::Q => key.to_string(),
        Key::DimH => "dim H".into(),
        Key::Shortfall => "Rank − dim H".into(),
        _ => capitalised(key.label()),
    }
}

/// The head of the columns for one value. A bare number or letter would not say what it is.
fn block_label(key: Key, value: &Value) -> String {
    match key {
        Key::Field | Key::RootDatum | Key::Label | Key::Experiment | Key::Reason => {
            value_label(key, value)
        }
        _ => captions(&[key], std::slice::from_ref(value)),
    }
}

/// An experiment's failure rates by field, and then by root datum if it has several that fail.
pub fn failure_tables(experiment: &Group) -> Vec<Table> {
    let by = |key: Key| [experiment.varying_settings(), vec![key]].concat();
    let title =
        Some(format!("Failure rates in experiment {}", experiment.cells[0].cell.experiment.name));
    let mut questions =
        vec![TableQuestion { by: by(Key::Field), title: title.clone(), ..Default::default() }];
    if experiment.varies(Key::RootDatum) && experiment.failed_first_attempts() > 0 {
        let fields = experiment.values(Key::Field).len();
        let across = (2..=MOST_FIELDS_ACROSS).contains(&fields).then_some(Key::Field);
        let by = by(Key::RootDatum);
        questions.push(TableQuestion { by, across, failing: true, title, ..Default::default() });
    }
    questions
        .into_iter()
        .map(|question| Answer::new(experiment.clone(), question).table())
        .collect()
}

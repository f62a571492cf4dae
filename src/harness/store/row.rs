//! The columns of `trials.csv`.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::reworded::is_missing;

/// A row is written with numbers. It is read as text, which a spreadsheet may have reworded.
///
/// A new column goes at the end, with a default for the files that lack it.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "Whole: Deserialize<'de> + Default, Time: Deserialize<'de>"))]
pub struct Row<'a, Whole, Time> {
    pub experiment: &'a str,
    pub root_datum: &'a str,
    pub rank: Whole,
    pub dim: Whole,
    pub p: Whole,
    pub k: Whole,
    pub algorithm: &'a str,
    pub trial: Whole,
    pub seed: Whole,
    pub outcome: &'a str,
    pub attempts: Whole,
    pub torus_dim: Whole,
    pub build_s: Time,
    pub solve_s: Time,
    pub verify_s: Time,
    pub failed_attempts: &'a str,
    pub tries_per_level: &'a str,
    pub reached_a: Whole,
    pub reached_b: Whole,
    pub reached_c: Whole,
    pub reached_d: Whole,
    pub reached_e: Whole,
    pub reached_f: Whole,
    pub accepted_a: Whole,
    pub accepted_b: Whole,
    pub accepted_c: Whole,
    pub accepted_d: Whole,
    pub accepted_e: Whole,
    pub accepted_f: Whole,
    pub max_tries: Whole,
    pub disabled_cases: &'a str,
    pub basis: &'a str,
    #[serde(default)]
    pub algorithm_version: Whole,
    #[serde(default)]
    pub counters: &'a str,
    #[serde(default)]
    pub recognition_version: &'a str,
    #[serde(default)]
    pub instance: &'a str,
    #[serde(default)]
    pub error_output: &'a str,
    #[serde(default = "absent")]
    pub eigenspaces: Option<Whole>,
    #[serde(default = "absent")]
    pub first_eigenspace_dim: Option<Whole>,
    #[serde(default = "absent")]
    pub cartan_s: Option<Time>,
}

fn absent<T>() -> Option<T> {
    None
}

pub type TextRow<'a> = Row<'a, &'a str, &'a str>;

/// The columns of [`Cell::key_fields`](crate::harness::config::Cell::key_fields).
pub const KEY_COLUMNS: [&str; 9] = [
    "experiment",
    "root_datum",
    "p",
    "k",
    "algorithm",
    "max_tries",
    "disabled_cases",
    "algorithm_version",
    "recognition_version",
];

/// The last column of the first release, and of every file at least.
const LAST_REQUIRED: &str = "basis";

pub const INSTANCE_LENGTH: usize = 16;

/// A letter in front keeps spreadsheets from taking the hexadecimal digits for a number.
pub fn instance_name(hash: u64) -> [u8; INSTANCE_LENGTH] {
    std::array::from_fn(|place| match place {
        0 => b't',
        _ => b"0123456789abcdef"[(hash >> (4 * place) & 15) as usize],
    })
}

impl<'a> TextRow<'a> {
    pub fn key_fields(&self) -> [&'a str; KEY_COLUMNS.len()] {
        [
            self.experiment,
            self.root_datum,
            self.p,
            self.k,
            self.algorithm,
            self.max_tries,
            self.disabled_cases,
            self.algorithm_version,
            self.recognition_version,
        ]
    }

    /// Empties the fields that may be empty, where R wrote `NA`. Says whether there were any.
    pub fn restore_empty_fields(&mut self) -> bool {
        let fields = [
            &mut self.failed_attempts,
            &mut self.disabled_cases,
            &mut self.counters,
            &mut self.recognition_version,
            &mut self.error_output,
        ];
        let details = [&mut self.eigenspaces, &mut self.first_eigenspace_dim, &mut self.cartan_s];
        let absent = details.into_iter().filter_map(|field| field.take_if(|text| is_missing(text)));
        let missing = fields.into_iter().filter(|field| !field.is_empty() && is_missing(field));
        missing.map(|field| *field = "").count() + absent.count() > 0
    }
}

/// With its newline.
pub fn header() -> &'static str {
    static HEADER: LazyLock<String> = LazyLock::new(|| {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.serialize(TextRow::default()).expect("a row is written to memory");
        let text = writer.into_inner().unwrap_or_default();
        String::from_utf8_lossy(&text).split_inclusive('\n').take(1).collect()
    });
    &HEADER
}

pub fn columns() -> impl Iterator<Item = &'static str> {
    header().trim_end().split(',')
}

/// How many of the first columns every file has.
pub fn required_columns() -> usize {
    1 + columns().take_while(|&name| name != LAST_REQUIRED).count()
}

/// Whether the text starts with a header that toral wrote before it had some of its columns.
pub fn starts_with_earlier_header(text: &[u8]) -> bool {
    let all: Vec<&str> = columns().collect();
    (required_columns()..all.len())
        .any(|count| text.starts_with((all[..count].join(",") + "\n").as_bytes()))
}

//! Finds the cell that a row belongs to.

use std::collections::HashMap;

use super::fields::{spreadsheet_safe, whole};
use super::reworded::{narrowed, retyped};
use super::row::{KEY_COLUMNS, TextRow};
use crate::base::error::{Result, bail, excerpt};
use crate::base::system::allowance::claim;
use crate::harness::config::Cell;

type KeyFields<'a> = [&'a str; KEY_COLUMNS.len()];

/// The places of the two names, and of the letters of disabled cases, among the key fields.
const NAMES: [usize; 2] = [0, 1];
const DISABLED_CASES: usize = 6;
/// About what a key takes, with its places in both tables.
const BYTES_PER_CELL: usize = 640;

pub struct CellIndex<'a> {
    cells: &'a [Cell],
    /// The cells that a key may stand for. Names such as `1.1` and `1.10` share one.
    by_key: HashMap<String, Vec<usize>>,
    /// For each key as rows have written it, its candidates and the one of exactly that name.
    seen: HashMap<String, (Vec<usize>, Option<usize>)>,
    written: String,
    /// Whether a name was not as toral writes it.
    pub is_reworded: bool,
}

/// A key that stays the same whichever program saves the row.
fn tidy(fields: KeyFields) -> String {
    let field = |(place, text): (usize, &str)| match whole(text) {
        Some(number) if !NAMES.contains(&place) => number.to_string(),
        _ => retyped(text),
    };
    fields.into_iter().enumerate().map(field).collect::<Vec<String>>().join("\n")
}

/// A spreadsheet may drop the apostrophe that guards a name, and the letters that it cannot save.
fn spellings(name: &str) -> Vec<String> {
    let mut all = vec![name.to_owned(), spreadsheet_safe(name).into_owned()];
    all.dedup();
    if !name.is_ascii() {
        all.extend(all.clone().iter().map(|name| narrowed(name)));
    }
    all
}

impl<'a> CellIndex<'a> {
    /// Rows that state no version of recognition have `unstated_recognition`, if that is given.
    pub fn new(cells: &'a [Cell], unstated_recognition: Option<u32>) -> Self {
        let mut by_key: HashMap<String, Vec<usize>> = HashMap::new();
        claim(BYTES_PER_CELL * cells.len());
        for (index, cell) in cells.iter().enumerate() {
            let own = cell.key_fields();
            let mut fields = own.each_ref().map(String::as_str);
            let [experiments, algebras] = NAMES.map(|place| spellings(&own[place]));
            let [.., recognition] = fields;
            let may_be_unstated =
                unstated_recognition.is_some() && cell.recognition_version == unstated_recognition;
            for experiment in &experiments {
                for algebra in &algebras {
                    for version in [recognition].into_iter().chain(may_be_unstated.then_some("")) {
                        let [first, second, .., last] = &mut fields;
                        (*first, *second, *last) = (experiment, algebra, version);
                        let listed = by_key.entry(tidy(fields)).or_default();
                        listed.extend((listed.last() != Some(&index)).then_some(index));
                    }
                }
            }
        }
        Self { cells, by_key, seen: HashMap::new(), written: String::new(), is_reworded: false }
    }

    pub fn find(&mut self, row: &TextRow) -> Result<usize> {
        let fields = row.key_fields();
        self.written.clear();
        fields.iter().for_each(|&field| self.written.extend([field, "\n"]));
        let (candidates, exact) = match self.seen.get(&self.written) {
            Some(known) => known,
            None => {
                let Some(candidates) = self.by_key.get(&tidy(fields)) else {
                    return unknown(fields);
                };
                let exact = candidates.iter().copied().find(|&cell| self.is_named(cell, fields));
                // A file may spell each key in endless ways.
                if self.seen.len() > 2 * self.cells.len() {
                    self.seen.clear();
                }
                self.seen.insert(self.written.clone(), (candidates.clone(), exact));
                &self.seen[&self.written]
            }
        };
        let cell = match (&candidates[..], exact) {
            ([only], Some(_)) => return Ok(*only),
            _ => self.by_seed(row, candidates)?,
        };
        self.is_reworded |= Some(cell) != *exact;
        Ok(cell)
    }

    fn is_named(&self, cell: usize, fields: KeyFields) -> bool {
        let own = self.cells[cell].key_fields();
        let is_spelt = |place: usize| {
            let name = own[place].as_str();
            [name, &spreadsheet_safe(name)]
                .iter()
                .any(|own| own.eq_ignore_ascii_case(fields[place]))
        };
        NAMES.into_iter().chain([DISABLED_CASES]).all(is_spelt)
    }

    /// A row's seed is a hash of its cell's names, so it says what they were.
    fn by_seed(&self, row: &TextRow, candidates: &[usize]) -> Result<usize> {
        let expected = |cell: usize| whole(row.trial).map(|trial| self.cells[cell].seed(trial));
        let seed = whole(row.seed);
        let mut fitting =
            candidates.iter().filter(|&&cell| seed.is_some() && expected(cell) == seed);
        let name = |cell: usize| {
            let cell = &self.cells[cell];
            format!("{} in experiment `{}`", excerpt(&cell.algebra), excerpt(&cell.experiment.name))
        };
        match (fitting.next(), candidates) {
            (Some(&cell), _) => Ok(cell),
            // A seed that was rounded says nothing, and a whole one says that the row is another's.
            (None, &[only]) if row.seed.parse::<u64>().is_err() => Ok(only),
            (None, &[first, second, ..]) => bail!(
                "the row may be of {} or of {}, since R, pandas and spreadsheets save those names alike, and its seed `{}` is of neither; save those columns as text",
                name(first),
                name(second),
                excerpt(row.seed)
            ),
            (None, _) => unknown(row.key_fields()),
        }
    }
}

fn unknown(fields: KeyFields) -> Result<usize> {
    let named = |(column, text): (&&str, &str)| format!("{column} `{}`", excerpt(text));
    let values: Vec<String> = KEY_COLUMNS.iter().zip(fields).map(named).collect();
    let advice = match fields.iter().all(|field| field.is_ascii()) {
        true => "was the row edited or cut short, or did a spreadsheet take a name for a date?",
        false => "if the row was not edited, save the file as \"CSV UTF-8\"",
    };
    bail!("run.json has no cell with {}; {advice}", values.join(", "))
}

/// Whether the value of `cell` in `column` could be the start of another, in a row that is
/// otherwise the same. Only the config fixes what a column may hold; a measurement may be anything.
pub fn may_go_on(cells: &[Cell], cell: usize, column: &str) -> bool {
    let Some(place) = KEY_COLUMNS.iter().position(|&name| name == column) else {
        return column != "basis";
    };
    let own = cells[cell].key_fields();
    cells.iter().map(Cell::key_fields).any(|mut other| {
        let is_longer = other[place] != own[place] && other[place].starts_with(&own[place]);
        other[place].clone_from(&own[place]);
        is_longer && other == own
    })
}

//! The evidence on each of the paper's empirical claims. docs/replication.md gives the verdicts.

mod field_size;
mod growth;
mod searches;

use super::figures::Figure;
use super::query::{Entry, Group, essential_note, fixed};
use super::tables::{Table, Tabular, Text, key_text, short_label};
use crate::base::error::{Result, bail};
use crate::harness::config::{Claim, Key, Measure};

/// Each part comes with the end of its files' name.
#[derive(Default)]
pub struct Evidence<'a> {
    pub tables: Vec<(String, Box<dyn Tabular + 'a>)>,
    pub figures: Vec<(String, Figure)>,
}

impl<'a> Evidence<'a> {
    fn with(mut self, ending: &str, table: impl Tabular + 'a) -> Self {
        self.tables.push((ending.into(), Box::new(table)));
        self
    }
}

pub fn heading(claim: Claim) -> &'static str {
    match claim {
        Claim::Runtimes => "The paper's runtime tables",
        Claim::Rank => "Claim: time grows as rank⁸",
        Claim::FieldSize => "Claim: time is linear in log q",
        Claim::Cartan => "Claim: a Cartan subalgebra takes negligible time",
        Claim::Sparse => "Claim: sparse tables are faster",
        Claim::Odd => "Claim: the odd algorithm works in every odd characteristic",
        Claim::SmallFields => {
            "Claim: small fields favour split elements, large ones small eigenspaces"
        }
        Claim::CaseE => "Claim: case (E) is needed for Cnsc",
    }
}

pub fn evidence<'a>(claim: Claim, selected: &Group<'a>) -> Result<Evidence<'a>> {
    let is_today = |m: &super::query::Measured| m.cell.version == m.cell.current_version();
    let group = &selected.filter(|m| is_today(m) && m.cell.experiment.task.is_torus());
    if group.cells.is_empty() {
        bail!("no selected cell seeks a torus with today's version of its algorithm");
    }
    match claim {
        Claim::Runtimes => growth::runtimes(one_method(group)?),
        Claim::Rank => growth::rank(one_method(group)?),
        Claim::FieldSize => field_size::evidence(one_method(group)?),
        Claim::Cartan => searches::cartan(one_method(group)?),
        Claim::Sparse => searches::sparse(group),
        Claim::Odd => searches::odd(one_method(group)?),
        Claim::SmallFields => searches::small_fields(one_method(group)?),
        Claim::CaseE => Ok(searches::case_e(group)),
    }
}

fn one_method<'a, 'b>(group: &'b Group<'a>) -> Result<&'b Group<'a>> {
    let repeats = group.entries(&[Key::RootDatum, Key::Field]).len() < group.cells.len();
    if repeats || !group.varying_settings().is_empty() {
        bail!(
            "its cells must share one algorithm and setting, each algebra and field once; select them with `where`"
        );
    }
    Ok(group)
}

/// A row for each value of `keys` that has `numbers`. `method` explains them.
fn tabulate(
    group: &Group,
    keys: &[Key],
    headings: &[&str],
    method: &str,
    numbers: &mut dyn FnMut(&Group) -> Option<Vec<String>>,
) -> Table {
    let entries = group.entries(keys);
    let row = |(values, cells): &Entry| {
        let names = keys.iter().zip(values).map(|(&key, value)| key_text(key, value, cells));
        Some(names.chain(numbers(cells)?.into_iter().map(Text::Plain)).collect())
    };
    let labels = keys.iter().map(|&key| short_label(key));
    let header = labels.chain(headings.iter().map(|&heading| heading.into()));
    let sentences = [
        Some(method.into()),
        Some(fixed(group, keys, Measure::Time)),
        essential_note(group, &entries),
    ];
    Table {
        caption: sentences.into_iter().flatten().collect::<Vec<String>>().join(" "),
        header: header.map(Text::Plain).collect(),
        rows: entries.iter().filter_map(row).collect(),
        key_columns: keys.len(),
    }
}

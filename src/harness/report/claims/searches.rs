//! The claims on how searches go: where their time is spent, and what they find.

use super::{Evidence, tabulate};
use crate::base::error::{Result, bail};
use crate::harness::config::{Column, ComparisonQuestion, Filter, Key, TableQuestion};
use crate::harness::report::compare::Comparison;
use crate::harness::report::numbers::{grouped, percent, readable};
use crate::harness::report::query::{Group, Measured, RATE_METHOD, failure_percent};
use crate::harness::report::tables::Answer;
use crate::harness::store::{DetailSums, Tally};

/// The cells in characteristic 2 whose details pass a test.
fn with_details<'a>(
    group: &Group<'a>,
    column: &str,
    test: fn(&DetailSums) -> bool,
) -> Result<Group<'a>> {
    let cells = group.filter(|m| m.cell.field.characteristic() == 2 && test(&m.tally.details));
    if cells.cells.is_empty() {
        bail!("it needs rows of the paper's algorithm in characteristic 2 with {column}");
    }
    Ok(cells)
}

pub fn cartan<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let group =
        &with_details(group, "`cartan_s`", |sums| sums.cartan_ns > 0.0 && sums.solve_ns > 0.0)?;
    let share = |tally: &Tally| tally.details.cartan_ns / tally.details.solve_ns;
    let mut numbers = |cells: &Group| {
        let shares = || cells.cells.iter().map(|m| share(m.tally));
        let ends = [shares().fold(1.0, f64::min), shares().fold(0.0, f64::max)];
        let of_total = cells.mean(|tally| tally.details.cartan_ns)
            / cells.mean(|tally| tally.details.solve_ns);
        Some([cells.mean(share), ends[0], ends[1], of_total].map(percent).into())
    };
    let headings =
        ["Mean over\ncells (%)", "Lowest\ncell (%)", "Highest\ncell (%)", "Of all\nthe time (%)"];
    let method = "The share of the solve time that goes to line 1, which finds a Cartan subalgebra and the rank.";
    let [by_field, by_rank] =
        [Key::Field, Key::Rank].map(|key| tabulate(group, &[key], &headings, method, &mut numbers));
    Ok(Evidence::default().with("", by_field).with("-by-rank", by_rank))
}

/// The Chevalley basis with dense storage differs from each of the other two in one thing only.
pub fn sparse<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let comparison = |by: &[Key]| {
        let title = "Against the Chevalley basis stored densely. The row chevalley differs only in its sparse table, and the row random only in its basis";
        let question = ComparisonQuestion {
            baseline: Filter::of_baseline("basis=chevalley-dense")?,
            by: by.into(),
            filters: Vec::new(),
            title: Some(title.into()),
            width: None,
            height: None,
            notes: true,
        };
        Comparison::new(group, question)
    };
    let evidence = Evidence::default().with("", comparison(&[Key::Field])?);
    Ok(evidence.with("-by-root-datum", comparison(&[Key::RootDatum, Key::Field])?))
}

pub fn odd<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let odd = group.filter(|m| m.cell.field.characteristic() > 2);
    if odd.cells.is_empty() {
        bail!("no selected cell has odd characteristic");
    }
    let show =
        vec![Column::Cells, Column::Trials, Column::Failure, Column::Interval, Column::Unsolved];
    let question = TableQuestion { by: vec![Key::Field], show, ..TableQuestion::default() };
    Ok(Evidence::default().with("", Answer::new(odd, question)))
}

pub fn small_fields<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let mut group =
        with_details(group, "`count_eigenspaces = true`", |sums| sums.with_eigenspace > 0)?;
    // Every field must have the same algebras.
    let fields = group.values(Key::Field).len();
    let algebras = group.split(Key::RootDatum).into_iter().map(|(_, cells)| cells.cells);
    group = group.with(algebras.filter(|cells| cells.len() == fields).flatten().collect());
    let Some((_, smallest)) = group.split(Key::Q).into_iter().next() else {
        bail!("no algebra has an eigenspace examined over every field");
    };
    let yielding = |tally: &Tally| tally.details.accepted / tally.details.eigenspaces;
    let first_dim = |tally: &Tally| tally.details.first_dims / tally.details.with_eigenspace as f64;
    let mut numbers = |cells: &Group| {
        let lower = |value: &dyn Fn(&Tally) -> f64| {
            let pairs = cells.cells.iter().zip(&smallest.cells);
            let is_lower =
                |(own, other): &(&Measured, &Measured)| value(own.tally) < value(other.tally);
            format!("{} of {}", pairs.filter(is_lower).count(), cells.cells.len())
        };
        Some(vec![
            percent(cells.mean(yielding)),
            lower(&yielding),
            readable(cells.mean(first_dim)),
            lower(&first_dim),
        ])
    };
    let headings = [
        "Eigenspaces that give\na split element (%)",
        "Lower in",
        "Dimension of the\nfirst eigenspace",
        "Lower in",
    ];
    let method = "Means over the algebras in which eigenspaces were examined over every field. \"Lower in\" counts those whose value is below that over the smallest field.";
    Ok(Evidence::default()
        .with("", tabulate(&group, &[Key::Field], &headings, method, &mut numbers)))
}

pub fn case_e<'a>(group: &Group<'a>) -> Evidence<'a> {
    let mut settings = group.varying_settings();
    settings.retain(|&key| key != Key::Algorithm);
    settings.insert(0, Key::Algorithm);
    let mut numbers = |cells: &Group| {
        let counts: [fn(&Tally) -> u64; 4] = [
            |tally| tally.trials,
            Tally::unsolved,
            |tally| tally.counters.get("E").reached,
            |tally| tally.counters.get("E").accepted,
        ];
        let counts = counts.map(|count| grouped(cells.total(count)));
        Some([failure_percent(cells, "")].into_iter().chain(counts).collect())
    };
    let headings =
        ["Failure\nrate (%)", "Trials", "Unsolved\ntrials", "Reached\n(E)", "Accepted\n(E)"];
    let method = format!("The rate is {RATE_METHOD}. The counts are of all attempts.");
    let overall = tabulate(group, &settings, &headings, &method, &mut numbers);
    let question = TableQuestion {
        by: [&settings[..], &[Key::Field]].concat(),
        across: Some(Key::RootDatum),
        ..TableQuestion::default()
    };
    Evidence::default()
        .with("", overall)
        .with("-by-root-datum", Answer::new(group.clone(), question))
}

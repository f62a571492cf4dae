//! `report.html`, one page that needs no network.

use std::path::Path;

use super::draw::escape_xml as escape;
use super::numbers::{duration, grouped, percent};
use super::query::{Group, Measured, failure_percent};
use super::tables::{self, Table};
use super::warnings::warnings;
use crate::base::sort::Arrange;
use crate::harness::config::Cell;
use crate::harness::store::{Results, Tally};

const LISTED_FAILURES: usize = 500;

/// A figure on the page.
pub struct Shown {
    /// Its files' name, without an ending.
    pub name: String,
    pub svg: String,
    /// The number of the paper's figure that it remakes.
    pub in_paper: Option<u32>,
}

/// The tables and figures under one heading.
pub struct Section {
    heading: String,
    body: String,
}

impl Shown {
    fn html(&self) -> String {
        let remake = self
            .in_paper
            .map(|number| format!("<b>The paper's Figure {number},</b> with toral's times. "));
        let name = escape(&self.name);
        format!(
            "<figure>{}<figcaption>{}{name}.pdf</figcaption></figure>",
            self.svg,
            remake.unwrap_or_default()
        )
    }
}

impl Section {
    fn new(heading: String, tables: String, mut figures: Vec<Shown>) -> Self {
        figures.arrange_by_key(|figure| figure.in_paper.unwrap_or(u32::MAX));
        let figures: String = figures.iter().map(Shown::html).collect();
        Self { heading, body: format!("{tables}<div class=\"figures\">{figures}</div>") }
    }

    /// Tables after the first are folded away.
    pub fn of_experiment(name: &str, tables: &[Table], figures: Vec<Shown>) -> Self {
        let table = |(index, table): (usize, &Table)| match index {
            0 => tables::html(table),
            _ => format!(
                "<details><summary>By root datum</summary>{}</details>",
                tables::html(table)
            ),
        };
        Self::new(
            format!("Experiment {name}"),
            tables.iter().enumerate().map(table).collect(),
            figures,
        )
    }

    pub fn titled(heading: String, tables: &[Table], figures: Vec<Shown>) -> Self {
        Self::new(heading, tables.iter().map(tables::html).collect(), figures)
    }
}

/// The shell command that traces a row.
pub fn replay_command(folder: &Path, row: u64) -> String {
    let path = folder.display().to_string();
    let plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c));
    let quoted = if plain { path } else { format!("'{}'", path.replace('\'', "'\\''")) };
    format!("toral replay {quoted} --row {row}")
}

pub fn html(results: &Results, sections: &[Section], stored: &Path) -> String {
    let manifest = &results.manifest;
    let numbered = || {
        sections
            .iter()
            .zip(1..)
            .map(|(section, number)| (escape(&section.heading), &section.body, number))
    };
    let section = |name: &str| match name {
        "name" => escape(&manifest.config.name),
        "warnings" => warnings(results)
            .iter()
            .map(|text| format!("<p class=\"warning\">{}</p>", escape(text)))
            .collect(),
        "headline" => headline(results),
        "links" => numbered()
            .map(|(heading, _, number)| format!("<a href=\"#part-{number}\">{heading}</a>"))
            .collect(),
        "sections" => numbered()
            .map(|(heading, body, number)| {
                format!("<h2 id=\"part-{number}\">{heading}</h2>\n{body}\n")
            })
            .collect(),
        "cells" => cells(results),
        "failures" => failures(results, stored),
        "machine" => escape(format_args!(
            "toral {} on {}; threads: {}.",
            manifest.program_version,
            manifest.describe_machines(),
            manifest.threads
        )),
        _ => escape(manifest.to_json()),
    };
    // One pass over the template, so that a user's `{{` is never taken for a placeholder.
    let pieces = include_str!("page.html").split("{{");
    pieces
        .map(|piece| {
            piece.split_once("}}").map_or(piece.into(), |(name, rest)| section(name) + rest)
        })
        .collect()
}

fn headline(results: &Results) -> String {
    let numbers = [
        (grouped(results.measured().count() as u64), "cells"),
        (grouped(results.trials()), "trials"),
        (grouped(results.total(|tally| tally.successes)), "verified successes"),
        (grouped(results.total(Tally::failures)), "failed trials"),
        (grouped(results.total(|tally| tally.timeouts)), "timeouts"),
        (duration(results.solve_seconds()), "total solve time (CPU)"),
    ];
    numbers.map(|(number, label)| format!("<div><b>{number}</b>{label}</div>")).concat()
}

fn text_cells(cell: &Cell) -> String {
    [cell.experiment.name.clone(), cell.label().into(), cell.field.to_string(), cell.variant()]
        .map(|text| format!("<td>{}</td>", escape(text)))
        .concat()
}

fn cells(results: &Results) -> String {
    let headers = [
        "Experiment",
        "Root datum",
        "Field",
        "Algorithm",
        "Dim",
        "Trials",
        "Failed",
        "Timed out",
        "First attempts that fail",
        "95% interval",
        "Mean solve",
        "Median",
        "99th percentile",
    ];
    let row = |measured @ Measured { cell, tally }: Measured| {
        let group = Group::from(measured);
        let rate = group.rate();
        let [median, _, tail] = group.percentiles().unwrap_or_default();
        let count = |n: u64| (n as f64, grouped(n));
        let time =
            |s: f64| (s.min(f64::MAX / 10.0), if s.is_finite() { duration(s) } else { "∞".into() });
        let numbers = [
            count(cell.dim() as u64),
            count(tally.trials),
            count(tally.failures()),
            count(tally.timeouts),
            (rate.unbiased, failure_percent(&group, "%")),
            (rate.high, format!("{}–{}%", percent(rate.low), percent(rate.high))),
            time(tally.solve_mean()),
            time(median),
            time(tail),
        ];
        let numbers =
            numbers.map(|(value, text)| format!("<td data-value=\"{value:.9e}\">{text}</td>"));
        format!("<tr>{}{}</tr>\n", text_cells(cell), numbers.concat())
    };
    let headers = headers.map(|header| format!("<th><button>{header}</button></th>")).concat();
    format!(
        "<thead><tr>{headers}</tr></thead><tbody>{}</tbody>",
        Group::of(results).cells.into_iter().map(row).collect::<String>()
    )
}

fn failures(results: &Results, stored: &Path) -> String {
    let mut failed: Vec<_> = results
        .measured()
        .flat_map(|(cell, tally)| {
            tally.failed_rows.iter().enumerate().map(move |(place, row)| (cell, place, row))
        })
        .collect();
    if failed.is_empty() {
        return "<p>Every trial was solved.</p>".into();
    }
    // Faults of the program come first, then one failure of every cell before a second of any.
    failed.arrange_by_key(|&(_, place, row)| (!row.outcome.is_fault(), place));
    failed.truncate(LISTED_FAILURES);
    let lines = failed.iter().map(|(cell, _, row)| {
        let (outcome, command) = (row.outcome.name(), escape(replay_command(stored, row.row)));
        format!(
            "<tr>{}<td>{}</td><td>{}</td><td>{outcome}</td><td><code>{command}</code></td></tr>\n",
            text_cells(cell),
            row.trial,
            row.seed
        )
    });
    let headers =
        ["Experiment", "Root datum", "Field", "Algorithm", "Trial", "Seed", "Outcome", "Replay"];
    format!(
        "<p>{} of the {} trials that failed or timed out; trials.csv has them all.</p><div class=\"scroll\"><table><tr>{}</tr>{}</table></div>",
        failed.len(),
        grouped(results.total(Tally::unsolved)),
        headers.map(|header| format!("<th>{header}</th>")).concat(),
        lines.collect::<String>()
    )
}

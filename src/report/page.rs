//! `report.html`, one page that needs no network.

use std::path::Path;

use super::interval::exact_interval;
use super::numbers::{duration, grouped, significant};
use super::warnings::warnings;
use crate::config::Cell;
use crate::store::{Results, Tally};

const LISTED_FAILURES: usize = 500;

fn escape(text: impl ToString) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_string(), |text, (c, entity)| text.replace(*c, entity))
}

/// The shell command that traces a row.
pub fn replay_command(folder: &Path, row: u64) -> String {
    let path = folder.display().to_string();
    let plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c));
    let quoted = if plain { path } else { format!("'{}'", path.replace('\'', "'\\''")) };
    format!("toral replay {quoted} --row {row}")
}

pub fn html(results: &Results, figures: &[(String, String)], stored: &Path) -> String {
    let manifest = &results.manifest;
    let figure = |(caption, svg): &(String, String)| {
        format!("<figure>{svg}<figcaption>{}</figcaption></figure>", escape(caption))
    };
    let section = |name: &str| match name {
        "name" => escape(&manifest.config.name),
        "warnings" => warnings(results)
            .iter()
            .map(|text| format!("<p class=\"warning\">{}</p>", escape(text)))
            .collect(),
        "headline" => headline(results),
        "figures" => figures.iter().map(figure).collect(),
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
    let (failed, attempts) =
        (results.total(Tally::failed_attempts), results.total(|tally| tally.attempts));
    let numbers = [
        (grouped(results.measured().count() as u64), "cells"),
        (grouped(results.total(|tally| tally.trials)), "trials"),
        (grouped(results.total(|tally| tally.successes)), "verified successes"),
        (grouped(results.total(Tally::failures)), "failed trials"),
        (format!("{} of {}", grouped(failed), grouped(attempts)), "attempts failed"),
        (duration(results.solve_seconds()), "total solve time (CPU)"),
    ];
    numbers.map(|(number, label)| format!("<div><b>{number}</b>{label}</div>")).concat()
}

fn text_cells(cell: &Cell) -> String {
    [cell.experiment.name.clone(), cell.algebra.clone(), cell.field.to_string(), cell.variant()]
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
        "Failure rate, 95%",
        "Attempt success",
        "Mean solve",
        "Median",
        "99th percentile",
    ];
    let row = |(cell, tally): (&Cell, &Tally)| {
        let ((low, high), [median, tail]) =
            (exact_interval(tally.failures(), tally.trials), tally.solve_quantiles([0.5, 0.99]));
        let (count, time) = (|n: u64| (n as f64, grouped(n)), |s: f64| (s, duration(s)));
        let per_attempt = tally.successes as f64 / tally.attempts as f64;
        let numbers = [
            count(cell.dim() as u64),
            count(tally.trials),
            count(tally.failures()),
            (high, format!("{} to {}", significant(low, 2), significant(high, 2))),
            (per_attempt, significant(per_attempt, 4)),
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
        results.measured().map(row).collect::<String>()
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
        return "<p>No trial failed.</p>".into();
    }
    // Faults of the program come first, then one failure of every cell before a second of any.
    failed.sort_by_key(|&(_, place, row)| (!row.outcome.is_fault(), place));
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
        "<p>{} of the {} failed trials; trials.csv has them all.</p><div class=\"scroll\"><table><tr>{}</tr>{}</table></div>",
        failed.len(),
        grouped(results.total(Tally::failures)),
        headers.map(|header| format!("<th>{header}</th>")).concat(),
        lines.collect::<String>()
    )
}

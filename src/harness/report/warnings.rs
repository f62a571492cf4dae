//! What a reader of the numbers must know.

use std::path::Path;

use super::numbers::{counted, duration};
use super::query::{Group, reconstruction_note, time_caveat};
use crate::base::sort::distinct;
use crate::harness::config::Cell;
use crate::harness::store::{Results, Tally, gaps_in};
use crate::solve::search::Failure;

pub fn warnings(results: &Results) -> Vec<String> {
    let (panics, rejected) =
        (results.total(|tally| tally.panics), results.total(|tally| tally.rejected));
    let missing: u64 = results.missing().iter().sum();
    let contradictions = &results.contradictions;
    let repeated = results.rows - contradictions.count - results.trials();
    let machines = results.manifest.describe_machines();
    let cells = || results.measured().map(|(cell, _)| cell);
    let of_other_versions =
        cells().filter(|cell| cell.versioned_algorithm() != cell.algorithm.name());
    let other_versions = distinct(of_other_versions.map(Cell::versioned_algorithm));
    let is_imprecise = |(cell, tally): &(&Cell, &Tally)| {
        let experiment = &cell.experiment;
        experiment.has_precision_rule()
            && tally.trials >= experiment.trials
            && !tally.watch.has_stopped()
    };
    let imprecise = results.measured().filter(is_imprecise).count() as u64;
    let warnings = [
        (
            panics > 0,
            format!(
                "{panics} trials PANICKED. That is a fault in toral; their rows keep the seeds."
            ),
        ),
        (rejected > 0, format!("The verifier REJECTED the answers of {rejected} trials.")),
        (
            contradictions.count > 0,
            format!(
                "{}. Such rows are not counted; running the config again makes them anew.",
                contradictions.describe()
            ),
        ),
        (missing > 0, format!("The run is incomplete: up to {missing} trials are missing.")),
        (
            imprecise > 0,
            format!(
                "{} reached `trials` without the precision that was asked for; raise `trials`, or set `stop_below` for rates near 0.",
                counted(imprecise, "cell")
            ),
        ),
        (
            results.is_summarised(),
            "There is no trials.csv, so the answer comes from summary.csv, which gives only wide intervals for times.".into(),
        ),
        (results.torn, "The last line of trials.csv is cut off, and was left out.".into()),
        (
            results.has_gaps,
            format!(
                "{}. Running the config again makes those anew.",
                gaps_in(Path::new("trials.csv"))
            ),
        ),
        (repeated > 0, format!("{repeated} rows repeat an earlier trial, and were counted once.")),
        (
            results.manifest.machines().count() > 1,
            format!("The times come from different processors or kernels: {machines}."),
        ),
        (
            !other_versions.is_empty(),
            format!(
                "Some rows come from {}. They are cells of their own, never pooled with another version.",
                other_versions.join(" and ")
            ),
        ),
    ];
    let faults = distinct(cells().filter_map(Cell::fault));
    warnings
        .into_iter()
        .filter_map(|(applies, text)| applies.then_some(text))
        .chain(time_caveat(&Group::of(results)))
        .chain(faults)
        .chain(reconstruction_note(&Group::of(results)))
        .chain(outside_notes(results))
        .collect()
}

/// For each outside algorithm, its start-up time and how often it broke.
fn outside_notes(results: &Results) -> Vec<String> {
    const BREAKS: [Failure; 4] =
        [Failure::Crashed, Failure::OutputFlood, Failure::NoAnswer, Failure::MalformedAnswer];
    let mut notes = Vec::new();
    let outside = Group::of(results).filter(|m| m.cell.algorithm.outside().is_some());
    for group in outside.split_versions() {
        let cell = group.cells[0].cell;
        let name = cell.versioned_algorithm();
        let start_up =
            results.manifest.config.program_of(cell).and_then(|program| program.startup_s);
        notes.extend(start_up.map(|seconds| {
            format!(
                "The times of {name} include its start-up, about {} for each attempt.",
                duration(seconds)
            )
        }));
        for reason in BREAKS {
            let count = group.total(|tally| tally.reasons[reason as usize]);
            notes.extend((count > 0).then(|| {
                format!(
                    "{name} ended as {} in {}; the column error_output has its last words.",
                    reason.name(),
                    counted(count, "attempt")
                )
            }));
        }
    }
    notes
}

//! `summary.csv`: a row for each cell that has trials.

use std::io::{self, Write};
use std::path::PathBuf;

use super::numbers::{rate_for_csv as rate, seconds_for_csv as seconds};
use super::query::{Group, Measured};
use crate::base::error::Result;
use crate::harness::config::Cell;
use crate::harness::stats::{Interval, Rate, exact_interval};
use crate::harness::store::{
    Counters, Folders, Results, Tally, reason_column, replace_report, spreadsheet_safe,
};
use crate::solve::search::Failure;

type Column = (String, Box<dyn Fn(&Row) -> String>);

struct Row<'a> {
    cell: &'a Cell,
    tally: &'a Tally,
    per_trial: (f64, f64),
    per_attempt: (f64, f64),
    first_attempts: Rate,
    quantiles: [f64; 3],
    mean_time: Interval,
    stop_reason: &'static str,
    start_up: Option<f64>,
}

fn column<T: ToString>(name: impl ToString, value: impl Fn(&Row) -> T + 'static) -> Column {
    (name.to_string(), Box::new(move |row| value(row).to_string()))
}

fn columns() -> Vec<Column> {
    let mut columns = vec![
        column("experiment", |row| spreadsheet_safe(&row.cell.experiment.name).into_owned()),
        column("root_datum", |row| spreadsheet_safe(&row.cell.algebra).into_owned()),
        column("p", |row| row.cell.field.characteristic()),
        column("k", |row| row.cell.field.degree()),
        column("algorithm", |row| row.cell.algorithm.to_string()),
        column("trials", |row| row.tally.trials),
        column("successes", |row| row.tally.successes),
        column("success_rate", |row| rate(row.tally.successes as f64 / row.tally.trials as f64)),
        column("ci_low", |row| rate(row.per_trial.0)),
        column("ci_high", |row| rate(row.per_trial.1)),
        column("solve_mean_s", |row| seconds(row.tally.solve_mean())),
        column("solve_p50_s", |row| seconds(row.quantiles[0])),
        column("solve_p90_s", |row| seconds(row.quantiles[1])),
        column("solve_p99_s", |row| seconds(row.quantiles[2])),
        column("solve_min_s", |row| seconds(row.tally.solve_extremes().0)),
        column("solve_max_s", |row| seconds(row.tally.solve_extremes().1)),
        column("build_mean_s", |row| seconds(row.tally.seconds()[0] / row.tally.trials as f64)),
        column("verify_mean_s", |row| seconds(row.tally.seconds()[2] / row.tally.trials as f64)),
        column("rank", |row| row.cell.rank()),
        column("dim", |row| row.cell.dim()),
        column("basis", |row| row.cell.experiment.basis.name()),
        column("max_tries", |row| row.cell.max_tries),
        column("disabled_cases", |row| row.cell.disabled_cases),
        column("timeouts", |row| row.tally.timeouts),
        column("rejected", |row| row.tally.rejected),
        column("panics", |row| row.tally.panics),
        column("attempts", |row| row.tally.attempts),
        column("attempt_success_rate", |row| {
            rate(row.tally.successes as f64 / row.tally.attempts as f64)
        }),
        column("attempt_ci_low", |row| rate(row.per_attempt.0)),
        column("attempt_ci_high", |row| rate(row.per_attempt.1)),
        column("levels", |row| row.tally.levels),
        column("tries", |row| row.tally.tries),
    ];
    let attempts = |&reason: &Failure| {
        column(reason_column(reason), move |row| row.tally.reasons[reason as usize])
    };
    // Newer columns come last, so that released columns keep their places.
    let (released, latest_reasons) = Failure::ALL.split_at(Failure::CartanNotAbelian as usize);
    let (torus_reasons, recognition_reasons) = released.split_at(Failure::NoRootLines as usize);
    let (own_reasons, verifier_reasons) = torus_reasons.split_at(Failure::Rejected as usize);
    columns.extend(own_reasons.iter().map(attempts));
    let named = |verb: &str, name: &str| format!("{verb}_{}", name.to_lowercase());
    columns.extend(Counters::COLUMNS.map(|name| {
        column(named("reached", name), move |row| row.tally.counters.get(name).reached)
    }));
    columns.extend(Counters::COLUMNS.map(|name| {
        column(named("accepted", name), move |row| row.tally.counters.get(name).accepted)
    }));
    columns.push(column("algorithm_version", |row| row.cell.version));
    columns.extend(verifier_reasons.iter().map(attempts));
    columns.extend([
        column("first_attempt_failures", |row| row.tally.first.failed()),
        column("first_attempt_timeouts", |row| row.tally.first.timeouts),
        column("failure_rate", |row| rate(row.first_attempts.share)),
        column("failure_ci_low", |row| rate(row.first_attempts.low)),
        column("failure_ci_high", |row| rate(row.first_attempts.high)),
        column("unbiased_failure_rate", |row| rate(row.first_attempts.unbiased)),
        column("task", |row| row.cell.experiment.task.name()),
    ]);
    columns.extend(recognition_reasons.iter().map(attempts));
    columns.push(column("recognition_version", |row| {
        row.cell.recognition_version.map(|version| version.to_string()).unwrap_or_default()
    }));
    columns.extend([
        column("stop_reason", |row| row.stop_reason),
        column("solve_mean_low_s", |row| seconds(row.mean_time.low)),
        column("solve_mean_high_s", |row| seconds(row.mean_time.high)),
        column("label", |row| spreadsheet_safe(row.cell.label()).into_owned()),
        column("family", |row| spreadsheet_safe(&row.cell.family()).into_owned()),
    ]);
    columns.extend(latest_reasons.iter().map(attempts));
    let if_known = |time: Option<f64>| time.map(seconds).unwrap_or_default();
    columns.extend([
        column("solve_sd_s", move |row| if_known(row.tally.solve_deviation())),
        column("cartan_mean_s", move |row| if_known(row.tally.details.cartan_mean())),
        column("startup_s", move |row| if_known(row.start_up)),
    ]);
    columns
}

pub fn write_summary(results: &Results, folders: &Folders) -> Result<PathBuf> {
    let path = folders.results.join("summary.csv");
    replace_report(&path, |out| summary_csv(results, out))?;
    Ok(path)
}

pub fn summary_csv(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let columns = columns();
    let mut csv = csv::Writer::from_writer(out);
    csv.write_record(columns.iter().map(|(name, _)| name))?;
    let all = results.cells.iter().zip(&results.tallies).zip(results.stop_reasons());
    for ((cell, tally), stop_reason) in all.filter(|((_, tally), _)| tally.trials > 0) {
        let group = Group::from(Measured { cell, tally });
        let row = Row {
            cell,
            tally,
            per_trial: exact_interval(tally.successes, tally.trials),
            per_attempt: exact_interval(tally.successes, tally.attempts),
            first_attempts: group.rate(),
            mean_time: group.mean_time(),
            stop_reason,
            start_up: results
                .manifest
                .config
                .program_of(cell)
                .and_then(|program| program.startup_s),
            quantiles: tally.solve_quantiles(),
        };
        csv.write_record(columns.iter().map(|(_, value)| value(&row)))?;
    }
    csv.flush()
}

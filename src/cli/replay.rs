//! `toral replay`.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Status;
use super::output::{Destination, format_parser, note, print};
use crate::harness::config::Cell;
use crate::base::error::{Result, bail};
use crate::formats::{Coordinates, Format, write_algebra, write_torus};
use crate::solve::recognise;
use crate::harness::run::CellRunner;
use crate::solve::search::Failure;
use crate::harness::store::{Manifest, Outcome, RowReader, TRIAL_VERSION, Trial};

/// Rerun a stored trial, and print each step of its search
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral replay results/failure --row 17
  toral replay results/failure --row 17 --algebra L.g --torus H.g")]
pub struct Args {
    /// A results/NAME folder
    results: PathBuf,
    /// The data row of trials.csv, counting from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    row: u64,
    /// End after this attempt
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    attempt: Option<u32>,
    /// Write the trial's algebra, on the basis that the search saw, to this file or to -
    #[arg(long, value_name = "FILE")]
    algebra: Option<PathBuf>,
    /// Write the H that the last attempt ended on, to this file or to -
    #[arg(long, value_name = "FILE")]
    torus: Option<PathBuf>,
    /// The syntax of both [default: gap for .g, magma for .m, otherwise json]
    #[arg(long, ignore_case = true, value_parser = format_parser())]
    format: Option<Format>,
}

pub fn run(args: Args) -> Result<Status> {
    let [algebra, torus] = destinations(&args)?;
    // Standard output may be taken by a file.
    let is_taken = algebra.iter().chain(&torus).any(|destination| destination.file().is_none());
    let say = |text: &dyn Display| {
        if is_taken {
            note(text.to_string());
            return Ok(());
        }
        print(text)
    };
    let manifest = Manifest::read(&args.results)?;
    let (mut cell, stored) = stored_row(&args.results, &manifest, args.row)?;
    warn_of_versions(&manifest, &cell);
    let cut_short = args.attempt.filter(|&attempt| u64::from(attempt) != stored.attempts);
    if let Some(attempt) = cut_short {
        if u64::from(attempt) > stored.attempts {
            bail!(
                "row {} ends with attempt {}, so there is no attempt {attempt}",
                args.row,
                stored.attempts
            );
        }
        Arc::make_mut(&mut cell.experiment).max_attempts = attempt;
    }
    say(&format_args!("row {}: {cell}, trial {}, seed {}", args.row, stored.number, stored.seed))?;
    let mut printed = Ok(());
    let mut runner = CellRunner::new(&cell)?;
    let again = runner.run(stored.number, stored.seed, |step| {
        printed = printed.clone().and_then(|()| say(&step));
    });
    printed?;
    runner.name.iter().try_for_each(|name| say(&format_args!("recognised as {name}")))?;
    say(&format_args!("outcome: {}\nstored:  {}", summary(&again), summary(&stored)))?;
    if cut_short.is_none() && has_its_algorithm(&cell) && cell.other_recognition().is_none() {
        warn_of_difference(again, &stored);
    }
    let coordinates = Coordinates::conway(cell.field);
    if let Some(destination) = algebra {
        destination
            .write(|out, format| write_algebra(out, runner.table(), &coordinates, format))?;
    }
    if let Some(destination) = torus {
        destination
            .write(|out, format| write_torus(out, &runner.ended_on, None, &coordinates, format))?;
    }
    Ok(Status::Done)
}

fn destinations(args: &Args) -> Result<[Option<Destination>; 2]> {
    if args.algebra.is_some() && args.algebra == args.torus {
        bail!("--algebra and --torus need different files");
    }
    let destination =
        |path: &PathBuf| Destination { output: Some(path.clone()), format: args.format };
    let both = [&args.algebra, &args.torus].map(|path| path.as_ref().map(destination));
    for destination in both.iter().flatten() {
        destination.check(None)?;
    }
    Ok(both)
}

fn stored_row(folder: &Path, manifest: &Manifest, row: u64) -> Result<(Cell, Trial)> {
    let cells = manifest.cells()?;
    let mut reader = RowReader::of_folder(folder, manifest, &cells)?;
    while let Some(cell) = reader.next_row()? {
        if reader.rows == row {
            return Ok((cells[cell].loaded_from(folder)?, reader.trial));
        }
    }
    let path = folder.join("trials.csv");
    bail!("{} has {} data rows, so there is no row {row}", path.display(), reader.rows)
}

/// Whether this program has the code of the cell's version.
fn has_its_algorithm(cell: &Cell) -> bool {
    cell.version == cell.current_version() || cell.earlier_solver().is_some()
}

fn warn_of_versions(manifest: &Manifest, cell: &Cell) {
    let (theirs, ours) = (&manifest.program_version, env!("CARGO_PKG_VERSION"));
    cell.fault().into_iter().for_each(|fault| note(format!("warning: {fault}")));
    if !has_its_algorithm(cell) {
        note(format!(
            "warning: the row comes from another version of {}, version {}. \
             The steps below are those of today's version {} on the same algebra.",
            cell.algorithm,
            cell.version,
            cell.current_version()
        ));
    } else if let Some(version) = cell.other_recognition() {
        note(format!(
            "warning: the row comes from version {version} of recognition. \
             The steps below are those of today's version {} on the same algebra.",
            recognise::VERSION
        ));
    } else if (theirs.as_str(), manifest.trial_version) != (ours, TRIAL_VERSION) {
        note(format!(
            "warning: the row comes from another version, toral {theirs} with trial version {}. \
             This is toral {ours} with trial version {TRIAL_VERSION}. The steps differ if the trial versions do.",
            manifest.trial_version
        ));
    }
}

fn summary(trial: &Trial) -> String {
    format!("{} (attempts: {}, dim H = {})", trial.outcome.name(), trial.attempts, trial.torus_dim)
}

fn warn_of_difference(again: Trial, stored: &Trial) {
    let timed_out =
        [&again, stored].iter().any(|trial| trial.outcome == Outcome::Failed(Failure::Timeout));
    if (Trial { nanoseconds: stored.nanoseconds, ..again }) != *stored {
        let cause = if timed_out { ", as a time limit allows" } else { "" };
        note(format!("warning: the replay differs from the stored row{cause}."));
    }
}

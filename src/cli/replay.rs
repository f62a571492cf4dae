//! `toral replay`.

use std::path::PathBuf;

use super::Status;
use super::output::{note, print};
use crate::error::{Result, bail};
use crate::run::CellRunner;
use crate::search::Failure;
use crate::store::{Manifest, Outcome, RowReader, TRIAL_VERSION, Trial};

/// Rerun a stored trial, and print each step of its search
#[derive(clap::Args)]
#[command(after_help = "Example:\n  toral replay results/failure --row 17")]
pub struct Args {
    /// A results/NAME folder
    results: PathBuf,
    /// The data row of trials.csv, counting from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    row: u64,
}

pub fn run(args: Args) -> Result<Status> {
    let (manifest, path) = (Manifest::read(&args.results)?, args.results.join("trials.csv"));
    let cells = manifest.cells()?;
    let mut reader = RowReader::of_folder(&args.results, &manifest, &cells)?;
    let cell = loop {
        match reader.next_row()? {
            Some(cell) if reader.rows == args.row => {
                break cells[cell].loaded_from(&args.results)?;
            }
            Some(_) => {}
            None => bail!(
                "{} has {} data rows, so there is no row {}",
                path.display(),
                reader.rows,
                args.row
            ),
        }
    };
    let (theirs, ours) = (&manifest.program_version, env!("CARGO_PKG_VERSION"));
    let other_algorithm = cell.version != cell.current_version();
    if other_algorithm {
        note(format!(
            "warning: the row comes from another version of {}, version {}. \
             The steps below are those of today's version {} on the same algebra.",
            cell.algorithm,
            cell.version,
            cell.current_version()
        ));
    } else if (theirs.as_str(), manifest.trial_version) != (ours, TRIAL_VERSION) {
        note(format!(
            "warning: the row comes from another version, toral {theirs} with trial version {}. \
             This is toral {ours} with trial version {TRIAL_VERSION}. The steps differ if the trial versions do.",
            manifest.trial_version
        ));
    }
    let stored = reader.trial;
    print(format_args!("row {}: {cell}, trial {}, seed {}", args.row, stored.number, stored.seed))?;
    let mut printed = Ok(());
    let again = CellRunner::new(&cell)?.run(stored.number, stored.seed, |step| {
        printed = printed.clone().and_then(|()| print(step));
    });
    printed?;
    let summary = |trial: &Trial| {
        format!(
            "{} (attempts: {}, dim H = {})",
            trial.outcome.name(),
            trial.attempts,
            trial.torus_dim
        )
    };
    print(format_args!("outcome: {}\nstored:  {}", summary(&again), summary(&stored)))?;
    let timed_out =
        [&again, &stored].iter().any(|trial| trial.outcome == Outcome::Failed(Failure::Timeout));
    if !other_algorithm && (Trial { nanoseconds: stored.nanoseconds, ..again }) != stored {
        let cause = if timed_out { ", as a time limit allows" } else { "" };
        note(format!("warning: the replay differs from the stored row{cause}."));
    }
    Ok(Status::Done)
}

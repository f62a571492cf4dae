//! `toral replay`.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::output::{Destination, format_parser, note, print};
use super::{Status, signals};
use crate::base::error::{Result, bail};
use crate::formats::{Coordinates, Format, write_algebra, write_torus};
use crate::harness::config::Cell;
use crate::harness::run::{Bench, require_leave};
use crate::harness::store::{Manifest, Outcome, RowReader, TRIAL_VERSION, Trial, is_same_place};
use crate::math::lie::Table;
use crate::solve::diagnosis::{Diagnosis, Extension, Record, diagnose, extension};
use crate::solve::recognise;
use crate::solve::search::{Failure, Observer, Sight, Solver, Step};

/// Rerun a stored trial, print each step of its search, and say why its failed attempts failed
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
    /// Write a verified split maximal toral subalgebra that contains that H, or exit with 1
    #[arg(long, value_name = "FILE")]
    extension: Option<PathBuf>,
    /// The syntax of these [default: gap for .g, magma for .m, otherwise json]
    #[arg(long, ignore_case = true, value_parser = format_parser())]
    format: Option<Format>,
    /// Let the row's outside program run. Without it the command is only shown
    #[arg(long)]
    allow_programs: bool,
}

pub fn run(args: Args) -> Result<Status> {
    let [algebra, torus, larger] = destinations(&args)?;
    // Standard output may be taken by a file.
    let is_taken = [&algebra, &torus, &larger].into_iter().flatten().any(|to| to.file().is_none());
    let say = |text: &dyn Display| {
        if is_taken {
            note(text.to_string());
            return Ok(());
        }
        print(text)
    };
    let manifest = Manifest::read(&args.results)?;
    let (mut cell, stored) = stored_row(&args.results, &manifest, args.row)?;
    let is_outside = cell.algorithm.outside().is_some();
    if is_outside {
        cell.algorithm = program_of(&manifest, &cell, args.allow_programs)?;
    }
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
    let mut bench = Bench::new(&cell)?;
    let mut trace = Trace { say: &say, printed: Ok(()), step: 0, record: Record::default() };
    let mut rerun = || bench.run(&cell, stored.number, stored.seed, &mut trace);
    let again = if is_outside { signals::unwinding(rerun)? } else { rerun() };
    trace.printed?;
    if !is_outside {
        explain(bench.table(), &trace.record, &say)?;
    } else if !again.error_output.is_empty() {
        say(&format_args!("error output: {}", again.error_output))?;
    }
    bench.name.iter().try_for_each(|name| say(&format_args!("recognised as {name}")))?;
    say(&format_args!("outcome: {}\nstored:  {}", summary(&again), summary(&stored)))?;
    if cut_short.is_none() && has_its_algorithm(&cell) && cell.other_recognition().is_none() {
        warn_of_difference(again, &stored);
    }
    let coordinates = Coordinates::standard(cell.field);
    if let Some(destination) = algebra {
        destination.write(|out, format| write_algebra(out, bench.table(), &coordinates, format))?;
    }
    if let Some(destination) = torus {
        destination
            .write(|out, format| write_torus(out, &bench.ended_on, None, &coordinates, format))?;
    }
    if let Some(destination) = larger {
        let found = extension(bench.table(), &bench.ended_on);
        let Extension::Found(torus) = &found else {
            note(format!("--extension has nothing to write: {found}"));
            return Ok(Status::Negative);
        };
        destination.write(|out, format| write_torus(out, torus, None, &coordinates, format))?;
    }
    Ok(Status::Done)
}

fn program_of(manifest: &Manifest, cell: &Cell, is_allowed: bool) -> Result<Solver> {
    let Some(record) = manifest.config.program_of(cell) else {
        bail!("`{}` was a Python function, which the results folder does not hold", cell.algorithm);
    };
    require_leave(std::slice::from_ref(record), is_allowed)?;
    Ok(record.solver())
}

type Say<'a> = &'a dyn Fn(&dyn Display) -> Result<()>;

/// Prints the search as it goes. Failures are explained afterwards, outside the time limit.
struct Trace<'a> {
    say: Say<'a>,
    printed: Result<()>,
    step: usize,
    record: Record,
}

impl Observer for Trace<'_> {
    fn observe(&mut self, step: Step) {
        self.record.observe(step);
        let line = match step {
            Step::Level { .. } => {
                self.step += 1;
                format!("{step} (step {})", self.step)
            }
            Step::Attempt(_) => {
                self.step = 0;
                step.to_string()
            }
            _ => step.to_string(),
        };
        self.printed = self.printed.clone().and_then(|()| (self.say)(&line));
    }

    fn see(&mut self, sight: &dyn Fn() -> Sight) {
        self.record.see(sight);
    }
}

fn explain(table: &Table, record: &Record, say: Say) -> Result<()> {
    for attempt in &record.failed {
        let Diagnosis { loss, extension } = diagnose(table, attempt);
        let (number, failure) = (attempt.number, attempt.failure.name());
        say(&format_args!("why attempt {number} ended as {failure}:\n  {loss}\n  {extension}"))?;
    }
    match record.dropped {
        0 => Ok(()),
        more => say(&format_args!("--attempt N explains each of the {more} attempts left out")),
    }
}

fn destinations(args: &Args) -> Result<[Option<Destination>; 3]> {
    let paths = [&args.algebra, &args.torus, &args.extension];
    let given: Vec<&PathBuf> = paths.into_iter().flatten().collect();
    let repeats =
        |index: usize| given[..index].iter().any(|path| is_same_place(path, given[index]));
    if (1..given.len()).any(repeats) {
        bail!("--algebra, --torus and --extension need different files");
    }
    let destination =
        |path: &PathBuf| Destination { output: Some(path.clone()), format: args.format };
    let all = paths.map(|path| path.as_ref().map(destination));
    for destination in all.iter().flatten() {
        destination.check()?;
    }
    Ok(all)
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
    if (Trial { nanoseconds: stored.nanoseconds, cartan_ns: stored.cartan_ns, ..again }) != *stored
    {
        let cause = if timed_out { ", as a time limit allows" } else { "" };
        note(format!("warning: the replay differs from the stored row{cause}."));
    }
}

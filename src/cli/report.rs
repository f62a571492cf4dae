//! `toral report`, and the closing summary that other commands share.

use std::path::{Path, PathBuf};

use super::Status;
use super::output::{note, print};
use crate::base::error::{Result, bail};
use crate::harness::report::{counted, duration, grouped, replay_command, warnings, write_all};
use crate::harness::store::{Folders, Results, Tally};

/// Rebuild the summary, tables, figures and report from a results folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  toral report results/char2")]
pub struct Args {
    /// A results/NAME folder
    results: PathBuf,
    /// Write DIR/results/NAME and DIR/plots/NAME [default: where the run wrote them]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    let results = Results::read_existing(&args.results)?;
    let own = Folders::around(&args.results);
    let folders = args.out.map_or(own, |out| Folders::under(&out, &results.manifest.config.name));
    if folders.trials().exists()
        && !same_file::is_same_file(&folders.results, &args.results).unwrap_or(false)
    {
        bail!(
            "{} holds another run, whose report would be overwritten; choose another --out",
            folders.results.display()
        );
    }
    folders.create()?;
    write_and_print(&results, &folders, &args.results)
}

pub fn read_with_warnings(folder: &Path) -> Result<Results> {
    let results = Results::read_existing(folder)?;
    warnings(&results).into_iter().for_each(|warning| note(format!("warning: {warning}")));
    Ok(results)
}

/// `stored` is the folder of the rows.
pub fn write_and_print(results: &Results, folders: &Folders, stored: &Path) -> Result<Status> {
    let written = write_all(results, folders, stored)?;
    let timeouts = match results.total(|tally| tally.timeouts) {
        0 => String::new(),
        count => format!(", {} timed out", grouped(count)),
    };
    let mut lines = vec![format!(
        "{}: {} in {}, {} verified, {} failed{timeouts}; {} of solve time",
        results.manifest.config.name,
        counted(results.trials(), "trial"),
        counted(results.measured().count() as u64, "cell"),
        grouped(results.total(|tally| tally.successes)),
        grouped(results.total(Tally::failures)),
        duration(results.solve_seconds()),
    )];
    lines.push(format!("  {}", stored.join("trials.csv").display()));
    lines.extend(written.paths.iter().map(|path| format!("  {}", path.display())));
    lines.push(format!(
        "  {} (figures, as PDF, SVG, PNG and CSV)",
        folders.plots.join("").display()
    ));
    let faults = results
        .measured()
        .flat_map(|(cell, tally)| tally.failed_rows.iter().map(move |row| (cell, row)));
    for (cell, row) in faults.filter(|(_, row)| row.outcome.is_fault()).take(5) {
        let (outcome, command) =
            (row.outcome.name().to_uppercase(), replay_command(stored, row.row));
        lines.push(format!("{outcome}: {cell}, seed {}. Trace it with: {command}", row.seed));
    }
    print(lines.join("\n"))?;
    let warnings = warnings(results).into_iter().chain(written.omissions);
    warnings.for_each(|warning| note(format!("warning: {warning}")));
    Ok(Status::Done)
}

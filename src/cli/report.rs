//! `toral report`, and the closing summary that other commands share.

use std::path::{Path, PathBuf};

use super::Status;
use super::output::{print, warn};
use crate::base::error::Result;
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
    let folders =
        Folders::for_report(&args.results, args.out.as_deref(), &results.manifest.config.name)?;
    write_and_print(&results, &folders, &args.results)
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
    warnings.for_each(warn);
    Ok(Status::Done)
}

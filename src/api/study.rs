//! Running a config, and reporting on its results, from the library.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use crate::api::host_function::HostFunction;
use crate::base::deadline;
use crate::base::error::Result;
use crate::harness::config::Config;
use crate::harness::report;
use crate::harness::run::{Options, Progress, Run, start_programs};
use crate::harness::store::{self, Folders, Results};
use crate::solve::search::Solver;

/// What a results folder holds after a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunSummary {
    /// The folder with `trials.csv`, `summary.csv` and `report.html`.
    pub results: PathBuf,
    /// The folder of figures.
    pub plots: PathBuf,
    /// All stored trials, those of earlier runs too.
    pub trials: u64,
    /// The trials whose answer the verifier accepted.
    pub successes: u64,
}

/// Runs the missing trials of a config on all cores, as `toral CONFIG --out OUT` does, but silently.
/// It refuses a config with outside programs.
///
/// ```
/// let out = tempfile::tempdir()?;
/// let config = out.path().join("small.toml");
/// std::fs::write(&config, "[[experiment]]\nname = 'g2'\nroot_data = ['G2']\nfields = [3]\ntrials = 4")?;
/// let summary = toral::run_config(&config, out.path())?;
/// assert_eq!((summary.trials, summary.successes), (4, 4));
/// assert!(summary.results.join("summary.csv").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn run_config(config: impl AsRef<Path>, out: impl AsRef<Path>) -> Result<RunSummary> {
    let options = Options { out: out.as_ref().into(), ..Options::default() };
    run_with(config.as_ref(), &options, &[], &drop, &drop)
}

/// An interrupted run keeps its rows and sums them up, and draws nothing.
pub fn run_with(
    config: &Path,
    options: &Options,
    functions: &[HostFunction],
    notify: &dyn Fn(String),
    show: &dyn Fn(Progress),
) -> Result<RunSummary> {
    let functions: Vec<Solver> =
        functions.iter().map(HostFunction::solver).collect::<Result<_>>()?;
    let mut config = Config::read(config, &functions)?;
    config.warnings.iter().cloned().for_each(notify);
    start_programs(&mut config, options, notify)?;
    let watch = |progress| {
        show(progress);
        if deadline::is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut run = Run::open(config, options, notify)?.execute(notify, watch)?;
    if deadline::is_interrupted() {
        report::write_summary(&run.results, &run.folders)?;
        return Ok(RunSummary::of(&run.results, &run.folders));
    }
    run.finish(notify, |results, folders| write_report(results, folders, &folders.results, notify))
}

/// As `toral report` does.
pub fn report(folder: &Path, out: Option<&Path>, notify: &dyn Fn(String)) -> Result<RunSummary> {
    let results = Results::read_existing(folder)?;
    let folders = Folders::for_report(folder, out, &results.manifest.config.name)?;
    write_report(&results, &folders, folder, notify)
}

/// As `toral merge` does.
pub fn merge(sources: &[PathBuf], out: &Path, notify: &dyn Fn(String)) -> Result<RunSummary> {
    let (folders, results, _lock) = store::merge(sources, out, notify)?;
    write_report(&results, &folders, &folders.results, notify)
}

/// `stored` is the folder of the rows.
fn write_report(
    results: &Results,
    folders: &Folders,
    stored: &Path,
    notify: &dyn Fn(String),
) -> Result<RunSummary> {
    let written = report::write_all(results, folders, stored)?;
    report::warnings(results).into_iter().chain(written.omissions).for_each(notify);
    Ok(RunSummary::of(results, folders))
}

impl RunSummary {
    fn of(results: &Results, folders: &Folders) -> Self {
        Self {
            results: folders.results.clone(),
            plots: folders.plots.clone(),
            trials: results.trials(),
            successes: results.total(|tally| tally.successes),
        }
    }
}

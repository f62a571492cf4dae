//! Running a config from the library.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use crate::base::deadline;
use crate::base::error::Result;
use crate::harness::config::Config;
use crate::harness::report;
use crate::harness::run::{Options, Run};
use crate::harness::store::{Folders, Results};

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
    run_with(config.as_ref(), &options, &drop)
}

/// An interrupted run keeps its rows and sums them up, and draws nothing.
pub fn run_with(config: &Path, options: &Options, notify: &dyn Fn(String)) -> Result<RunSummary> {
    let config = Config::read(config)?;
    config.warnings.iter().cloned().for_each(notify);
    let watch = |_| match deadline::is_interrupted() {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let mut run = Run::open(config, options, notify)?.execute(notify, watch)?;
    if deadline::is_interrupted() {
        report::write_summary(&run.results, &run.folders)?;
    } else {
        let write = |results: &Results, folders: &Folders| {
            report::write_all(results, folders, &folders.results)
        };
        let written = run.finish(notify, write)?;
        report::warnings(&run.results).into_iter().chain(written.omissions).for_each(notify);
    }
    Ok(RunSummary {
        trials: run.results.trials(),
        successes: run.results.total(|tally| tally.successes),
        results: run.folders.results,
        plots: run.folders.plots,
    })
}

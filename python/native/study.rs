//! Runs a config, merges results and reports on them.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;
use toral::RunSummary;
use toral::binding::{self, Options, Progress};

use crate::errors::error;
use crate::functions::host_function;
use crate::worker::{call_and_warn, call_and_watch};

/// An interrupted run has this long to write its summary and let go of its folder.
const GRACE: Duration = Duration::from_secs(5);

/// The folders of the results and the plots, and the numbers of trials and successes.
type Summary = (PathBuf, PathBuf, u64, u64);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    out: PathBuf,
    threads: Option<NonZeroUsize>,
    memory: Option<u32>,
    shard: Option<String>,
    fresh: bool,
    recover: bool,
    budget: Option<String>,
    allow_programs: bool,
}

fn summary_of(run: Result<RunSummary, toral::Error>) -> PyResult<Summary> {
    run.map(|run| (run.results, run.plots, run.trials, run.successes)).map_err(error)
}

/// `show` is called on the caller's thread, with the fields of `toral.Progress`.
#[pyfunction]
pub fn run_config(
    py: Python<'_>,
    config: PathBuf,
    settings: Settings,
    callers: Vec<Bound<'_, PyAny>>,
    show: Bound<'_, PyAny>,
) -> PyResult<Summary> {
    let options = Options {
        out: settings.out,
        threads: settings.threads.map(usize::from),
        memory: settings.memory.map(|mib| u64::from(mib) << 20),
        shard: settings.shard.map(|text| text.parse()).transpose().map_err(error)?,
        fresh: settings.fresh,
        recover: settings.recover,
        budget: settings.budget.as_deref().map(binding::parse_budget).transpose().map_err(error)?,
        allow_programs: settings.allow_programs,
    };
    let functions = callers.iter().map(host_function).collect::<PyResult<Vec<_>>>()?;
    let latest: Arc<Mutex<Option<Progress>>> = Arc::default();
    let for_run = latest.clone();
    let pass_on = || {
        let news = latest.lock().unwrap_or_else(PoisonError::into_inner).take();
        let Some(now) = news else { return Ok(()) };
        show.call1((now.done, now.left, now.fraction, now.seconds_left, now.to_string())).map(drop)
    };
    call_and_watch(py, GRACE, &pass_on, move |notify| {
        let keep = |now| *for_run.lock().unwrap_or_else(PoisonError::into_inner) = Some(now);
        summary_of(binding::run_with(&config, &options, &functions, notify, &keep))
    })
}

#[pyfunction]
pub fn report(py: Python<'_>, folder: PathBuf, out: Option<PathBuf>) -> PyResult<Summary> {
    call_and_warn(py, move |notify| summary_of(binding::report(&folder, out.as_deref(), notify)))
}

#[pyfunction]
pub fn merge(py: Python<'_>, folders: Vec<PathBuf>, out: PathBuf) -> PyResult<Summary> {
    call_and_watch(py, GRACE, &|| Ok(()), move |notify| {
        summary_of(binding::merge(&folders, &out, notify))
    })
}

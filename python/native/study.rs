//! Runs a config, and reads its results as CSV.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use toral::binding::{self, Options, Query};

use crate::errors::error;
use crate::output::Buffer;
use crate::worker::call_and_warn;

/// An interrupted run has this long to write its summary and let go of its folder.
const GRACE: Duration = Duration::from_secs(5);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    out: PathBuf,
    threads: Option<NonZeroUsize>,
    memory: Option<u32>,
    shard: Option<String>,
    fresh: bool,
    recover: bool,
}

/// The folders of the results and the plots, and the numbers of trials and successes.
#[pyfunction]
pub fn run_config(
    py: Python<'_>,
    config: PathBuf,
    settings: Settings,
) -> PyResult<(PathBuf, PathBuf, u64, u64)> {
    let options = Options {
        out: settings.out,
        threads: settings.threads.map(usize::from),
        memory: settings.memory.map(|mib| u64::from(mib) << 20),
        shard: settings.shard.map(|text| text.parse()).transpose().map_err(error)?,
        fresh: settings.fresh,
        recover: settings.recover,
    };
    let run = call_and_warn(py, Some(GRACE), move |notify| {
        binding::run_with(&config, &options, notify).map_err(error)
    })?;
    Ok((run.results, run.plots, run.trials, run.successes))
}

fn ask(py: Python<'_>, folder: PathBuf, query: Query) -> PyResult<Bound<'_, PyBytes>> {
    let buffer = call_and_warn(py, None, move |notify| {
        let mut buffer = Buffer::default();
        binding::query(&folder, &query, notify, &mut buffer).map_err(error)?;
        Ok(buffer)
    })?;
    buffer.into_bytes(py)
}

#[pyfunction]
pub fn trials(py: Python<'_>, folder: PathBuf) -> PyResult<Bound<'_, PyBytes>> {
    ask(py, folder, Query::Trials)
}

#[pyfunction]
pub fn summary(py: Python<'_>, folder: PathBuf) -> PyResult<Bound<'_, PyBytes>> {
    ask(py, folder, Query::Summary)
}

#[pyfunction]
pub fn table(
    py: Python<'_>,
    folder: PathBuf,
    by: Vec<String>,
    filters: Vec<String>,
) -> PyResult<Bound<'_, PyBytes>> {
    ask(py, folder, Query::Table { by, filters })
}

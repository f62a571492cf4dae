//! Rows, tables and figures from results folders.

use std::io::Write;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use toral::binding::{self, Drawn, Typeset};

use crate::errors::error;
use crate::output::Buffer;
use crate::worker::{Notify, call_and_warn};

type Writer = fn(&Path, Notify, &mut dyn Write) -> Result<(), toral::Error>;

fn rows(py: Python<'_>, folder: PathBuf, write: Writer) -> PyResult<Bound<'_, PyBytes>> {
    let buffer = call_and_warn(py, move |notify| {
        let mut buffer = Buffer::default();
        write(&folder, notify, &mut buffer).map_err(error)?;
        Ok(buffer)
    })?;
    buffer.into_bytes(py)
}

#[pyfunction]
pub fn trials(py: Python<'_>, folder: PathBuf) -> PyResult<Bound<'_, PyBytes>> {
    rows(py, folder, binding::trials)
}

#[pyfunction]
pub fn summary(py: Python<'_>, folder: PathBuf) -> PyResult<Bound<'_, PyBytes>> {
    rows(py, folder, binding::summary)
}

#[pyfunction]
pub fn table(py: Python<'_>, folders: Vec<PathBuf>, words: Vec<String>) -> PyResult<Typeset> {
    call_and_warn(py, move |notify| binding::table(&folders, &words, notify).map_err(error))
}

#[pyfunction]
pub fn compare(py: Python<'_>, folders: Vec<PathBuf>, words: Vec<String>) -> PyResult<Typeset> {
    call_and_warn(py, move |notify| binding::compare(&folders, &words, notify).map_err(error))
}

#[pyfunction]
pub fn plot(py: Python<'_>, folders: Vec<PathBuf>, words: Vec<String>) -> PyResult<Drawn> {
    call_and_warn(py, move |notify| binding::plot(&folders, &words, notify).map_err(error))
}

#[pyfunction]
pub fn compare_figure(
    py: Python<'_>,
    folders: Vec<PathBuf>,
    words: Vec<String>,
    scatter: bool,
) -> PyResult<Drawn> {
    call_and_warn(py, move |notify| {
        binding::compare_figure(&folders, &words, scatter, notify).map_err(error)
    })
}

/// Writes a table or a figure as `-o` does.
#[pyfunction]
pub fn save_bytes(py: Python<'_>, content: Vec<u8>, path: PathBuf) -> PyResult<()> {
    call_and_warn(py, move |notify| {
        binding::save(&path, notify, |out| out.write_all(&content)).map_err(error)
    })
}

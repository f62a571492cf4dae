//! Writes an algebra or an answer, to memory or to a file.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use toral::{Format, binding};

use crate::algebra::Algebra;
use crate::answers::{ChevalleyBasis, Isomorphism, Torus};
use crate::errors::error;
use crate::worker::{call, call_and_warn};

/// Bytes in memory. Running out of it is an error, where a `Vec` would abort.
#[derive(Default)]
pub struct Buffer(Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Buffer {
    pub fn into_bytes(self, py: Python<'_>) -> PyResult<Bound<'_, PyBytes>> {
        PyBytes::new_with(py, self.0.len(), |bytes| {
            bytes.copy_from_slice(&self.0);
            Ok(())
        })
    }
}

/// Writing does no linear algebra, so it has to ask for itself whether it was interrupted.
struct Interruptible<'a>(&'a mut dyn Write);

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        binding::check_interrupt();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

enum Writable {
    Algebra(Arc<toral::Algebra>),
    Torus(Arc<toral::Torus>),
    Basis(Arc<toral::ChevalleyBasis>),
    Map(Arc<toral::Isomorphism>),
}

impl Writable {
    fn of(handle: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(if let Ok(algebra) = handle.cast::<Algebra>() {
            Self::Algebra(algebra.get().0.clone())
        } else if let Ok(torus) = handle.cast::<Torus>() {
            Self::Torus(torus.get().0.clone())
        } else if let Ok(basis) = handle.cast::<ChevalleyBasis>() {
            Self::Basis(basis.get().0.clone())
        } else {
            Self::Map(handle.cast::<Isomorphism>()?.get().0.clone())
        })
    }

    fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let out = Interruptible(out);
        match self {
            Self::Algebra(algebra) => algebra.write(out, format),
            Self::Torus(torus) => torus.write(out, format),
            Self::Basis(basis) => basis.write(out, format),
            Self::Map(map) => map.write(out, format),
        }
    }
}

#[pyfunction]
pub fn text<'py>(handle: &Bound<'py, PyAny>, format: &str) -> PyResult<Bound<'py, PyBytes>> {
    let item = Writable::of(handle)?;
    let format = binding::format_named(format);
    let buffer = call(handle.py(), move || {
        let mut buffer = Buffer::default();
        item.write(&mut buffer, format)?;
        Ok(buffer)
    })?;
    buffer.into_bytes(handle.py())
}

#[pyfunction]
pub fn save(handle: &Bound<'_, PyAny>, path: PathBuf, format: &str) -> PyResult<()> {
    let item = Writable::of(handle)?;
    let format = binding::format_named(format);
    call_and_warn(handle.py(), move |notify| {
        binding::save(&path, notify, |out| item.write(out, format)).map_err(error)
    })
}

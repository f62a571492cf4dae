//! The library's errors as Python's exceptions, with the same messages.

use std::io;

use pyo3::{PyErr, import_exception};
use toral::binding::io_kind;

import_exception!(toral._errors, InputError);
import_exception!(toral._errors, Mismatch);
import_exception!(toral._errors, Rejection);
import_exception!(toral._errors, Unmatched);

/// A fault of the system becomes `OSError`, one of its subclasses, or `MemoryError`.
pub fn error(cause: toral::Error) -> PyErr {
    match io_kind(&cause) {
        Some(kind) => io::Error::new(kind, cause.to_string()).into(),
        None => InputError::new_err(cause.to_string()),
    }
}

pub fn rejection(why: toral::Rejection) -> PyErr {
    let is_proved = !matches!(why, toral::Rejection::Undecided(_));
    Rejection::new_err((why.to_string(), is_proved))
}

pub fn mismatch(why: toral::Mismatch) -> PyErr {
    Mismatch::new_err(why.to_string())
}

pub fn unmatched(why: toral::Unmatched) -> PyErr {
    let extension = why.over_extension().map(|(field, name)| (field.to_string(), name.to_owned()));
    Unmatched::new_err((why.to_string(), why.is_proved(), why.invariants().to_owned(), extension))
}

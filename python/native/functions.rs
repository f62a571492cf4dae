//! Python functions as algorithms of a run.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use toral::binding::{Host, HostFunction, Interrupt, Reply};

use crate::algebra::Algebra;
use crate::worker::on_this_thread;

struct PythonHost {
    /// A `toral._functions.Caller`.
    caller: Py<PyAny>,
    /// Those of the calls in progress, by ticket.
    interrupts: Mutex<HashMap<u64, Interrupt>>,
}

pub fn host_function(caller: &Bound<'_, PyAny>) -> PyResult<HostFunction> {
    Ok(HostFunction {
        name: caller.getattr("name")?.extract()?,
        version: caller.getattr("version")?.extract()?,
        host: Arc::new(PythonHost {
            caller: caller.clone().unbind(),
            interrupts: Mutex::default(),
        }),
    })
}

impl PythonHost {
    fn interrupts(&self) -> MutexGuard<'_, HashMap<u64, Interrupt>> {
        self.interrupts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reply(&self, py: Python<'_>, ticket: u64, algebra: Algebra, seed: u32) -> PyResult<Reply> {
        let end = self.caller.call_method1(py, "call", (ticket, algebra, seed))?;
        let (kind, text): (String, PyBackedBytes) = end.extract(py)?;
        let words = || String::from_utf8_lossy(&text).into_owned();
        Ok(match kind.as_str() {
            "answer" => Reply::Answer(text.to_vec()),
            "gave-up" => Reply::GaveUp,
            "malformed" => Reply::Malformed(words()),
            _ => Reply::Crashed(words()),
        })
    }
}

impl Host for PythonHost {
    fn call(&self, ticket: u64, algebra: toral::Algebra, seed: u32) -> Reply {
        let interrupt = Interrupt::default();
        self.interrupts().insert(ticket, interrupt.clone());
        let reply = |py: Python<'_>| {
            let reply = self.reply(py, ticket, Algebra(algebra.into()), seed);
            reply.unwrap_or_else(|fault| Reply::Crashed(fault.to_string()))
        };
        let reply = on_this_thread(interrupt, || Python::try_attach(reply));
        self.interrupts().remove(&ticket);
        reply.unwrap_or(Reply::Crashed("Python is shutting down".into()))
    }

    fn stop(&self, ticket: u64) {
        let Some(interrupt) = self.interrupts().remove(&ticket) else { return };
        interrupt.raise();
        Python::try_attach(|py| drop(self.caller.call_method1(py, "stop", (ticket,))));
    }
}

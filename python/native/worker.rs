//! Runs a call on a thread of its own, so that other threads run meanwhile and Ctrl-C is heard.
//!
//! No thread outlives its call for long, so the module works after a fork.

use std::any::Any;
use std::cell::RefCell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PySystemExit};
use pyo3::prelude::*;
use toral::binding::{Interrupt, within_memory};

use crate::errors::error;

const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(20);
/// An interrupted call is then left to end by itself, as one that waits on a pipe must be.
const USUAL_GRACE: Duration = Duration::from_millis(250);
/// That of a main thread on Linux, whatever the system's default.
const STACK_BYTES: usize = 8 << 20;

pub type Notify<'a> = &'a dyn Fn(String);

thread_local! {
    /// What stops the algorithm that this thread runs, if it runs one.
    static OF_ALGORITHM: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// Runs an algorithm whose calls stay on its own thread, so that its processor time includes them.
pub fn on_this_thread<T>(interrupt: Interrupt, algorithm: impl FnOnce() -> T) -> T {
    OF_ALGORITHM.set(Some(interrupt));
    algorithm()
}

pub fn call<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    call_with_grace(py, USUAL_GRACE, &|| Ok(()), work)
}

/// [`call`], for work that has warnings to give.
pub fn call_and_warn<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Notify) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    call_and_watch(py, USUAL_GRACE, &|| Ok(()), work)
}

/// The same, where `watch` runs now and then and at the end. Its exception stops the work, as Ctrl-C does.
pub fn call_and_watch<T: Send + 'static>(
    py: Python<'_>,
    grace: Duration,
    watch: &dyn Fn() -> PyResult<()>,
    work: impl FnOnce(Notify) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (outcome, notices) = call_with_grace(py, grace, watch, || {
        let notices = RefCell::new(Vec::new());
        let outcome = work(&|notice| notices.borrow_mut().push(notice));
        Ok((outcome, notices.into_inner()))
    })?;
    py.import("toral._errors")?.call_method1("warn", (notices,))?;
    watch()?;
    outcome
}

fn call_with_grace<T: Send + 'static>(
    py: Python<'_>,
    grace: Duration,
    watch: &dyn Fn() -> PyResult<()>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if let Some(interrupt) = OF_ALGORITHM.with_borrow(Clone::clone) {
        let outcome = py.detach(|| interrupt.guard(|| within_memory(work).map_err(error)?));
        return outcome.unwrap_or_else(|| Err(PySystemExit::new_err("the attempt was stopped")));
    }
    let interrupt = Interrupt::default();
    let flag = interrupt.clone();
    let (sender, mut receiver) = mpsc::channel();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        if let Some(outcome) = flag.guard(|| within_memory(work).map_err(error)?) {
            sender.send(outcome).ok();
        }
    })?;
    loop {
        match wait(py, &mut receiver, BETWEEN_SIGNAL_CHECKS) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Disconnected) => return Err(fault(worker.join().err())),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(signal) = py.check_signals().and_then(|()| watch()) {
            interrupt.raise();
            wait(py, &mut receiver, grace).ok();
            return Err(signal);
        }
    }
}

/// The receiver is borrowed mutably because it may be sent to a thread, but not shared.
fn wait<T: Send>(
    py: Python<'_>,
    receiver: &mut Receiver<T>,
    longest: Duration,
) -> Result<T, RecvTimeoutError> {
    py.detach(move || receiver.recv_timeout(longest))
}

/// A panic, as an exception that `except Exception` catches.
fn fault(panic: Option<Box<dyn Any + Send>>) -> PyErr {
    let message = panic.as_ref().and_then(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        owned.or_else(|| panic.downcast_ref::<&str>().copied())
    });
    PyRuntimeError::new_err(format!("a fault in toral: {}", message.unwrap_or("unknown")))
}

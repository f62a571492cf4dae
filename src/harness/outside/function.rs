//! One call of a function of the host language, on a thread that can be left behind.

use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::Ending;
use crate::base::deadline;
use crate::base::system::cpu_time;
use crate::base::threads::spreading;
use crate::math::lie::Table;
use crate::solve::search::Failure;

const PAUSE: Duration = Duration::from_millis(20);
/// A call that was told to stop has this long to say what it spent.
const GRACE: Duration = Duration::from_millis(500);
const STACK_BYTES: usize = 8 << 20;

/// How a function ends.
pub enum Reply {
    /// The text of a torus file.
    Answer(Vec<u8>),
    /// It has no answer.
    GaveUp,
    /// What it returned is no list of vectors, for this reason.
    Malformed(String),
    /// It raised this error.
    Crashed(String),
}

pub trait Function: Send + Sync + RefUnwindSafe {
    /// No two calls have one ticket.
    fn call(&self, ticket: u64, table: Table, seed: u32) -> Reply;

    /// Asks a call to end soon.
    fn stop(&self, ticket: u64);
}

/// It stops the call even if an interrupt unwinds.
struct Pending<'a>(&'a dyn Function, u64);

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        self.0.stop(self.1);
    }
}

pub(super) fn call(
    function: &Arc<dyn Function>,
    table: &Table,
    seed: u32,
    limit: Duration,
) -> Ending {
    static TICKETS: AtomicU64 = AtomicU64::new(0);
    let ticket = TICKETS.fetch_add(1, Ordering::Relaxed);
    let (sender, receiver) = mpsc::channel();
    let (own, table, began) = (function.clone(), table.clone(), Instant::now());
    // A thread that does not start drops the sender, as one that panics does.
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let start = cpu_time();
        let reply = spreading(Some(1), || own.call(ticket, table, seed));
        sender.send((reply, cpu_time() - start)).ok();
    });
    drop(thread);
    let pending = Pending(&**function, ticket);
    let (reply, processor_time) = loop {
        deadline::check();
        match receiver.recv_timeout(PAUSE.min(limit.saturating_sub(began.elapsed()))) {
            Ok(end) => break end,
            Err(RecvTimeoutError::Disconnected) => {
                break (Reply::Crashed("its thread was lost".into()), began.elapsed());
            }
            Err(RecvTimeoutError::Timeout) if began.elapsed() < limit => {}
            Err(RecvTimeoutError::Timeout) => {
                drop(pending);
                let processor_time = receiver.recv_timeout(GRACE).map_or(limit, |(_, time)| time);
                return Ending {
                    answer: Err(Failure::Timeout),
                    processor_time,
                    said: String::new(),
                };
            }
        }
    };
    let (answer, said) = match reply {
        Reply::Answer(text) => (Ok(text), String::new()),
        Reply::GaveUp => (Err(Failure::GaveUp), String::new()),
        Reply::Malformed(said) => (Err(Failure::MalformedAnswer), said),
        Reply::Crashed(said) => (Err(Failure::Crashed), said),
    };
    Ending { answer, processor_time, said }
}

//! Abandons a computation once its time is spent, or when another thread says so.
//!
//! Linear algebra reports its work with [`tick`]. A tick then unwinds to [`within`] or to
//! [`Interrupt::guard`], so the code in between needs no error path. A program built to abort on
//! panics is never interrupted.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::base::system::cpu_time;
use crate::base::threads;

/// Word operations between two readings of the clock, each of which is a system call.
const WORK_PER_READING: usize = 1 << 20;
/// What even the smallest operation costs.
const OVERHEAD: usize = 64;

thread_local! {
    static DEADLINE: Cell<Option<Deadline>> = const { Cell::new(None) };
    static WORK: Cell<usize> = const { Cell::new(0) };
    static INTERRUPT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// The end of a time limit: of processor time on one thread, and of elapsed time on several.
#[derive(Clone, Copy)]
pub enum Deadline {
    Processor(Duration),
    Elapsed(Instant, Duration),
}

impl Deadline {
    pub fn after(limit: Duration) -> Self {
        match threads::available() {
            1 => Self::Processor(cpu_time().saturating_add(limit)),
            _ => Self::Elapsed(Instant::now(), limit),
        }
    }

    pub fn has_passed(self) -> bool {
        match self {
            Self::Processor(end) => cpu_time() >= end,
            Self::Elapsed(start, limit) => start.elapsed() >= limit,
        }
    }
}

struct Expired;
struct Interrupted;

/// A flag by which one thread stops the work of others.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl From<Arc<AtomicBool>> for Interrupt {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

impl Interrupt {
    /// Stops the work that this flag guards.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// The result of `work`, or nothing if it was stopped.
    pub fn guard<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = INTERRUPT.replace(Some(self.clone()));
        // Ticks are counted only under a deadline.
        let result = catch_unwind(AssertUnwindSafe(|| within(Some(Duration::MAX), work)));
        INTERRUPT.set(outer);
        match result {
            Ok(value) => value,
            Err(cause) if cause.is::<Interrupted>() => None,
            Err(cause) => resume_unwind(cause),
        }
    }
}

pub fn is_interruptible() -> bool {
    INTERRUPT.with_borrow(Option::is_some)
}

pub fn is_interrupted() -> bool {
    INTERRUPT.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.0.load(Ordering::Relaxed)))
}

/// Unwinds if this thread was told to stop. It is for work that makes no ticks.
pub fn check() {
    if cfg!(panic = "unwind") && is_interrupted() {
        resume_unwind(Box::new(Interrupted));
    }
}

/// The result of `work`, or nothing if it outlasts `limit`. What it was changing is then half done.
pub fn within<T>(limit: Option<Duration>, work: impl FnOnce() -> T) -> Option<T> {
    until(limit.map(Deadline::after), work)
}

/// The same for a deadline, which may be shared by several calls.
pub fn until<T>(deadline: Option<Deadline>, work: impl FnOnce() -> T) -> Option<T> {
    let Some(deadline) = deadline.filter(|_| cfg!(panic = "unwind")) else { return Some(work()) };
    let outer = DEADLINE.replace(Some(deadline));
    let result = catch_unwind(AssertUnwindSafe(work));
    DEADLINE.set(outer);
    match result {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Expired>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

#[inline]
pub fn is_set() -> bool {
    DEADLINE.get().is_some()
}

/// Announces about `work` word operations.
#[inline]
pub fn tick(work: usize) {
    if let Some(deadline) = DEADLINE.get() {
        count(work, deadline);
    }
}

#[cold]
fn count(work: usize, deadline: Deadline) {
    WORK.set(WORK.get().saturating_add(work).saturating_add(OVERHEAD));
    if WORK.get() >= WORK_PER_READING {
        WORK.set(0);
        check();
        if deadline.has_passed() {
            resume_unwind(Box::new(Expired));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endless_work_is_abandoned_and_the_deadline_is_then_gone() {
        let endless = || (0..u128::MAX).for_each(|_| tick(1000));
        assert_eq!(within(Some(Duration::from_millis(1)), endless), None);
        assert!(!is_set());
        assert_eq!(within(Some(Duration::MAX), || 7), Some(7));
    }

    #[cfg(unix)]
    #[test]
    fn waiting_counts_only_on_several_threads() {
        let limit = Duration::from_millis(100);
        let deadlines = [1, 2].map(|n| threads::spreading(Some(n), || Deadline::after(limit)));
        std::thread::sleep(limit);
        assert_eq!(deadlines.map(Deadline::has_passed), [false, true]);
    }

    #[test]
    fn an_interrupt_passes_through_an_inner_deadline() {
        let interrupt = Interrupt::default();
        assert_eq!(interrupt.guard(|| 7), Some(7));
        interrupt.raise();
        let endless = || (0..u128::MAX).for_each(|_| tick(1000));
        assert_eq!(interrupt.guard(|| within(Some(Duration::MAX), endless)), None);
        assert!(!is_set() && !is_interruptible());
    }

    #[test]
    #[should_panic(expected = "a planted fault")]
    fn a_real_panic_is_no_timeout() {
        within(Some(Duration::MAX), || panic!("a planted fault"));
    }
}

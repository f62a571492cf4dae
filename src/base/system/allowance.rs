//! Ends a computation with an error when memory runs out, where the system would abort it.
//!
//! How much a search needs depends on the rank, which is not known beforehand. So whatever grows
//! with the input is announced with [`claim`], which unwinds to [`guard`] as a deadline does.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::{MIB, memory};
use crate::base::error::Result;

/// This is kept free for what is allocated unannounced.
const RESERVE: u64 = 16 * MIB;
/// The system is asked again only after so many bytes were claimed.
const LEAST_ALLOWANCE: u64 = 2 * MIB;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
    /// The bytes that may be claimed before the system is asked.
    static ALLOWANCE: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// In bytes, for the whole process.
struct Exhausted {
    needed: u64,
    available: u64,
}

/// The result of `work`, or an error if it runs out of memory. What it was changing is then half done.
///
/// The error gives `estimate`, unless `work` has shown that it needs more.
pub fn guard<T>(what: &str, estimate: u64, work: impl FnOnce() -> T) -> Result<T> {
    let was_guarded = IS_GUARDED.replace(cfg!(panic = "unwind"));
    ALLOWANCE.set(ALLOWANCE.get().min(LEAST_ALLOWANCE));
    let result = catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(was_guarded);
    result.map_err(|cause| {
        let cause = cause.downcast::<Exhausted>().unwrap_or_else(|other| resume_unwind(other));
        let needed = match estimate > cause.needed {
            true => format!("up to about {} of memory", memory::describe(estimate)),
            false => format!("at least {} of memory", memory::describe(cause.needed)),
        };
        memory::shortage(what, &needed, cause.available)
    })
}

/// The result of `work`, or nothing if it panics. Running out of memory still reaches [`guard`].
pub fn unless_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Err(cause) if cause.is::<Exhausted>() => resume_unwind(cause),
        result => result.ok(),
    }
}

/// Announces that about `bytes` are to be allocated.
#[inline]
pub fn claim(bytes: usize) {
    match ALLOWANCE.get().checked_sub(bytes as u64) {
        Some(left) => ALLOWANCE.set(left),
        None => renew(bytes as u64),
    }
}

/// `vec![value; length]`, announced.
pub fn filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    claim(size_of::<T>() * length);
    vec![value; length]
}

/// Half of the room is allowed at a time, so a large machine is hardly ever asked.
#[cold]
fn renew(bytes: u64) {
    if !IS_GUARDED.get() {
        return ALLOWANCE.set(u64::MAX);
    }
    let (used, room) = memory::used_and_left();
    let Some(spare) = room.checked_sub(bytes.saturating_add(RESERVE)) else {
        let needed = used.saturating_add(bytes).saturating_add(RESERVE);
        resume_unwind(Box::new(Exhausted { needed, available: used + room }));
    };
    ALLOWANCE.set((spare / 2).max(LEAST_ALLOWANCE));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lack_of_memory_is_not_taken_for_a_panic() {
        let starved = guard("the work", 0, || unless_panic(|| claim(usize::MAX)));
        assert!(starved.unwrap_err().to_string().contains("the work needs at least"));
        let fault = || resume_unwind(Box::new("a fault"));
        assert_eq!(guard("the work", 0, || unless_panic::<()>(fault)).unwrap(), None);
    }
}

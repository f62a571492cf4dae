//! Lets the work on one large algebra spread over the cores. No result depends on their number.
//!
//! Only code inside [`spreading`] does so, and the trials of a study are not.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::base::system::{granted_cores, memory};

const MOST_THREADS: usize = 1024;

thread_local! {
    /// The threads that this one may keep busy, with itself. Zero stands for a number not yet asked for.
    static ALLOWED: Cell<Option<usize>> = const { Cell::new(None) };
    /// Started when first needed, and ended with the work, so that none is lost in a `fork`.
    static HELPERS: RefCell<Option<Rc<ThreadPool>>> = const { RefCell::new(None) };
}

/// Puts back the number of threads, even if a deadline ends the work.
struct Allowing(Option<usize>);

impl Drop for Allowing {
    fn drop(&mut self) {
        ALLOWED.set(self.0);
        if self.0.is_none() {
            HELPERS.take();
        }
    }
}

/// Does `work` on so many threads, or on the usual number. Inside other such work it changes nothing.
pub fn spreading<T>(threads: Option<usize>, work: impl FnOnce() -> T) -> T {
    let outer = ALLOWED.get();
    let _allowing = Allowing(ALLOWED.replace(outer.or(Some(threads.map_or(0, within_limits)))));
    work()
}

/// The number of threads that [`share`] would use.
#[inline]
pub fn available() -> usize {
    match ALLOWED.get() {
        None => 1,
        Some(0) => usual_number(),
        Some(threads) => threads,
    }
}

/// A caller on a thread of rayon's has its own use for the cores.
#[cold]
fn usual_number() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.trim().parse().ok());
    let threads = match rayon::current_thread_index() {
        Some(_) => 1,
        None => within_limits(
            asked.filter(|&asked| asked > 0).unwrap_or_else(granted_cores).min(MOST_THREADS),
        ),
    };
    ALLOWED.set(Some(threads));
    threads
}

/// Threads take at most a quarter of a limited address space.
fn within_limits(threads: usize) -> usize {
    let most = memory::address_room().map_or(u64::MAX, |room| room / 4 / memory::THREAD_ADDRESSES);
    (threads as u64).min(most).max(1) as usize
}

/// Does `work` on each item, in any order. That work is not spread further.
pub fn share<T>(items: impl Iterator<Item = T> + Send, work: &(dyn Fn(T) + Sync)) {
    share_beside(items, work, &mut || {});
}

/// [`share`], while this thread first does its `own` work.
pub fn share_beside<T>(
    items: impl Iterator<Item = T> + Send,
    work: &(dyn Fn(T) + Sync),
    own: &mut dyn FnMut(),
) {
    let items = Mutex::new(items);
    let take_one = || {
        let item = items.lock().ok().and_then(|mut items| items.next());
        item.map(work).is_some()
    };
    repeat_on_all(&take_one, own);
}

/// Stops the helpers when this thread is done, or unwinds.
struct Ending<'a>(&'a AtomicBool);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Calls `step` on every thread until it gives false.
fn repeat_on_all(step: &(dyn Fn() -> bool + Sync), own: &mut dyn FnMut()) {
    let (helpers, has_ended) = (helpers(), AtomicBool::new(false));
    let _allowing = Allowing(ALLOWED.replace(Some(1)));
    let step_unless_ended = || !has_ended.load(Ordering::Relaxed) && step();
    let repeat = || while step_unless_ended() {};
    let mut take_part = || {
        let _ending = Ending(&has_ended);
        own();
        repeat();
    };
    let Some(helpers) = helpers else { return take_part() };
    helpers.in_place_scope(|scope| {
        (0..helpers.current_num_threads()).for_each(|_| scope.spawn(|_| repeat()));
        take_part();
    });
}

/// Nothing if there are to be none, or if the system starts none.
fn helpers() -> Option<Rc<ThreadPool>> {
    let wanted = Some(available() - 1).filter(|&wanted| wanted > 0)?;
    let pool = HELPERS
        .take()
        .or_else(|| Some(ThreadPoolBuilder::new().num_threads(wanted).build().ok()?.into()));
    HELPERS.set(pool.clone());
    if pool.is_none() {
        ALLOWED.set(Some(1));
    }
    pool
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::time::Duration;

    use super::*;
    use crate::base::deadline::{tick, within};

    #[test]
    fn work_is_spread_only_where_that_is_allowed() {
        assert_eq!(available(), 1);
        let meeting = Barrier::new(3);
        spreading(Some(3), || {
            assert_eq!(spreading(Some(7), available), 3);
            share(0..3, &|_| {
                meeting.wait();
                assert_eq!(available(), 1);
            });
        });
        assert_eq!(available(), 1);
    }

    #[test]
    fn a_deadline_stops_the_helpers_too() {
        let endless = || spreading(Some(2), || share(0u64.., &|_| tick(1000)));
        assert_eq!(within(Some(Duration::from_millis(1)), endless), None);
        assert_eq!(available(), 1);
    }
}

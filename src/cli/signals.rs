//! Ctrl-C, SIGTERM and the limit on the size of files.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};

use super::Status;
use crate::base::deadline::Interrupt;
use crate::base::error::{Locate, Result};

/// Whether a signal has come.
static PENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Whether a signal ends the process at once.
static AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));

/// From now on a signal ends the process with the status 130, except within [`deferring`].
pub fn listen() -> Result<()> {
    static LISTENING: OnceLock<Result<()>> = OnceLock::new();
    LISTENING.get_or_init(|| register().at("cannot listen for signals")).clone()
}

#[cfg(unix)]
fn register() -> std::io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::flag;

    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, Status::Interrupted as i32, AT_ONCE.clone())?;
        flag::register(signal, PENDING.clone())?;
    }
    Ok(())
}

/// This is the console's own handler, and not the C library's imitation of signals.
#[cfg(windows)]
fn register() -> std::result::Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| {
        PENDING.store(true, Ordering::SeqCst);
        if AT_ONCE.load(Ordering::SeqCst) {
            exit();
        }
    })
}

/// Runs `work`, which should end soon after [`is_pending`], and says whether a signal came.
pub fn deferring<T>(work: impl FnOnce() -> T) -> Result<(T, bool)> {
    listen()?;
    AT_ONCE.store(false, Ordering::SeqCst);
    let value = work();
    AT_ONCE.store(true, Ordering::SeqCst);
    Ok((value, is_pending()))
}

/// Runs `work`, and lets it unwind before a signal ends the process, so that no child is left.
pub fn unwinding<T>(work: impl FnOnce() -> T) -> Result<T> {
    match deferring(|| Interrupt::from(PENDING.clone()).guard(work))? {
        (Some(value), false) => Ok(value),
        _ => exit(),
    }
}

pub fn is_pending() -> bool {
    PENDING.load(Ordering::SeqCst)
}

pub fn exit() -> ! {
    std::process::exit(Status::Interrupted as i32)
}

/// With a handler, passing `ulimit -f` is a write error like a full disk.
pub fn survive_size_limit() -> Result<()> {
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())
        .at("cannot listen for signals")?;
    Ok(())
}

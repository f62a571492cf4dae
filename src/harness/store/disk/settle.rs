//! Makes sure that what was written has reached the disk.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// The first file that could not be synced, since its file system has no such thing.
static UNSYNCED: OnceLock<PathBuf> = OnceLock::new();

/// Syncs and closes the file that is known as `path`.
pub fn settle(file: File, path: &Path) -> io::Result<()> {
    match file.sync_data() {
        Err(fault) if is_unsupported(&fault) => drop(UNSYNCED.set(path.into())),
        synced => synced?,
    }
    close(file)
}

/// A network file system may report a failed write only now, and dropping a file ignores that.
#[cfg(unix)]
pub fn close(file: File) -> io::Result<()> {
    Ok(nix::unistd::close(file)?)
}

/// Windows reports no delayed write on closing.
#[cfg(not(unix))]
pub fn close(_: File) -> io::Result<()> {
    Ok(())
}

/// Whether there is no room, on the disk or in the user's quota.
pub fn is_full(fault: &io::Error) -> bool {
    matches!(fault.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded)
}

/// Whether a sync was not understood. Any other fault means that data may be lost.
fn is_unsupported(fault: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = [rustix::io::Errno::NOTSUP, rustix::io::Errno::NOTTY, rustix::io::Errno::ROFS]
        .map(rustix::io::Errno::raw_os_error);
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    let codes = [1, 50];
    matches!(fault.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
        || fault.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Warns of a file that could not be synced, once in the life of the process.
pub fn warn_if_unsynced(notify: &dyn Fn(String)) {
    static IS_TOLD: AtomicBool = AtomicBool::new(false);
    if let Some(path) = UNSYNCED.get()
        && !IS_TOLD.swap(true, Ordering::Relaxed)
    {
        notify(format!(
            "warning: the file system of {} does not support fsync, so a crash of the machine may lose the latest files.",
            path.display()
        ));
    }
}

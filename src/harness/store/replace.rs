//! Files that are replaced whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::base::error::{Locate, Result};

const DRAFT_PREFIX: &str = ".toral-draft-";

/// The first file that could not be synced, since its file system has no such thing.
static UNSYNCED: OnceLock<PathBuf> = OnceLock::new();

/// A name that no other thread or process is using.
pub fn draft_name() -> String {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    format!("{DRAFT_PREFIX}{}-{}", std::process::id(), DRAFTS.fetch_add(1, Ordering::Relaxed))
}

/// Clears away the half-written files of a process that was killed.
pub fn remove_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX) {
            fs::remove_file(entry.path()).ok();
        }
    }
}

/// A file that is removed however its writing ends, unless it was renamed.
struct Draft(PathBuf);

impl Drop for Draft {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

/// Writes beside `path` and then renames, so a reader sees the old file or the whole new one.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let draft = Draft(path.with_file_name(draft_name()));
    let written = File::create(&draft.0).and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        let synced = out.into_inner()?.sync_data();
        match synced {
            Err(fault) if is_unsupported(&fault) => drop(UNSYNCED.set(path.into())),
            synced => synced?,
        }
        fs::rename(&draft.0, path)
    });
    written.in_file(path)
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

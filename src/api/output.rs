//! Writes an answer to a file or to standard output, and never over stored results.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::base::error::{Locate, Result, bail};
use crate::harness::store::replace_file;

/// A reader that has seen enough, such as `head`, is no error.
fn to_stream(
    stream: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(fault) if fault.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Catches a mistyped path before the work, and one that holds stored rows.
pub fn check_path(path: &Path) -> Result<()> {
    if path.is_dir() {
        bail!("{} is a folder; -o needs the name of a file", path.display());
    }
    if let Some(folder) = path.parent().filter(|folder| !Path::new(".").join(folder).is_dir()) {
        bail!("cannot write {}: there is no folder {}", path.display(), folder.display());
    }
    if is_stored(path) {
        bail!("writing {} would overwrite stored results", path.display());
    }
    Ok(())
}

fn is_stored(path: &Path) -> bool {
    let Ok(target) = path.canonicalize() else { return false };
    let stored = ["run.json", "trials.csv"].map(|name| target.with_file_name(name));
    stored.contains(&target) && stored.iter().all(|file| file.exists())
}

/// Writes to the file, or to standard output if there is none.
pub fn write_to(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    match file {
        None => to_stream(io::stdout().lock(), write).at("standard output"),
        // A device, pipe or link must be written through, not replaced.
        Some(path) if path.symlink_metadata().is_ok_and(|entry| !entry.is_file()) => {
            File::create(path).and_then(|file| to_stream(file, write)).in_file(path)
        }
        Some(path) => replace_file(path, write),
    }
}

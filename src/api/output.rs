//! Writes an answer to a file or to standard output, and never over stored results.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use same_file::is_same_file;

use crate::base::error::{Locate, Result, bail};
use crate::base::text;
use crate::harness::store::{is_stream, refuse_record, replace_file};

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
    refuse_record(path)
}

/// Refuses to write `path` if it is the file `input`, whose content is `text`.
pub fn check_apart(path: &Path, input: &Path, text: &[u8]) -> Result<()> {
    // To open a pipe would block, or take what its reader waits for.
    let is_input = path.is_file()
        && match input == Path::new("-") {
            // A pipe does not say which file it comes from.
            true => text::read(path, 2 * text.len() as u64 + 2).is_ok_and(|own| own == text),
            false => input.is_file() && is_same_file(path, input).unwrap_or(false),
        };
    if is_input {
        bail!("writing {} would overwrite the algebra", path.display());
    }
    Ok(())
}

/// Writes to the file, or to standard output if there is none.
pub fn write_to(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    match file {
        None => to_stream(io::stdout().lock(), write).at("standard output"),
        Some(path) if is_stream(path) => {
            File::create(path).and_then(|file| to_stream(file, write)).in_file(path)
        }
        Some(path) => replace_file(path, write),
    }
}

//! Files that are replaced whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::links::{hops, target_of};
use super::record::refuse_record;
use super::settle::{close, settle};
use crate::base::error::{Locate, Result, bail};

const DRAFT_PREFIX: &str = ".toral-draft-";

/// A file that is removed however its writing ends, unless it was renamed.
pub struct Draft(PathBuf);

impl Draft {
    /// The name is random and is created exclusively, since two nodes may share a process id.
    pub fn create_in(folder: &Path) -> io::Result<(File, Self)> {
        let path = folder.join(format!("{DRAFT_PREFIX}{:016x}", rand::random::<u64>()));
        Ok((File::create_new(&path)?, Self(path)))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

/// Clears away the half-written files of a process that was killed.
pub fn remove_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX) {
            fs::remove_file(entry.path()).ok();
        }
    }
}

/// Whether `path` is a device, a pipe or an open descriptor, which must not be replaced.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = |hop: PathBuf| hop.starts_with("/proc") || hop.starts_with("/dev/fd");
    let is_special = fs::metadata(path).is_ok_and(|entry| !entry.is_file() && !entry.is_dir());
    is_special || hops(path).any(is_descriptor)
}

/// Writes beside the file and then renames, so a reader sees the old file or the whole new one.
/// A link stays, and the file that it leads to is replaced.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, Box::new(write), &|file| settle(file, path))
}

/// The same for a file that can be rebuilt from the rows, and so is not synced.
///
/// The user did not name it, and a results folder may come from anyone. So a link is followed only
/// to a file of the same kind.
pub fn replace_report(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    if path.is_symlink() {
        let target = target_of(path);
        refuse_record(path)?;
        if target.extension() != path.extension() {
            bail!(
                "{} is a link to {}, which has another ending, so it is left as it is",
                path.display(),
                target.display()
            );
        }
    }
    replace(path, Box::new(write), &close)
}

type Content<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

fn replace(path: &Path, write: Content, finish: &dyn Fn(File) -> io::Result<()>) -> Result<()> {
    if is_stream(path) {
        bail!("{} is a device or a pipe, and toral needs a file there", path.display());
    }
    let target = target_of(path);
    if target.is_symlink() {
        bail!("{} is a link that leads in a circle", path.display());
    }
    let folder = target.parent().unwrap_or(Path::new(""));
    let written = Draft::create_in(folder).and_then(|(file, draft)| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        finish(out.into_inner()?)?;
        fs::rename(&draft.0, &target)
    });
    match path.is_symlink() {
        true => written.at(format_args!("{}, a link to {}", path.display(), target.display())),
        false => written.in_file(path),
    }
}

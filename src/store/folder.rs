//! The folders of a run: their names, their lock, and files that are replaced whole.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Locate, Result, bail, excerpt};

const DRAFT_PREFIX: &str = ".toral-draft-";

#[derive(Clone)]
pub struct Folders {
    pub results: PathBuf,
    pub plots: PathBuf,
}

/// Where a results folder keeps its copy of an algebra file.
pub fn algebra_copy(results: &Path, digest: &str) -> Result<PathBuf> {
    if !digest.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        bail!("{}: `{}` is not a digest", results.join("run.json").display(), excerpt(digest));
    }
    Ok(results.join("algebras").join(format!("{digest}.txt")))
}

pub fn keep_algebra(source: &Path, results: &Path, digest: &str) -> Result<()> {
    let copy = algebra_copy(results, digest)?;
    if copy.exists() {
        return Ok(());
    }
    let mut original = File::open(source).in_file(source)?;
    fs::create_dir_all(results.join("algebras")).in_file(results)?;
    replace_file(&copy, |out| io::copy(&mut original, out).map(drop))
}

/// A name that no other thread or process is using.
fn draft_name() -> String {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    format!("{DRAFT_PREFIX}{}-{}", std::process::id(), DRAFTS.fetch_add(1, Ordering::Relaxed))
}

/// Clears away the half-written files of a process that was killed.
fn remove_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX) {
            fs::remove_file(entry.path()).ok();
        }
    }
}

/// Writes beside `path` and then renames, so a reader sees the old file or the whole new one.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let draft = path.with_file_name(draft_name());
    let written = File::create(&draft).and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        out.into_inner()?.sync_data()?;
        fs::rename(&draft, path)
    });
    if written.is_err() {
        fs::remove_file(&draft).ok();
    }
    written.in_file(path)
}

impl Folders {
    pub fn under(out: &Path, name: &str) -> Self {
        let out = if out == Path::new(".") { Path::new("") } else { out };
        Self { results: out.join("results").join(name), plots: out.join("plots").join(name) }
    }

    /// The folders of stored results: `plots/NAME` beside `results/NAME`, or else `plots` inside.
    pub fn around(results: &Path) -> Self {
        let beside = |path: &Path| {
            let parent = path.parent().filter(|parent| parent.ends_with("results"))?;
            Some(parent.with_file_name("plots").join(path.file_name()?))
        };
        let plots = beside(results).or_else(|| beside(&results.canonicalize().ok()?));
        Self { results: results.into(), plots: plots.unwrap_or_else(|| results.join("plots")) }
    }

    pub fn trials(&self) -> PathBuf {
        self.results.join("trials.csv")
    }

    /// Tries both folders, and leaves nothing behind.
    pub fn probe(&self) -> Result<()> {
        for folder in [&self.results, &self.plots] {
            let existing = folder.ancestors().find(|path| path.symlink_metadata().is_ok());
            let probe = existing.unwrap_or(Path::new(".")).join(draft_name());
            let written = fs::write(&probe, "probe");
            fs::remove_file(&probe).ok();
            written.at(format_args!("cannot write to {}", folder.display()))?;
        }
        Ok(())
    }

    pub fn create(&self) -> Result<()> {
        self.probe()?;
        [&self.results, &self.plots]
            .into_iter()
            .try_for_each(|folder| fs::create_dir_all(folder).in_file(folder))
    }

    /// Creates the folders and locks them for as long as the returned file is open.
    pub fn lock(&self) -> Result<File> {
        self.create()?;
        let path = self.results.join("lock");
        let lock = File::options().append(true).create(true).open(&path).in_file(&path)?;
        // Some cluster file systems have no locks. Only a lock that is held elsewhere stops a run.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!(
                "another toral is already running in {}; wait for it, or choose another --out",
                self.results.display()
            );
        }
        for folder in [&self.results, &self.plots] {
            remove_drafts(folder);
        }
        Ok(lock)
    }

    /// Renames both folders to `NAME.old-N`, and returns where the results went.
    pub fn move_aside(&self) -> Result<PathBuf> {
        let [results, plots] = unused_names([&self.results, &self.plots]);
        fs::rename(&self.results, &results).in_file(&self.results)?;
        fs::rename(&self.plots, plots).in_file(&self.plots)?;
        Ok(results)
    }
}

/// The paths with the first suffix `.old-N` that none of them has yet.
pub fn unused_names<const N: usize>(paths: [&Path; N]) -> [PathBuf; N] {
    let mut number: u64 = 0;
    loop {
        number += 1;
        let names = paths.map(|path| path.with_added_extension(format!("old-{number}")));
        if names.iter().all(|name| name.symlink_metadata().is_err()) {
            return names;
        }
    }
}

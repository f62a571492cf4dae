//! The folders of a run, and the names of the files in them.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::disk::{Draft, replace_file};
use crate::base::error::{Locate, Result, bail, excerpt};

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

impl Folders {
    pub fn under(out: &Path, name: &str) -> Self {
        let out = if out == Path::new(".") { Path::new("") } else { out };
        Self { results: out.join("results").join(name), plots: out.join("plots").join(name) }
    }

    /// The folders of stored results: `plots/NAME` beside `results/NAME`, or else `plots` inside.
    fn around(results: &Path) -> Self {
        let beside = |path: &Path| {
            let parent = path.parent().filter(|parent| parent.ends_with("results"))?;
            Some(parent.with_file_name("plots").join(path.file_name()?))
        };
        let plots = beside(results).or_else(|| beside(&results.canonicalize().ok()?));
        Self { results: results.into(), plots: plots.unwrap_or_else(|| results.join("plots")) }
    }

    /// Creates the folders for a report on the run `name`: under `out`, or else around its `results`.
    pub fn for_report(results: &Path, out: Option<&Path>, name: &str) -> Result<Self> {
        let folders = out.map_or_else(|| Self::around(results), |out| Self::under(out, name));
        if folders.trials().exists()
            && !same_file::is_same_file(&folders.results, results).unwrap_or(false)
        {
            bail!(
                "{} holds another run, whose report would be overwritten; choose another --out",
                folders.results.display()
            );
        }
        folders.create().map(|()| folders)
    }

    pub fn trials(&self) -> PathBuf {
        self.results.join("trials.csv")
    }

    /// Tries both folders, and leaves nothing behind.
    pub fn probe(&self) -> Result<()> {
        for folder in [&self.results, &self.plots] {
            let existing = folder.ancestors().find(|path| path.symlink_metadata().is_ok());
            let probe = Draft::create_in(existing.unwrap_or(Path::new(".")));
            let written = probe.and_then(|(mut file, _draft)| file.write_all(b"probe"));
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

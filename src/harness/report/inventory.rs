//! Writes the files of a report, and removes those that an earlier report wrote and this one does not.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Locate, Result};
use crate::base::rng::hash_bytes;
use crate::base::text;
use crate::harness::store::{Folders, replace_report};

/// It lists the figures and tables of the latest report, each with a digest of its content.
const FILE_NAME: &str = ".report-files.json";
const LARGEST_FILE: u64 = 256 << 20;
/// An error names so many faults, and counts the rest.
const MOST_NAMED: usize = 5;

/// The folders whose files depend on the config and the rows.
#[derive(Clone, Copy)]
pub enum Shelf {
    Plots,
    Tables,
}

impl Shelf {
    pub fn folder(self, folders: &Folders) -> PathBuf {
        match self {
            Self::Plots => folders.plots.clone(),
            Self::Tables => folders.results.join("tables"),
        }
    }

    fn key(self, name: &str) -> String {
        // There a name in another letter case is the same file, which must not count as stale.
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        let name = if ignores_case { name.to_lowercase() } else { name.into() };
        format!("{}/{name}", ["plots", "tables"][self as usize])
    }
}

type Digests = BTreeMap<String, String>;

fn digest(content: &[u8]) -> String {
    format!("{:016x}", hash_bytes(content.iter().copied()))
}

/// A fault stops no other file from being written.
pub struct Inventory<'a> {
    folders: &'a Folders,
    earlier: Digests,
    written: Digests,
    faults: Vec<Error>,
}

impl<'a> Inventory<'a> {
    /// Without a list that can be read, nothing is known to be a report's, and nothing is removed.
    pub fn open(folders: &'a Folders) -> Self {
        let text = text::read(&folders.results.join(FILE_NAME), LARGEST_FILE).unwrap_or_default();
        let earlier = serde_json::from_slice(&text).unwrap_or_default();
        Self { folders, earlier, written: Digests::new(), faults: Vec::new() }
    }

    /// The value, or else the fault is kept for the end.
    pub fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|fault| self.faults.push(fault)).ok()
    }

    /// Says whether the file was written.
    pub fn write(&mut self, path: &Path, content: &[u8]) -> bool {
        self.note(replace_report(path, |out| out.write_all(content))).is_some()
    }

    pub fn shelve(&mut self, shelf: Shelf, name: &str, content: &[u8]) {
        let folder = shelf.folder(self.folders);
        let exists =
            folder.is_dir() || self.note(fs::create_dir(&folder).in_file(&folder)).is_some();
        let key = shelf.key(name);
        let earlier = self.earlier.remove(&key);
        let is_written = exists && self.write(&folder.join(name), content);
        let known = if is_written { Some(digest(content)) } else { earlier };
        self.written.extend(known.map(|digest| (key, digest)));
    }

    /// A file that has changed since a report wrote it is the user's, and so is a link.
    fn remove_stale(&mut self, shelf: Shelf) {
        for entry in fs::read_dir(shelf.folder(self.folders)).into_iter().flatten().flatten() {
            let key = shelf.key(&entry.file_name().to_string_lossy());
            let Some(listed) = self.earlier.remove(&key) else { continue };
            let path = entry.path();
            let is_file = entry.file_type().is_ok_and(|kind| kind.is_file());
            let is_untouched = is_file && fs::read(&path).is_ok_and(|text| digest(&text) == listed);
            if is_untouched && self.note(fs::remove_file(&path).in_file(&path)).is_none() {
                self.written.insert(key, listed);
            }
        }
    }

    /// Removes the stale files, and gives the faults as one error.
    pub fn close(mut self) -> Result<()> {
        self.remove_stale(Shelf::Plots);
        self.remove_stale(Shelf::Tables);
        let list = serde_json::to_vec_pretty(&self.written).expect("the keys are strings");
        self.write(&self.folders.results.join(FILE_NAME), &list);
        let Some(first) = self.faults.first() else { return Ok(()) };
        let mut lines: Vec<String> =
            self.faults.iter().take(MOST_NAMED).map(Error::to_string).collect();
        let more = self.faults.len() - lines.len();
        lines.extend((more > 0).then(|| format!("and {more} more")));
        let message = format!("{}\nThe rest of the report is written.", lines.join("\n"));
        Err(Error::caused_by(first, message))
    }
}

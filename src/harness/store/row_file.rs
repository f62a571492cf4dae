//! `trials.csv` while a run adds to it. Spreadsheets and sync tools replace or delete such files,
//! so every row also goes to a spare copy that has no name and that no other program can reach.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::claim::Holder;
use super::disk::{is_full, settle};
use super::folder::unused_names;
use super::{Folders, Lock, Manifest, replace_file};
use crate::base::error::{Error, Locate, Result, bail};

/// A process that was suspended for longer asks again whether the folder is its own.
const TRUSTED_FOR: Duration = Duration::from_millis(500);
/// A crash of the machine loses the rows of about this long.
const SYNC_EVERY: Duration = Duration::from_secs(5);

pub struct RowFile {
    folders: Folders,
    manifest: Manifest,
    lock: Option<Lock>,
    /// When the folder was last seen to be ours.
    confirmed: Instant,
    file: File,
    length: u64,
    /// When the first of the rows that are not yet synced was written.
    unsynced_since: Option<Instant>,
    /// Dropped if the disk has no room for it.
    spare: Option<File>,
    /// What the user has yet to be told.
    pub notices: Vec<String>,
}

/// Rows that are yet to be synced, which needs no hold on the [`RowFile`].
pub struct Unsynced {
    /// A second handle, so that closing it shows a delayed fault and leaves the first open.
    file: io::Result<File>,
    path: PathBuf,
}

impl Unsynced {
    pub fn sync(self) -> Result<()> {
        self.file.and_then(|file| settle(file, &self.path)).map_err(|cause| {
            let message = format!(
                "{}: {cause}. The latest rows may not have reached the disk; run the config again to make any that are missing.",
                self.path.display()
            );
            Error::caused_by(&cause, message)
        })
    }
}

fn for_appending(path: &Path) -> Result<File> {
    File::options().append(true).open(path).in_file(path)
}

fn spare_copy(folders: &Folders) -> io::Result<File> {
    let mut spare = tempfile::tempfile_in(&folders.results)?;
    io::copy(&mut File::open(folders.trials())?, &mut spare)?;
    Ok(spare)
}

/// Whether all the bytes of the file at `path` are the start of `whole`.
fn is_start_of(path: &Path, mut whole: impl Read) -> io::Result<bool> {
    let mut start = BufReader::with_capacity(1 << 16, File::open(path)?);
    let mut expected = Vec::new();
    loop {
        let found = start.fill_buf()?;
        let size = found.len();
        expected.clear();
        whole.by_ref().take(size as u64).read_to_end(&mut expected)?;
        if size == 0 || found != expected {
            return Ok(size == 0);
        }
        start.consume(size);
    }
}

impl RowFile {
    pub fn open(folders: &Folders, manifest: &Manifest, lock: Lock) -> Result<Self> {
        let file = for_appending(&folders.trials())?;
        let mut rows = Self {
            folders: folders.clone(),
            manifest: manifest.clone(),
            lock: Some(lock),
            confirmed: Instant::now(),
            length: file.metadata().in_file(&folders.trials())?.len(),
            file,
            unsynced_since: None,
            spare: None,
            notices: Vec::new(),
        };
        match spare_copy(folders) {
            Ok(spare) => rows.spare = Some(spare),
            Err(cause) => rows.give_up_spare(&cause),
        }
        Ok(rows)
    }

    fn give_up_spare(&mut self, cause: &io::Error) {
        self.spare = None;
        self.notices.push(format!(
            "warning: cannot keep a spare copy of the rows ({cause}), so let no other program save {}.",
            self.folders.trials().display()
        ));
    }

    pub fn append(&mut self, text: &[u8]) -> Result<()> {
        self.check_length()?;
        if let Err(cause) = self.file.write_all(text) {
            // If this fails too, the next run finds a torn line and mends it.
            let is_whole = self.cut_back().is_ok();
            if is_whole && self.spare.is_some() && is_full(&cause) {
                self.give_up_spare(&cause);
                return self.append(text);
            }
            bail!(
                "{}: {cause}. The stored rows are safe; run the config again to go on.",
                self.folders.trials().display()
            );
        }
        self.length += text.len() as u64;
        self.unsynced_since.get_or_insert_with(Instant::now);
        if let Some(Err(cause)) = self.spare.as_mut().map(|spare| spare.write_all(text)) {
            self.give_up_spare(&cause);
        }
        Ok(())
    }

    /// Replaces `run.json`, if the folder is still ours.
    pub fn restate(&mut self, manifest: &Manifest) -> Result<()> {
        self.check_content()?;
        self.manifest = manifest.clone();
        self.manifest.write(&self.folders.results)
    }

    pub fn unsynced(&mut self) -> Option<Unsynced> {
        self.unsynced_since.take()?;
        Some(Unsynced { file: self.file.try_clone(), path: self.folders.trials() })
    }

    pub fn due_for_sync(&mut self) -> Option<Unsynced> {
        self.unsynced_since.filter(|since| since.elapsed() >= SYNC_EVERY)?;
        self.unsynced()
    }

    /// Windows cannot shorten a file that is open only for appending.
    fn cut_back(&self) -> io::Result<()> {
        File::options().write(true).open(self.folders.trials())?.set_len(self.length)
    }

    fn length_found(&self) -> Option<u64> {
        fs::metadata(self.folders.trials()).map(|metadata| metadata.len()).ok()
    }

    /// Puts the rows back if another program has changed the size of the file, or removed it.
    pub fn check_length(&mut self) -> Result<()> {
        let has_our_length = self.length_found() == Some(self.length);
        if !has_our_length || self.confirmed.elapsed() > TRUSTED_FOR {
            self.confirm_folder()?;
        }
        if has_our_length { Ok(()) } else { self.restore() }
    }

    /// Makes sure that no other toral has the folder, or has added to our rows.
    fn confirm_folder(&mut self) -> Result<()> {
        match self.lock.as_ref().map_or(Holder::Nobody, Lock::holder) {
            Holder::Us => {}
            Holder::Another => return self.give_way("another toral has taken over the folder"),
            Holder::Nobody if self.length_found() > Some(self.length) => {
                return self.give_way("another program has written in the folder");
            }
            // The folder may be a new one by now, which our lock does not cover.
            Holder::Nobody => {
                self.lock = None;
                match Lock::take(&self.folders, &drop) {
                    Ok(lock) => self.lock = Some(lock),
                    Err(cause) => return self.give_way(&cause.to_string()),
                }
            }
        }
        self.confirmed = Instant::now();
        Ok(())
    }

    /// Leaves the folder as it is, and ends the run with our rows in another.
    fn give_way(&mut self, cause: &str) -> Result<()> {
        let stop =
            format!("this run no longer writes to {}: {cause}", self.folders.trials().display());
        if self.spare.is_none() {
            bail!("{stop}. Run the config again later, to make any rows that are missing.");
        }
        let [rescue] = unused_names([&self.folders.results]);
        self.write_into(&rescue)?;
        bail!("{stop}. Our rows are in {}, and `toral merge` joins the two.", rescue.display())
    }

    /// Puts the rows back if any byte of them differs, and `run.json` too.
    pub fn check_content(&mut self) -> Result<()> {
        self.confirm_folder()?;
        self.check_length()?;
        let manifest = fs::read(self.folders.results.join("run.json")).unwrap_or_default();
        let is_intact = manifest == self.manifest.to_json().as_bytes() && self.holds_only_ours();
        if is_intact { Ok(()) } else { self.restore() }
    }

    /// Whether the file is our rows, or the first of them. Without a spare there is no telling.
    fn holds_only_ours(&self) -> bool {
        let Some(mut spare) = self.spare.as_ref() else { return true };
        let compared = spare.rewind().and_then(|()| is_start_of(&self.folders.trials(), spare));
        let is_at_end = spare.seek(io::SeekFrom::End(0)).is_ok();
        compared.unwrap_or(false) && is_at_end
    }

    fn restore(&mut self) -> Result<()> {
        let path = self.folders.trials();
        if self.spare.is_none() {
            bail!(
                "another program changed {} during the run, and rows are missing from it; run the config again to make them anew",
                path.display()
            );
        }
        let kept = self.keep_foreign_files()?;
        self.write_into(&self.folders.results)?;
        self.file = for_appending(&path)?;
        self.notices.push(format!(
            "warning: another program changed or removed {} or its run.json during the run. Every row is back.{kept}",
            path.display()
        ));
        Ok(())
    }

    /// Moves aside what another program wrote, and says where to.
    fn keep_foreign_files(&self) -> Result<String> {
        let manifest = self.folders.results.join("run.json");
        let manifest_is_ours = is_start_of(&manifest, self.manifest.to_json().as_bytes());
        let files = [
            (self.folders.trials(), self.holds_only_ours()),
            (manifest, manifest_is_ours.unwrap_or(false)),
        ];
        let mut told = String::new();
        for (path, _) in files.iter().filter(|(path, is_ours)| path.exists() && !is_ours) {
            let [aside] = unused_names([path]);
            // A link must stay, and lead to our rows again.
            match path.is_symlink() {
                true => fs::copy(path, &aside).map(drop).in_file(&aside)?,
                false => fs::rename(path, &aside).in_file(path)?,
            }
            told += &format!(" What it wrote is now {}.", aside.display());
        }
        Ok(told)
    }

    fn write_into(&self, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder).in_file(folder)?;
        self.manifest.write(folder)?;
        if let Some(mut spare) = self.spare.as_ref() {
            replace_file(&folder.join("trials.csv"), |out| {
                spare.rewind()?;
                io::copy(&mut spare, out).map(drop)
            })?;
        }
        self.manifest.keep_algebras(folder)
    }
}

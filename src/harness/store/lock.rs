//! Keeps a second writer out of a results folder.

use std::fs::{File, TryLockError};

use super::Folders;
use super::aside::move_aside;
use super::claim::{Claim, Holder, already_running};
use super::disk::remove_drafts;
use crate::base::error::{Locate, Result};

/// The system's lock, which answers at once, and a claim, which reaches other nodes.
pub struct Lock {
    // Fields are dropped in order, so whoever gets the system's lock next finds no claim.
    claim: Claim,
    file: File,
}

impl Lock {
    /// Creates the folders, and holds them until it is dropped.
    pub fn take(folders: &Folders, notify: &dyn Fn(String)) -> Result<Self> {
        folders.create()?;
        let path = folders.results.join("lock");
        // Windows cannot lock a file that is open only for appending.
        let opened =
            File::options().read(true).write(true).create(true).truncate(false).open(&path);
        let file = opened.in_file(&path)?;
        // Some cluster file systems have no locks. Only a lock that is held elsewhere stops a run.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(already_running(&folders.results, None));
        }
        let claim = Claim::take(&folders.results, notify)?;
        remove_drafts(&folders.results);
        remove_drafts(&folders.plots);
        Ok(Self { claim, file })
    }

    pub fn holder(&self) -> Holder {
        self.claim.holder()
    }

    /// Renames both folders to `NAME.old-N`.
    pub fn move_aside(self, folders: &Folders, notify: &dyn Fn(String)) -> Result<()> {
        // Windows renames no folder in which a file is open. The claim alone guards it meanwhile.
        let Self { mut claim, file } = self;
        claim.stop_heart();
        drop(file);
        move_aside(folders, |results| claim.move_to(results), notify)
    }
}

//! The file `writer`, which says who is writing in a results folder.
//!
//! On Lustre with `localflock` and NFS with `nolock`, a lock holds on one node only. So the writer
//! also keeps changing this file, and a newcomer watches it. No clocks are compared.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use crate::base::deadline;
use crate::base::error::{Error, Locate, Result, bail, excerpt};
use crate::base::system::ProcessId;

const FILE_NAME: &str = "writer";
const BEAT: Duration = Duration::from_millis(500);
/// A writer that is silent for this long has crashed or is suspended, and loses the folder.
const PATIENCE: Duration = Duration::from_secs(10);
const GLANCE: Duration = Duration::from_millis(100);
const LARGEST_FILE: u64 = 4096;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Owner {
    #[serde(flatten)]
    process: ProcessId,
    /// It tells two runs of one process apart.
    since: SystemTime,
}

#[derive(Serialize, Deserialize)]
struct Content {
    owner: Owner,
    beats: u64,
}

/// Who has the folder, as its writer sees it.
pub enum Holder {
    Us,
    Nobody,
    Another,
}

pub struct Claim {
    path: PathBuf,
    owner: Owner,
    /// Dropping the sender ends the thread.
    heart: Option<(Sender<()>, JoinHandle<()>)>,
}

/// The file is opened anew each time, which makes NFS ask its server.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_from(&File::open(path)?)
}

fn read_from(file: &File) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    file.take(LARGEST_FILE).read_to_end(&mut text)?;
    Ok(text)
}

fn owner_in(text: &[u8]) -> Option<Owner> {
    serde_json::from_slice::<Content>(text).ok().map(|content| content.owner)
}

/// The text never gets shorter, so it can be written over the last one.
fn write(mut file: &File, owner: &Owner, beats: u64) -> io::Result<()> {
    let text = serde_json::to_vec(&Content { owner: owner.clone(), beats })?;
    file.rewind()?;
    file.write_all(&text)
}

fn beat(path: &Path, owner: &Owner, beats: u64) -> io::Result<()> {
    let file = File::options().read(true).write(true).open(path)?;
    if owner_in(&read_from(&file)?).as_ref() == Some(owner) {
        write(&file, owner, beats)?;
    }
    Ok(())
}

fn describe(text: &[u8]) -> String {
    match owner_in(text) {
        Some(Owner { process, .. }) => {
            format!("process {} on {}", process.pid, excerpt(&process.host))
        }
        None => "an unknown process".into(),
    }
}

pub fn already_running(folder: &Path, process: Option<&str>) -> Error {
    let named = process.map(|process| format!(", as {process}")).unwrap_or_default();
    Error::new(format_args!(
        "another toral is already running in {}{named}; wait for it, or choose another --out",
        folder.display()
    ))
}

/// Removes the file of a writer that has gone, and refuses if it is still there.
fn outwait(path: &Path, folder: &Path, notify: &dyn Fn(String)) -> Result<()> {
    let look = || match read(path) {
        Err(fault) if fault.kind() == io::ErrorKind::NotFound => Ok(None),
        text => text.map(Some).in_file(path),
    };
    let Some(first) = look()? else { return Ok(()) };
    let has_ended = owner_in(&first).is_some_and(|owner| owner.process.has_ended());
    let start = Instant::now();
    let mut is_announced = false;
    while !has_ended && start.elapsed() < PATIENCE {
        thread::sleep(GLANCE);
        deadline::check();
        let Some(text) = look()? else { return Ok(()) };
        if text != first {
            return Err(already_running(folder, Some(&describe(&text))));
        }
        if !is_announced && start.elapsed() > 3 * BEAT {
            is_announced = true;
            notify(format!(
                "{} was left open by {}. Waiting {} s for a sign that it still runs.",
                folder.display(),
                describe(&first),
                PATIENCE.as_secs()
            ));
        }
    }
    match fs::remove_file(path) {
        Err(fault) if fault.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed.in_file(path),
    }
}

impl Claim {
    pub fn take(folder: &Path, notify: &dyn Fn(String)) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        let owner = Owner { process: ProcessId::own(), since: SystemTime::now() };
        let file = loop {
            match File::create_new(&path) {
                Err(fault) if fault.kind() == io::ErrorKind::AlreadyExists => {
                    if path.is_symlink() {
                        bail!("{} is a link, and toral needs that name; remove it", path.display());
                    }
                    outwait(&path, folder, notify)?;
                }
                created => break created.in_file(&path)?,
            }
        };
        if let Err(cause) = write(&file, &owner, 0) {
            fs::remove_file(&path).ok();
            return Err(cause).in_file(&path);
        }
        let mut claim = Self { path, owner, heart: None };
        claim.start_heart()?;
        Ok(claim)
    }

    fn start_heart(&mut self) -> Result<()> {
        let (sender, stop) = mpsc::channel::<()>();
        let path = self.path.clone();
        let owner = self.owner.clone();
        let keep_beating = move || {
            let mut beats = 0;
            while stop.recv_timeout(BEAT) == Err(RecvTimeoutError::Timeout) {
                beats += 1;
                // A missed beat is harmless, and the writer asks for itself who has the folder.
                beat(&path, &owner, beats).ok();
            }
        };
        let thread = thread::Builder::new().spawn(keep_beating).at("cannot start a thread")?;
        self.heart = Some((sender, thread));
        Ok(())
    }

    /// Afterwards the claim opens no file in the folder. It stays good for `PATIENCE`.
    pub fn stop_heart(&mut self) {
        if let Some((sender, thread)) = self.heart.take() {
            drop(sender);
            thread.join().ok();
        }
    }

    /// Follows a folder that was renamed.
    pub fn move_to(&mut self, folder: &Path) {
        self.path = folder.join(FILE_NAME);
    }

    /// A file that cannot be read, as in the middle of a beat, is no sign of another writer.
    pub fn holder(&self) -> Holder {
        match read(&self.path).map(|text| owner_in(&text)) {
            Err(fault) if fault.kind() == io::ErrorKind::NotFound => Holder::Nobody,
            Ok(Some(owner)) if owner != self.owner => Holder::Another,
            _ => Holder::Us,
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.stop_heart();
        if read(&self.path).is_ok_and(|text| owner_in(&text).as_ref() == Some(&self.owner)) {
            fs::remove_file(&self.path).ok();
        }
    }
}

//! Where commands write: standard output for results, standard error for the rest, or a file.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Status;
use crate::error::{Locate, Result, bail};
use crate::formats::Format;
use crate::store::replace_file;
use crate::{Algebra, Unmatched};

pub fn note(message: String) {
    writeln!(io::stderr(), "{message}").ok();
}

pub fn print(text: impl Display) -> Result<()> {
    to_stream(io::stdout().lock(), |out| writeln!(out, "{text}")).at("standard output")
}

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

/// The file that a path names, unless it stands for standard output.
pub fn file_of(path: &Path) -> Option<&Path> {
    Some(path).filter(|&path| path != Path::new("-") && path != Path::new("/dev/stdout"))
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

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["json", "gap", "magma"]).map(|name| Format::named(&name))
}

#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file, or to standard output if it is -
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The syntax to write [default: gap for .g, magma for .m, otherwise json]
    #[arg(long, ignore_case = true, value_parser = format_parser())]
    pub format: Option<Format>,
}

impl Destination {
    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().and_then(file_of)
    }

    /// Whether the answer is wanted in words, for a reader.
    pub fn is_readable(&self) -> bool {
        self.output.is_none() && self.format.is_none()
    }

    /// Says why there is no answer. Nothing but an answer goes where a program expects one.
    pub fn report(&self, algebra: &Algebra, unmatched: &Unmatched) -> Result<Status> {
        let field = format!("field: {}", algebra.field());
        let lines = [field.as_str(), unmatched.invariants(), &format!("verdict: {unmatched}.")];
        let report =
            lines.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
        if self.is_readable() || self.file().is_some() {
            print(report)?;
        } else {
            note(report);
        }
        Ok(Status::Negative)
    }

    /// Catches a mistyped path before the work, and one that would overwrite the input.
    pub fn check(&self, input: Option<&Path>) -> Result<()> {
        let Some(path) = self.file() else { return Ok(()) };
        check_path(path)?;
        if path.is_file()
            && input.is_some_and(|input| input.canonicalize().ok() == path.canonicalize().ok())
        {
            bail!("-o {} would overwrite the algebra", path.display());
        }
        Ok(())
    }

    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn Write, Format) -> io::Result<()>,
    ) -> Result<()> {
        let format = self.format.unwrap_or_else(|| {
            Format::named(
                &self.file().and_then(Path::extension).unwrap_or_default().to_string_lossy(),
            )
        });
        write_to(self.file(), |out| write(out, format))
    }
}

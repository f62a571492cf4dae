//! Where commands write: standard output for results, standard error for the rest, or a file.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Status, signals};
use crate::api::output::{check_apart, check_path, write_to};
use crate::api::{Algebra, Unmatched};
use crate::base::error::Result;
use crate::formats::Format;
use crate::harness::store::is_stream;

pub fn note(message: String) {
    writeln!(io::stderr(), "{message}").ok();
}

pub fn warn(message: String) {
    note(format!("warning: {message}"));
}

pub fn print(text: impl Display) -> Result<()> {
    write_to(None, |out| writeln!(out, "{text}"))
}

/// The file that a path names, unless it stands for standard output.
pub fn file_of(path: &Path) -> Option<&Path> {
    Some(path).filter(|&path| path != Path::new("-") && path != Path::new("/dev/stdout"))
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

    /// Catches a mistyped path before the work.
    pub fn check(&self) -> Result<()> {
        self.file().map_or(Ok(()), check_path)
    }

    /// Refuses to overwrite the file `input`, whose content is `text`.
    pub fn check_apart(&self, input: &Path, text: &[u8]) -> Result<()> {
        self.file().map_or(Ok(()), |path| check_apart(path, input, text))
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
        save(self.file(), |out| write(out, format))
    }
}

/// [`write_to`], where Ctrl-C first removes the unfinished file.
pub fn save(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    if file.is_none_or(is_stream) {
        return write_to(file, write);
    }
    let (written, is_interrupted) = signals::deferring(|| {
        write_to(file, |out| {
            let mut out = BufWriter::with_capacity(1 << 16, UntilInterrupted(out));
            write(&mut out).and_then(|()| out.flush())
        })
    })?;
    if is_interrupted {
        signals::exit();
    }
    written
}

struct UntilInterrupted<'a>(&'a mut dyn Write);

impl Write for UntilInterrupted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if signals::is_pending() {
            Err(io::Error::other("interrupted"))
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

//! One run of a program: its files, its command, its limits and its answer.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::children::Family;
use super::output::Listener;
use super::{Definition, Ending};
use crate::base::error::{Locate, Result};
use crate::base::{deadline, text};
use crate::formats::{Coordinates, write_algebra};
use crate::math::lie::Table;
use crate::solve::search::Failure;

const SHORTEST_PAUSE: Duration = Duration::from_micros(200);
const LONGEST_PAUSE: Duration = Duration::from_millis(20);
/// The run hears of a signal within this time.
const SIGNAL_DELAY: Duration = Duration::from_millis(300);

/// The files of an attempt, in a folder whose name is random.
struct Files {
    folder: tempfile::TempDir,
    algebra: PathBuf,
    torus: PathBuf,
    /// In bytes. A basis of all of L takes less.
    largest_answer: u64,
}

impl Files {
    fn new(definition: &Definition, table: &Table) -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix("toral-").rand_bytes(12).tempdir()?;
        let path = |stem: &str| folder.path().join(stem).with_extension(definition.format.ending());
        let (algebra, torus) = (path("algebra"), path("torus"));
        let mut out = BufWriter::new(File::create(&algebra)?);
        let coordinates = Coordinates::standard(table.field());
        write_algebra(&mut out, table, &coordinates, definition.format.format())?;
        out.flush()?;
        let largest_answer = (16 << 20) + 64 * (table.dim().pow(2) * table.field().degree()) as u64;
        Ok(Self { folder, algebra, torus, largest_answer })
    }

    fn is_flooded(&self) -> bool {
        fs::metadata(&self.torus).is_ok_and(|file| file.len() > self.largest_answer)
    }

    /// The answer of a program that claims one. What is wrong with its file joins `said`.
    fn answer(&self, said: &mut String) -> std::result::Result<Vec<u8>, Failure> {
        // To open a pipe would wait for ever.
        if !self.torus.is_file() {
            return Err(Failure::NoAnswer);
        }
        text::read(&self.torus, self.largest_answer).map_err(|cause| {
            *said += &format!("\n{cause}");
            Failure::MalformedAnswer
        })
    }

    /// Without the random name, which would make equal rows differ.
    fn left_out_of(&self, said: &str) -> String {
        said.replace(&*self.folder.path().join("").to_string_lossy(), "")
    }
}

fn command(definition: &Definition, folder: &Path, files: &Files, seed: u32) -> Command {
    let filled = |word: &String| {
        word.replace("{seed}", &seed.to_string())
            .replace("{algebra}", &files.algebra.to_string_lossy())
            .replace("{torus}", &files.torus.to_string_lossy())
    };
    let program = definition.command.first().map_or("", String::as_str);
    // Systems differ on whether a relative path starts from the new folder.
    let is_path = program.contains(std::path::is_separator);
    let mut command = Command::new(if is_path { folder.join(program) } else { program.into() });
    command.args(definition.command.iter().skip(1).map(filled));
    command.current_dir(folder).env("PWD", folder);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// It is an error if the program cannot be started or watched.
pub fn call(
    definition: &Definition,
    folder: &Path,
    table: &Table,
    seed: u32,
    limit: Duration,
) -> Result<Ending> {
    let files = Files::new(definition, table).at("cannot write the algebra to a temporary file")?;
    let mut command = command(definition, folder, &files, seed);
    let place = format!("cannot start {:?}", command.get_program());
    let mark = files.folder.path().file_name().unwrap_or_default().to_string_lossy();
    let mut family = Family::start(&mut command, &mark).at(&place)?;
    let errors = Listener::to(Box::new(family.leader.stderr.take().expect("it is piped")));
    let output = Listener::to(Box::new(family.leader.stdout.take().expect("it is piped")));
    let (errors, output) = (errors.at(&place)?, output.at(&place)?);
    let is_flooded = || errors.is_flooded() || output.is_flooded() || files.is_flooded();
    let status = wait(&mut family, limit, &is_flooded).at("cannot wait for the program")?;
    let processor_time = family.end();
    // GAP and Magma print some of their errors on standard output.
    let [errors, output] = [errors.end(), output.end()];
    let mut said = if errors.trim().is_empty() { output } else { errors };
    let answer = match status.map(|status| (status, status.code())) {
        Err(failure) => Err(failure),
        Ok(_) if files.is_flooded() => Err(Failure::OutputFlood),
        Ok((_, Some(0))) => files.answer(&mut said),
        Ok((_, Some(1))) => Err(Failure::GaveUp),
        Ok((status, _)) => {
            allow_for_shared_signal(status);
            said += &format!("\n{status}");
            Err(Failure::Crashed)
        }
    };
    Ok(Ending { answer, processor_time, said: files.left_out_of(&said) })
}

/// The exit status, or why the program must be ended.
fn wait(
    family: &mut Family,
    limit: Duration,
    is_flooded: &dyn Fn() -> bool,
) -> io::Result<std::result::Result<ExitStatus, Failure>> {
    let began = Instant::now();
    loop {
        deadline::check();
        match family.status()? {
            _ if is_flooded() => return Ok(Err(Failure::OutputFlood)),
            Some(status) => return Ok(Ok(status)),
            None if began.elapsed() >= limit => return Ok(Err(Failure::Timeout)),
            None => std::thread::sleep((began.elapsed() / 16).clamp(SHORTEST_PAUSE, LONGEST_PAUSE)),
        }
    }
}

/// A batch system signals every process of a job. That is an interrupt, and must not become a row.
fn allow_for_shared_signal(status: ExitStatus) {
    #[cfg(unix)]
    let is_shared = {
        use signal_hook::consts::{SIGINT, SIGTERM};
        matches!(std::os::unix::process::ExitStatusExt::signal(&status), Some(SIGINT | SIGTERM))
    };
    // This is STATUS_CONTROL_C_EXIT.
    #[cfg(windows)]
    let is_shared = status.code() == Some(0xC000_013A_u32.cast_signed());
    if is_shared {
        std::thread::sleep(SIGNAL_DELAY);
        deadline::check();
    }
}

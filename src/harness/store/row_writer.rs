//! Writes trials as rows of `trials.csv`.

use std::cell::RefCell;
use std::fmt::{self, Write as _};
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::row::{INSTANCE_LENGTH, Row, instance_name};
use super::{Counters, Trial, spreadsheet_safe};
use crate::harness::config::Cell;

/// Nanoseconds, written as seconds with all nine decimals.
struct Seconds(u64);

impl Serialize for Seconds {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut text = [b'.'; 21];
        let (mut start, mut rest) = (text.len(), self.0);
        while rest > 0 || text.len() - start < 11 {
            start -= 1;
            if text.len() - start != 10 {
                text[start] = b'0' + (rest % 10) as u8;
                rest /= 10;
            }
        }
        out.serialize_bytes(&text[start..])
    }
}

/// What the rows of a cell share.
struct Shared {
    cell: Cell,
    experiment: String,
    algebra: String,
    disabled_cases: String,
    recognition_version: String,
    rank: u64,
    dim: u64,
}

impl Shared {
    fn of(cell: &Cell) -> Self {
        let [experiment, algebra, .., disabled_cases, _, recognition_version] = cell.key_fields();
        Self {
            cell: cell.clone(),
            experiment: spreadsheet_safe(&experiment).into(),
            algebra: spreadsheet_safe(&algebra).into(),
            disabled_cases,
            recognition_version,
            rank: cell.rank() as u64,
            dim: cell.dim() as u64,
        }
    }

    fn row<'a>(&'a self, trial: &Trial, lists: &'a Lists) -> Row<'a, u64, Seconds> {
        let cell = &self.cell;
        let [build_s, solve_s, verify_s] = trial.nanoseconds.map(Seconds);
        let [a, b, c, d, e, f] = Counters::COLUMNS.map(|name| trial.counters.get(name));
        Row {
            experiment: &self.experiment,
            root_datum: &self.algebra,
            rank: self.rank,
            dim: self.dim,
            p: cell.field.characteristic(),
            k: cell.field.degree() as u64,
            algorithm: cell.algorithm.name(),
            trial: trial.number,
            seed: trial.seed,
            outcome: trial.outcome.name(),
            attempts: trial.attempts,
            torus_dim: trial.torus_dim,
            build_s,
            solve_s,
            verify_s,
            failed_attempts: &lists.failed_attempts,
            tries_per_level: &lists.tries,
            reached_a: a.reached,
            reached_b: b.reached,
            reached_c: c.reached,
            reached_d: d.reached,
            reached_e: e.reached,
            reached_f: f.reached,
            accepted_a: a.accepted,
            accepted_b: b.accepted,
            accepted_c: c.accepted,
            accepted_d: d.accepted,
            accepted_e: e.accepted,
            accepted_f: f.accepted,
            max_tries: cell.max_tries.into(),
            disabled_cases: &self.disabled_cases,
            basis: cell.experiment.basis.name(),
            algorithm_version: cell.version.into(),
            counters: &lists.counters,
            recognition_version: &self.recognition_version,
            instance: str::from_utf8(&lists.instance).unwrap_or_default(),
            error_output: &lists.error_output,
            eigenspaces: trial.eigenspaces.map(|seen| seen.count),
            first_eigenspace_dim: trial.eigenspaces.map(|seen| seen.first_dim),
            cartan_s: trial.cartan_ns.map(Seconds),
        }
    }
}

/// The columns that are spelt anew for each trial.
#[derive(Default)]
struct Lists {
    failed_attempts: String,
    tries: String,
    counters: String,
    instance: [u8; INSTANCE_LENGTH],
    error_output: String,
}

impl Lists {
    fn fill(&mut self, cell: &Cell, trial: &Trial) -> fmt::Result {
        let Self { failed_attempts, tries, counters, instance, error_output } = self;
        *error_output = spreadsheet_safe(&trial.error_output).into();
        *instance = instance_name(cell.instance(trial.number));
        let before = |index: usize| if index == 0 { "" } else { "|" };
        failed_attempts.clear();
        for (index, (reason, dim)) in trial.failed_attempts.iter().enumerate() {
            write!(failed_attempts, "{}{}:{dim}", before(index), reason.name())?;
        }
        tries.clear();
        for (index, levels) in trial.tries.split(|&tries| tries == 0).enumerate() {
            write!(tries, "{}{}", before(index), levels.first().unwrap_or(&0))?;
            levels.iter().skip(1).try_for_each(|level| write!(tries, "+{level}"))?;
        }
        counters.clear();
        for (index, (name, count)) in trial.counters.others().enumerate() {
            write!(counters, "{}{name}:{}/{}", before(index), count.accepted, count.reached)?;
        }
        Ok(())
    }
}

pub struct RowWriter<W: Write> {
    csv: csv::Writer<W>,
    cells: Vec<Shared>,
    lists: Lists,
}

impl<W: Write> RowWriter<W> {
    /// It writes no header.
    pub fn new(out: W, cells: &[Cell]) -> Self {
        let mut builder = csv::WriterBuilder::new();
        // This makes csv quote a semicolon, which would split a name in some locales.
        builder.has_headers(false).comment(Some(b';'));
        let cells = cells.iter().map(Shared::of).collect();
        Self { csv: builder.from_writer(out), cells, lists: Lists::default() }
    }

    pub fn write(&mut self, cell: usize, trial: &Trial) -> io::Result<()> {
        self.lists.fill(&self.cells[cell].cell, trial).map_err(io::Error::other)?;
        let written = self.csv.serialize(self.cells[cell].row(trial, &self.lists));
        // The caller tells a full disk or a closed pipe by its kind.
        written.map_err(|fault| match fault.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.csv.flush()
    }
}

/// Rows in memory, which can be taken while csv holds on to the writer.
#[derive(Default)]
pub struct Batch(RefCell<Vec<u8>>);

impl Write for Batch {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.get_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl RowWriter<Batch> {
    /// The rows that were written since the last call.
    pub fn take_text(&mut self) -> io::Result<Vec<u8>> {
        self.flush()?;
        Ok(self.csv.get_ref().0.take())
    }
}

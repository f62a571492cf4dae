//! A results folder in memory: its manifest, and a tally for each cell.

use std::io::{self, Write};
use std::path::Path;

use super::contradiction::Contradictions;
use super::row::header;
use super::row_writer::RowWriter;
use super::trial_set::TrialSet;
use super::{Manifest, RowReader, Stop, Tally, Trial};
use crate::base::error::{Locate, Result, bail};
use crate::base::system::allowance::filled;
use crate::harness::config::Cell;

#[derive(Clone)]
pub struct Results {
    pub manifest: Manifest,
    pub cells: Vec<Cell>,
    pub tallies: Vec<Tally>,
    /// Data rows in `trials.csv`, repeated ones included.
    pub rows: u64,
    /// Whether a last line that a crash cut off was left out.
    pub torn: bool,
    /// Whether a crash left NUL bytes in place of some rows.
    pub has_gaps: bool,
    /// Whether another program has changed how some rows are written.
    pub is_reworded: bool,
    /// Rows that are in no tally.
    pub contradictions: Contradictions,
}

impl Results {
    pub fn empty(manifest: Manifest) -> Result<Self> {
        let cells = manifest.cells()?;
        Ok(Self {
            manifest,
            tallies: filled(Tally::default(), cells.len()),
            cells,
            rows: 0,
            torn: false,
            has_gaps: false,
            is_reworded: false,
            contradictions: Contradictions::default(),
        })
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let mut results = Self::empty(Manifest::read(folder)?).in_file(&folder.join("run.json"))?;
        let mut reader = RowReader::of_folder(folder, &results.manifest, &results.cells)?;
        while let Some(cell) = reader.next_sound_row()? {
            results.tallies[cell].add(&results.cells[cell], &reader.trial, reader.rows);
        }
        (results.rows, results.torn) = (reader.rows, reader.torn);
        results.has_gaps = reader.gaps() > 0;
        results.is_reworded = reader.is_reworded();
        results.contradictions = reader.contradictions;
        results.review();
        Ok(results)
    }

    /// Works out what follows from all the stored rows.
    pub(super) fn review(&mut self) {
        Tally::note_rounding(&mut self.tallies);
        for (cell, tally) in self.cells.iter().zip(&mut self.tallies) {
            tally.review(&cell.experiment, self.manifest.shard.is_some());
        }
    }

    /// Counts a new row.
    pub fn add(&mut self, cell: usize, trial: &Trial) {
        let (own, tally) = (&self.cells[cell], &mut self.tallies[cell]);
        self.rows += 1;
        tally.add(own, trial, self.rows);
        tally.apply_rules(&own.experiment, self.manifest.shard.is_some());
    }

    /// The rows of a folder, or else its summary.
    pub fn read_or_summary(folder: &Path) -> Result<Self> {
        let summary = folder.join("summary.csv");
        if folder.join("trials.csv").exists() || !summary.exists() {
            return Self::read_existing(folder);
        }
        let mut results = Self::empty(Manifest::read(folder)?).in_file(&folder.join("run.json"))?;
        results.read_summary(&summary)?;
        Ok(results)
    }

    pub fn is_summarised(&self) -> bool {
        self.tallies.iter().any(|tally| tally.summarised.is_some())
    }

    /// The same, for a folder that must have rows.
    pub fn read_existing(folder: &Path) -> Result<Self> {
        let results = Self::read(folder)?;
        let rows = folder.join("trials.csv");
        if !rows.exists() {
            bail!(
                "{} is missing, and this needs its rows; only `table`, `plot` and `compare` can use summary.csv",
                rows.display()
            );
        }
        Ok(results)
    }

    /// Writes the rows of `folder` that count, each once and in toral's own form.
    pub fn write_trials(&self, folder: &Path, out: &mut dyn Write) -> io::Result<()> {
        let mut seen = vec![TrialSet::default(); self.cells.len()];
        let is_new = |cell: usize, trial: u64| seen[cell].insert(trial);
        copy_sound_rows(&folder.join("trials.csv"), &self.cells, is_new, out)
    }

    /// Whether the file must be rewritten before rows are added to it.
    pub fn is_damaged(&self) -> bool {
        self.has_gaps || self.is_reworded || self.contradictions.count > 0
    }

    /// The cells that have rows.
    pub fn measured(&self) -> impl Iterator<Item = (&Cell, &Tally)> {
        self.cells.iter().zip(&self.tallies).filter(|(_, tally)| tally.trials > 0)
    }

    pub fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.tallies.iter().map(count).fold(0, u64::saturating_add)
    }

    /// The trials that count, each once however many rows it has.
    pub fn trials(&self) -> u64 {
        self.total(|tally| tally.trials)
    }

    pub fn solve_seconds(&self) -> f64 {
        self.tallies.iter().map(|tally| tally.seconds()[1]).sum()
    }

    /// Whether every cell has all the trials of an unsharded run.
    pub fn is_complete(&self) -> bool {
        self.cells.iter().zip(&self.tallies).enumerate().all(|(index, (cell, tally))| {
            let wanted = cell.wanted_trials().min(self.last_wanted(index));
            let done = tally.done.iter().take_while(|&trial| trial <= wanted).count();
            done as u64 == wanted
        })
    }

    /// The trial at which a cell stopped, if it has. Earlier ones that were lost are still wanted.
    pub fn last_wanted(&self, cell: usize) -> u64 {
        if self.has_stopped(cell) { self.tallies[cell].done.last() } else { u64::MAX }
    }

    /// Whether a cell has met a rule.
    pub fn has_stopped(&self, cell: usize) -> bool {
        self.tallies[cell].watch.has_stopped()
    }

    /// For each cell, why it has no more trials.
    pub fn stop_reasons(&self) -> Vec<&'static str> {
        let reason = |((cell, tally), missing): ((&Cell, &Tally), u64)| match tally.watch.stop {
            _ if missing > 0 && self.manifest.budget_spent => "budget",
            _ if missing > 0 => "unfinished",
            Some(stop) => Stop::name(stop),
            None if cell.wanted_trials() == 0 && tally.trials < cell.experiment.trials => {
                "unfinished"
            }
            None => "trials",
        };
        self.cells.iter().zip(&self.tallies).zip(self.missing()).map(reason).collect()
    }
}

/// Writes a header, and the sound rows of a file that `keep` takes, given their cell and number.
pub fn copy_sound_rows(
    path: &Path,
    cells: &[Cell],
    mut keep: impl FnMut(usize, u64) -> bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut reader = RowReader::open(path, cells).map_err(io::Error::other)?;
    out.write_all(header().as_bytes())?;
    let mut writer = RowWriter::new(out, cells);
    while let Some(cell) = reader.next_sound_row().map_err(io::Error::other)? {
        if keep(cell, reader.trial.number) {
            writer.write(cell, &reader.trial)?;
        }
    }
    writer.flush()
}

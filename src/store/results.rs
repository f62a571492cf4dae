//! A results folder in memory: its manifest, and a tally for each cell.

use std::path::Path;

use super::contradiction::Contradictions;
use super::{Manifest, RowReader, Tally};
use crate::config::Cell;
use crate::error::{Locate, Result, bail};

pub struct Results {
    pub manifest: Manifest,
    pub cells: Vec<Cell>,
    pub tallies: Vec<Tally>,
    /// Data rows in `trials.csv`, repeated ones included.
    pub rows: u64,
    /// Whether a last line that a crash cut off was left out.
    pub torn: bool,
    /// Rows that are in no tally.
    pub contradictions: Contradictions,
}

impl Results {
    pub fn empty(manifest: Manifest) -> Result<Self> {
        let cells = manifest.cells()?;
        Ok(Self {
            manifest,
            tallies: vec![Tally::default(); cells.len()],
            cells,
            rows: 0,
            torn: false,
            contradictions: Contradictions::default(),
        })
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let mut results = Self::empty(Manifest::read(folder)?).in_file(&folder.join("run.json"))?;
        let mut reader = RowReader::of_folder(folder, &results.manifest, &results.cells)?;
        while let Some(cell) = reader.next_sound_row()? {
            results.tallies[cell].add(&reader.trial, reader.rows);
        }
        (results.rows, results.torn) = (reader.rows, reader.torn);
        results.contradictions = reader.contradictions;
        Ok(results)
    }

    /// The same, for a folder that must have rows.
    pub fn read_existing(folder: &Path) -> Result<Self> {
        let results = Self::read(folder)?;
        let rows = folder.join("trials.csv");
        if !rows.exists() {
            bail!("{} is missing, and tables and figures are built from it", rows.display());
        }
        Ok(results)
    }

    /// The cells that have rows.
    pub fn measured(&self) -> impl Iterator<Item = (&Cell, &Tally)> {
        self.cells.iter().zip(&self.tallies).filter(|(_, tally)| tally.trials > 0)
    }

    pub fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.tallies.iter().map(count).fold(0, u64::saturating_add)
    }

    pub fn solve_seconds(&self) -> f64 {
        self.tallies.iter().map(|tally| tally.seconds()[1]).sum()
    }

    /// Whether every cell has all the trials of an unsharded run.
    pub fn is_complete(&self) -> bool {
        self.cells.iter().zip(&self.tallies).enumerate().all(|(index, (cell, tally))| {
            let wanted = cell.wanted_trials();
            let done = tally.done.iter().take_while(|&trial| trial <= wanted).count();
            self.has_stopped(index) || done as u64 == wanted
        })
    }

    /// Whether a cell has met its `stop_after_failures`.
    pub fn has_stopped(&self, cell: usize) -> bool {
        self.cells[cell]
            .experiment
            .stop_after_failures
            .is_some_and(|limit| self.tallies[cell].unsolved() >= limit)
    }
}

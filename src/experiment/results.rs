//! A results folder in memory: its manifest, and a tally for each cell.

use std::path::Path;

use super::shard::Share;
use super::{Cell, Manifest, RowReader, Shard, Tally};
use crate::error::{Locate, Result};

pub struct Results {
    pub manifest: Manifest,
    pub cells: Vec<Cell>,
    pub tallies: Vec<Tally>,
    /// Data rows in `trials.csv`, repeated ones included.
    pub rows: u64,
    /// Whether a last line that a crash cut off was left out.
    pub torn: bool,
}

impl Results {
    pub fn empty(manifest: Manifest) -> Result<Self> {
        let cells = manifest.config.cells()?;
        Ok(Self {
            manifest,
            tallies: vec![Tally::default(); cells.len()],
            cells,
            rows: 0,
            torn: false,
        })
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let mut results = Self::empty(Manifest::read(folder)?).in_file(&folder.join("run.json"))?;
        let mut reader = RowReader::open(&folder.join("trials.csv"), &results.cells)?;
        while let Some(cell) = reader.next_row()? {
            results.tallies[cell].add(&reader.trial, reader.rows);
        }
        (results.rows, results.torn) = (reader.rows, reader.torn);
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

    /// What a reader of the numbers must know.
    pub fn warnings(&self) -> Vec<String> {
        let (panics, rejected) =
            (self.total(|tally| tally.panics), self.total(|tally| tally.rejected));
        let (missing, repeated) =
            (self.missing().iter().sum::<u64>(), self.rows - self.total(|tally| tally.trials));
        let machines = self.manifest.describe_machines();
        let warnings = [
            (
                panics > 0,
                format!(
                    "{panics} trials PANICKED. That is a fault in toral; their rows keep the seeds."
                ),
            ),
            (rejected > 0, format!("The verifier REJECTED the answers of {rejected} trials.")),
            (missing > 0, format!("The run is incomplete: up to {missing} trials are missing.")),
            (self.torn, "The last line of trials.csv is cut off, and was left out.".into()),
            (
                repeated > 0,
                format!("{repeated} rows repeat an earlier trial, and were counted once."),
            ),
            (
                self.manifest.machines().count() > 1,
                format!("The times come from different processors or kernels: {machines}."),
            ),
        ];
        warnings.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
    }

    pub(super) fn shares(&self) -> Vec<Share> {
        self.manifest.shard.unwrap_or(Shard::WHOLE).shares(&self.cells)
    }

    /// Whether a cell has met its `stop_after_failures`.
    pub(super) fn has_stopped(&self, cell: usize) -> bool {
        self.cells[cell]
            .experiment
            .stop_after_failures
            .is_some_and(|limit| self.tallies[cell].failures() >= limit)
    }

    /// For each cell, the most trials that this folder still lacks.
    pub fn missing(&self) -> Vec<u64> {
        let lacking = |(cell, share): (usize, &Share)| {
            let done = || {
                self.tallies[cell].done.iter().filter(|&trial| share.contains(trial)).count() as u64
            };
            if self.has_stopped(cell) { 0 } else { share.count() - done() }
        };
        self.shares().iter().enumerate().map(lacking).collect()
    }
}

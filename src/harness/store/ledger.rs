//! Appends finished trials to `trials.csv`, and counts them.

use std::collections::BTreeMap;

use super::row_writer::{Batch, RowWriter};
use super::{Results, RowFile, Trial};
use crate::base::error::{Error, Result};

/// Consecutive trials of one cell.
pub struct Finished {
    pub cell: usize,
    /// The trial of the cell that this run handed out just before these, or 0.
    pub after: u64,
    pub trials: Vec<Trial>,
}

pub struct Ledger {
    pub results: Results,
    pub file: RowFile,
    writer: RowWriter<Batch>,
    /// The last trial of each cell that this run wrote.
    written_to: Vec<u64>,
    /// Trials that wait for earlier ones, by cell and `after`.
    waiting: BTreeMap<(usize, u64), Vec<Trial>>,
}

impl Ledger {
    pub fn new(file: RowFile, results: Results) -> Self {
        Self {
            file,
            writer: RowWriter::new(Batch::default(), &results.cells),
            written_to: vec![0; results.cells.len()],
            waiting: BTreeMap::new(),
            results,
        }
    }

    /// One write takes them all. After an error the tallies may count more than the file holds.
    pub fn record(&mut self, all: Vec<Finished>) -> Result<()> {
        all.into_iter().try_for_each(|finished| self.take(finished))?;
        self.file.append(&self.writer.take_text().map_err(Error::of_io)?)
    }

    /// A cell that a rule may stop is written in trial order, so threads cannot matter.
    fn take(&mut self, Finished { cell, after, trials }: Finished) -> Result<()> {
        if !self.results.cells[cell].experiment.may_stop() {
            return self.count(cell, &trials);
        }
        self.waiting.insert((cell, after), trials);
        while let Some(trials) = self.waiting.remove(&(cell, self.written_to[cell])) {
            self.count(cell, &trials)?;
        }
        if self.results.has_stopped(cell) {
            let last = self.results.last_wanted(cell);
            self.waiting.retain(|&(other, after), _| other != cell || after < last);
        }
        Ok(())
    }

    fn count(&mut self, cell: usize, trials: &[Trial]) -> Result<()> {
        for trial in trials {
            if trial.number > self.results.last_wanted(cell) {
                break;
            }
            self.writer.write(cell, trial).map_err(Error::of_io)?;
            self.results.add(cell, trial);
            self.written_to[cell] = trial.number;
        }
        Ok(())
    }
}

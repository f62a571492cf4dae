//! Appends finished trials to `trials.csv`, and counts exactly those that were written.

use std::collections::BTreeMap;

use super::row_writer::{Batch, RowWriter};
use super::{Outcome, Results, RowFile, Trial};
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

    /// A cell that stops at its N-th failure is written in trial order, so threads cannot matter.
    pub fn record(&mut self, Finished { cell, after, trials }: Finished) -> Result<()> {
        let Some(limit) = self.results.cells[cell].experiment.stop_after_failures else {
            return self.append(cell, &trials);
        };
        self.waiting.insert((cell, after), trials);
        while let Some(trials) = self.waiting.remove(&(cell, self.written_to[cell])) {
            let mut failures = self.results.tallies[cell].unsolved();
            let last_stored = self.results.tallies[cell].done.last();
            let before_stop = |trial: &&Trial| {
                let wanted = failures < limit || trial.number < last_stored;
                failures += u64::from(trial.outcome != Outcome::Success);
                wanted
            };
            self.append(cell, &trials[..trials.iter().take_while(before_stop).count()])?;
        }
        if self.results.has_stopped(cell) {
            let last = self.results.last_wanted(cell);
            self.waiting.retain(|&(other, after), _| other != cell || after < last);
        }
        Ok(())
    }

    fn append(&mut self, cell: usize, trials: &[Trial]) -> Result<()> {
        self.file.append(&self.writer.text_of(cell, trials).map_err(Error::of_io)?)?;
        for trial in trials {
            self.results.rows += 1;
            self.results.tallies[cell].add(trial, self.results.rows);
            self.written_to[cell] = trial.number;
        }
        Ok(())
    }
}

//! Hands out the missing trials in batches, dearest cells first, within a memory budget.

use super::cost::dearest_first;
use super::shares::Share;
use super::stops::Stops;
use crate::harness::store::Results;

/// A batch is meant to take this long: enough to hide the lock, too little to leave a tail.
const BATCH_SECONDS: f64 = 0.02;
const LARGEST_BATCH: usize = 2000;

pub struct Batch {
    pub cell: usize,
    /// The trial of the cell that was handed out just before these, or 0.
    pub after: u64,
    pub trials: Vec<u64>,
}

pub enum Next {
    Run(Batch),
    /// What is left does not fit beside the trials that are running.
    Wait,
    Done,
}

#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub done: u64,
    pub left: u64,
    /// Whether `left` supposes that cells will meet their `stop_after_failures`.
    pub may_be_more: bool,
    /// The share of the estimated work that is done.
    pub fraction: f64,
}

pub struct Queue {
    /// The cells that may have trials left, dearest last.
    open: Vec<usize>,
    shares: Vec<Share>,
    handed_out_to: Vec<u64>,
    /// For each cell, the trials stored and the trials missing when the run began.
    at_start: Vec<(u64, u64)>,
    budget: u64,
    /// The memory that each worker holds.
    held: Vec<u64>,
}

impl Queue {
    pub fn new(results: &Results, workers: usize, budget: u64) -> Self {
        let at_start: Vec<(u64, u64)> =
            results.tallies.iter().map(|tally| tally.trials).zip(results.missing()).collect();
        Self {
            open: dearest_first(&results.cells)
                .into_iter()
                .rev()
                .filter(|&cell| at_start[cell].1 > 0)
                .collect(),
            shares: results.shares(),
            handed_out_to: vec![0; results.cells.len()],
            at_start,
            budget,
            held: vec![0; workers],
        }
    }

    /// The worker must let go of its tables unless it is given the same cell again.
    pub fn next(&mut self, worker: usize, results: &Results) -> Next {
        self.held[worker] = 0;
        let (held, budget): (u64, u64) = (self.held.iter().sum(), self.budget);
        let fits =
            |cell: &usize| held == 0 || held + results.cells[*cell].estimated_memory() <= budget;
        while let Some(place) = self.open.iter().rposition(fits) {
            let batch = self.take(self.open[place], results);
            if !batch.trials.is_empty() {
                self.held[worker] = results.cells[batch.cell].estimated_memory();
                return Next::Run(batch);
            }
            self.open.remove(place);
        }
        if self.open.is_empty() { Next::Done } else { Next::Wait }
    }

    fn take(&mut self, cell: usize, results: &Results) -> Batch {
        let (tally, after) = (&results.tallies[cell], self.handed_out_to[cell]);
        let seconds = match tally.trials {
            0 => 4.0 * results.cells[cell].estimated_seconds(),
            trials => tally.seconds().iter().sum::<f64>() / trials as f64,
        };
        let size = ((BATCH_SECONDS / seconds) as usize).clamp(1, LARGEST_BATCH);
        let last = results.last_wanted(cell);
        let in_share = self.shares[cell].trials_after(after).take_while(|&trial| trial <= last);
        let trials: Vec<u64> =
            in_share.filter(|&trial| !tally.done.contains(trial)).take(size).collect();
        self.handed_out_to[cell] = trials.last().copied().unwrap_or(after);
        Batch { cell, after, trials }
    }

    pub fn progress(&self, results: &Results) -> Progress {
        let (mut progress, mut work_done, mut work_left) = (Progress::default(), 0.0, 0.0);
        let stops = Stops::of(results);
        for (cell, &(stored, missing)) in self.at_start.iter().enumerate() {
            let (done, cost) =
                (results.tallies[cell].trials - stored, results.cells[cell].estimated_seconds());
            let most = if results.has_stopped(cell) { 0 } else { missing - done };
            let left = stops.trials_left(cell).map_or(most, |expected| expected.min(most));
            progress.may_be_more |= left < most;
            (progress.done, progress.left) = (progress.done + done, progress.left + left);
            (work_done, work_left) =
                (work_done + done as f64 * cost, work_left + left as f64 * cost);
        }
        Progress {
            fraction: if work_left > 0.0 { work_done / (work_done + work_left) } else { 1.0 },
            ..progress
        }
    }
}

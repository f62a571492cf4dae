//! Runs the first trials of the cells that have rules, in memory, to see when they will stop.

use std::time::{Duration, Instant};

use super::cost::dearest_first;
use super::trial::Bench;
use crate::base::deadline::within;
use crate::harness::store::Results;

const LONGEST_PILOT: Duration = Duration::from_millis(2500);
const FIRST_ROUND: u64 = 16;

/// The results with as many more trials as a short time allows. Each round doubles them.
pub fn with_pilot(stored: &Results) -> Results {
    let mut results = stored.clone();
    let end = Instant::now() + LONGEST_PILOT;
    let shares = results.shares();
    let mut open: Vec<usize> = dearest_first(&results.cells).into_iter().rev().collect();
    open.retain(|&cell| results.cells[cell].experiment.may_stop());
    open.retain(|&cell| results.cells[cell].algorithm.outside().is_none());
    let mut size = FIRST_ROUND;
    while !open.is_empty() && Instant::now() < end {
        open.retain(|&index| {
            let cell = results.cells[index].clone();
            let left = || end.saturating_duration_since(Instant::now());
            let is_worthwhile =
                !results.has_stopped(index) && cell.estimated_seconds() < left().as_secs_f64();
            let Some(Ok(mut bench)) = is_worthwhile.then(|| Bench::new(&cell)) else {
                return false;
            };
            let mut numbers = shares[index].trials_after(results.tallies[index].done.last());
            for _ in 0..size {
                let Some(number) =
                    numbers.next().filter(|_| !results.has_stopped(index) && !left().is_zero())
                else {
                    return false;
                };
                let run = || bench.run(&cell, number, cell.seed(number), &mut |_| {});
                let Some(trial) = within(Some(left()), run).filter(|_| !left().is_zero()) else {
                    return false;
                };
                results.add(index, &trial);
            }
            true
        });
        size *= 2;
    }
    results
}

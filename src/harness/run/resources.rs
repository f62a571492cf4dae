//! The threads and the memory of a run.

use super::Options;
use super::cost::BASE_MEMORY;
use crate::base::error::Result;
use crate::base::system::{granted_cores, memory};
use crate::harness::config::Cell;

pub struct Resources {
    pub threads: usize,
    /// Memory for the trials that run at one time.
    pub budget: u64,
}

fn need(cell: &Cell) -> u64 {
    BASE_MEMORY + cell.estimated_memory()
}

impl Resources {
    /// What the options ask for, within what the system enforces on this process.
    pub fn here(cells: &[Cell], options: &Options) -> Result<Self> {
        let largest = cells.iter().map(need).max().unwrap_or(BASE_MEMORY);
        let spare = memory::address_room().map_or(u64::MAX, |room| room.saturating_sub(largest));
        // One thread goes to the folder's lock.
        let most_threads = (spare / memory::THREAD_ADDRESSES).saturating_sub(1).max(1);
        let threads = (wanted_threads(options) as u64).min(most_threads) as usize;
        let wanted = options.memory.unwrap_or_else(memory::available);
        Self::within(cells, threads, wanted.min(memory::enforced(threads + 1)))
    }

    /// A plan with its own `memory` may be for another machine, so no limit of this one applies.
    pub fn planned(cells: &[Cell], options: &Options) -> Result<Self> {
        match options.memory {
            Some(memory) => Self::within(cells, wanted_threads(options), memory),
            None => Self::here(cells, options),
        }
    }

    fn within(cells: &[Cell], threads: usize, available: u64) -> Result<Self> {
        if let Some(cell) = cells.iter().find(|cell| need(cell) > available) {
            let needed = format!("about {} of memory", memory::describe(need(cell)));
            return Err(memory::shortage(&cell.to_string(), &needed, available));
        }
        Ok(Self { threads, budget: available.saturating_sub(BASE_MEMORY) })
    }
}

fn wanted_threads(options: &Options) -> usize {
    options.threads.unwrap_or_else(granted_cores)
}

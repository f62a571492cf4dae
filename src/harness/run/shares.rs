//! Splits the trials of a config among shards, by a rule that each shard works out alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cost::dearest_first;
use crate::harness::config::{Cell, Shard};
use crate::harness::store::Results;

/// Trials that share a basis stay together in units of at most this many.
const LARGEST_UNIT: u64 = 100;

/// The trials of one cell that belong to one shard.
///
/// Units are dealt round the shards in turn. Those that do not fill a last round go to whichever
/// shards have the least work, so raising `trials` moves at most one round.
#[derive(Clone)]
pub struct Share {
    shard: Shard,
    trials: u64,
    unit: u64,
    /// The number of units in full rounds.
    dealt: u64,
    extra_units: Vec<u64>,
}

impl Shard {
    pub fn shares(self, cells: &[Cell]) -> Vec<Share> {
        let share = |cell: &Cell| {
            let (trials, unit) =
                (cell.wanted_trials(), cell.experiment.trials_per_basis.get().min(LARGEST_UNIT));
            Share {
                shard: self,
                trials,
                unit,
                dealt: trials / unit / self.count * self.count,
                extra_units: Vec::new(),
            }
        };
        let mut shares: Vec<Share> = cells.iter().map(share).collect();
        let mut loads: BinaryHeap<Reverse<(u128, u64)>> =
            (1..=self.count).map(|index| Reverse((0, index))).collect();
        for cell in dearest_first(cells) {
            let (share, nanoseconds) =
                (&mut shares[cell], (cells[cell].estimated_seconds() * 1e9) as u128);
            for unit in share.dealt..share.trials.div_ceil(share.unit) {
                let Some(mut least) = loads.peek_mut() else { break };
                let Reverse((load, index)) = &mut *least;
                *load += nanoseconds * u128::from(share.size_of(unit));
                share.extra_units.extend((*index == self.index).then_some(unit));
            }
        }
        shares
    }
}

impl Share {
    fn size_of(&self, unit: u64) -> u64 {
        self.unit.min(self.trials - unit * self.unit)
    }

    pub fn count(&self) -> u64 {
        let extra: u64 = self.extra_units.iter().map(|&unit| self.size_of(unit)).sum();
        self.dealt / self.shard.count * self.unit + extra
    }

    fn count_up_to(&self, last: u64) -> u64 {
        if last >= self.trials {
            return self.count();
        }
        self.trials_after(0).take_while(|&trial| trial <= last).count() as u64
    }

    pub fn trials_after(&self, trial: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(self.after(trial), |&trial| self.after(trial))
    }

    /// The first trial of the share above `trial`.
    pub fn after(&self, trial: u64) -> Option<u64> {
        let (from, Shard { index, count }) = (trial / self.unit, self.shard);
        let in_turn = Some(from + (index - 1 + count - from % count) % count)
            .filter(|&unit| unit < self.dealt);
        let unit =
            in_turn.or_else(|| self.extra_units.iter().copied().find(|&unit| unit >= from))?;
        Some(trial.max(unit * self.unit) + 1).filter(|&next| next <= self.trials)
    }

    pub fn contains(&self, trial: u64) -> bool {
        self.after(trial - 1) == Some(trial)
    }
}

impl Results {
    pub(super) fn shares(&self) -> Vec<Share> {
        self.manifest.shard.unwrap_or(Shard::WHOLE).shares(&self.cells)
    }

    /// For each cell, the most trials that this folder still lacks.
    pub fn missing(&self) -> Vec<u64> {
        let lacking = |(cell, share): (usize, &Share)| {
            let tally = &self.tallies[cell];
            if tally.summarised.is_some() {
                return if self.has_stopped(cell) {
                    0
                } else {
                    share.count().saturating_sub(tally.trials)
                };
            }
            let done = tally.done.iter().filter(|&trial| share.contains(trial));
            share.count_up_to(self.last_wanted(cell)) - done.count() as u64
        };
        self.shares().iter().enumerate().map(lacking).collect()
    }
}

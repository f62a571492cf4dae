//! Splits the trials of a config among shards, by a rule that each shard works out alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Cell;
use super::cost::dearest_first;
use crate::error::{Error, Result, bail};

const MOST_SHARDS: u64 = 100_000;
/// Trials that share a basis stay together in units of at most this many.
const LARGEST_UNIT: u64 = 100;

#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize)]
pub struct Shard {
    /// From 1.
    pub index: u64,
    pub count: u64,
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (index, count) = text.split_once('/').unwrap_or_default();
        let number = |text: &str| text.trim().parse().unwrap_or(0);
        Self { index: number(index), count: number(count) }.checked()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.index, self.count)
    }
}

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
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    pub fn checked(self) -> Result<Self> {
        if self.index == 0 || self.index > self.count || self.count > MOST_SHARDS {
            bail!("a shard is I/N with 1 <= I <= N <= {MOST_SHARDS}, such as 3/8");
        }
        Ok(self)
    }

    pub fn shares(self, cells: &[Cell]) -> Vec<Share> {
        let share = |cell: &Cell| {
            let (trials, unit) =
                (cell.experiment.trials, cell.experiment.trials_per_basis.get().min(LARGEST_UNIT));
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

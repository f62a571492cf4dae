//! Which part of a config one process runs.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result, bail};

const MOST_SHARDS: u64 = 100_000;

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

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    pub fn checked(self) -> Result<Self> {
        if self.index == 0 || self.index > self.count || self.count > MOST_SHARDS {
            bail!("a shard is I/N with 1 <= I <= N <= {MOST_SHARDS}, such as 3/8");
        }
        Ok(self)
    }
}

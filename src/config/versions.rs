//! The versions of each algorithm that the rows of a run may come from.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Cell;
use super::resolved::{Config, Source};
use crate::search::Algorithm;

type ByAlgorithm = BTreeMap<String, BTreeSet<u32>>;

/// Trials are wanted of the highest version. Lower ones only keep the rows that they have.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Versions {
    root_data: ByAlgorithm,
    algebra_files: ByAlgorithm,
}

impl Versions {
    /// The versions that this program runs.
    pub fn current(config: &Config) -> Self {
        Self::of(config, |algorithm| [algorithm.version.on_root_data, algorithm.version.on_files])
    }

    /// Version 1 of everything.
    pub fn first(config: &Config) -> Self {
        Self::of(config, |_| [1, 1])
    }

    /// Every version that this program or an earlier one has run.
    pub fn up_to_current(config: &Config) -> Self {
        let mut all = Self::current(config);
        for versions in all.root_data.values_mut().chain(all.algebra_files.values_mut()) {
            versions.extend(1..versions.last().copied().unwrap_or(1));
        }
        all
    }

    pub fn of_cells<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        let mut all = Self::default();
        for cell in cells {
            let by_algorithm = match cell.source {
                Source::Datum(_) => &mut all.root_data,
                Source::File(_) => &mut all.algebra_files,
            };
            by_algorithm.entry(cell.algorithm.to_string()).or_default().insert(cell.version);
        }
        all
    }

    fn of(config: &Config, versions: impl Fn(Algorithm) -> [u32; 2]) -> Self {
        let mut all = Self::default();
        for experiment in &config.experiments {
            for &algorithm in &experiment.algorithms {
                let [on_root_data, on_files] = versions(algorithm);
                if !experiment.root_data.is_empty() {
                    all.root_data.insert(algorithm.to_string(), [on_root_data].into());
                }
                if !experiment.algebra_files.is_empty() {
                    all.algebra_files.insert(algorithm.to_string(), [on_files].into());
                }
            }
        }
        all
    }

    /// Highest first.
    pub fn listed(&self, algorithm: Algorithm, source: &Source) -> Vec<u32> {
        let by_algorithm = match source {
            Source::Datum(_) => &self.root_data,
            Source::File(_) => &self.algebra_files,
        };
        by_algorithm.get(&algorithm.to_string()).into_iter().flatten().rev().copied().collect()
    }

    pub fn include(&mut self, other: &Self) {
        let pairs = [
            (&mut self.root_data, &other.root_data),
            (&mut self.algebra_files, &other.algebra_files),
        ];
        for (own, theirs) in pairs {
            for (name, versions) in theirs {
                own.entry(name.clone()).or_default().extend(versions);
            }
        }
    }

    /// The most versions that any one algorithm has.
    pub fn most(&self) -> usize {
        self.root_data
            .values()
            .chain(self.algebra_files.values())
            .map(BTreeSet::len)
            .max()
            .unwrap_or(0)
    }
}

//! The versions of each algorithm, and of recognition, that the rows of a run may come from.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Cell;
use super::resolved::{Config, Task};
use crate::base::sort::Arrange;
use crate::solve::recognise;
use crate::solve::search::{Scope, Solver};

/// Trials are wanted of the highest version. Lower ones only keep the rows that they have.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Versions {
    algorithms: BTreeMap<(Scope, String), BTreeSet<u32>>,
    /// Empty where every task is a torus.
    pub recognition: BTreeSet<u32>,
}

/// The versions as `run.json` has them.
#[derive(Default, Serialize, Deserialize)]
struct Stored {
    #[serde(flatten)]
    general: BySource,
    /// What differs from the general lists.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    characteristic_2: Option<BySource>,
    /// A single one stands in `recognition_version` alone.
    #[serde(default, skip_serializing_if = "has_at_most_one")]
    recognition: BTreeSet<u32>,
}

#[derive(Default, Serialize, Deserialize)]
struct BySource {
    root_data: BTreeMap<String, BTreeSet<u32>>,
    algebra_files: BTreeMap<String, BTreeSet<u32>>,
}

fn has_at_most_one(versions: &BTreeSet<u32>) -> bool {
    versions.len() <= 1
}

impl BySource {
    fn lists(&mut self, scope: Scope) -> &mut BTreeMap<String, BTreeSet<u32>> {
        if scope.is_file { &mut self.algebra_files } else { &mut self.root_data }
    }
}

impl From<Versions> for Stored {
    fn from(Versions { algorithms, recognition }: Versions) -> Self {
        let mut stored = Self { recognition, ..Self::default() };
        // Odd characteristic comes first, and so makes the general list.
        for ((scope, name), versions) in algorithms {
            let general = stored.general.lists(scope).entry(name.clone());
            if *general.or_insert_with(|| versions.clone()) != versions {
                stored.characteristic_2.get_or_insert_default().lists(scope).insert(name, versions);
            }
        }
        stored
    }
}

impl From<Stored> for Versions {
    fn from(Stored { mut general, characteristic_2, recognition }: Stored) -> Self {
        let mut exceptions = characteristic_2.unwrap_or_default();
        let mut algorithms = BTreeMap::new();
        for (is_file, is_characteristic_2) in
            [(false, false), (false, true), (true, false), (true, true)]
        {
            let scope = Scope { is_file, is_characteristic_2 };
            let mut lists = general.lists(scope).clone();
            if is_characteristic_2 {
                lists.append(exceptions.lists(scope));
            }
            algorithms.extend(lists.into_iter().map(|(name, versions)| ((scope, name), versions)));
        }
        Self { algorithms, recognition }
    }
}

impl Versions {
    /// The versions that this program runs.
    pub fn current(config: &Config) -> Self {
        Self::of(config, |algorithm, scope| algorithm.version(scope))
    }

    /// Version 1 of every algorithm.
    pub fn first(config: &Config) -> Self {
        Self::of(config, |_, _| 1)
    }

    /// Every version that this program or an earlier one has run.
    pub fn up_to_current(config: &Config) -> Self {
        let mut all = Self::current(config);
        // The versions of outside algorithms are hashes, which do not count up.
        let is_built_in = |(_, name): &(Scope, String)| name.parse::<Solver>().is_ok();
        let counted = all.algorithms.iter_mut().filter(|(key, _)| is_built_in(key));
        for versions in counted.map(|(_, versions)| versions).chain([&mut all.recognition]) {
            versions.extend(1..versions.last().copied().unwrap_or(1));
        }
        all
    }

    pub fn of_cells<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        let mut all = Self::default();
        for cell in cells {
            let key = (cell.scope(), cell.algorithm.to_string());
            all.algorithms.entry(key).or_default().insert(cell.version);
            all.recognition.extend(cell.recognition_version);
        }
        all
    }

    fn of(config: &Config, version: fn(&Solver, Scope) -> u32) -> Self {
        let mut all = Self::default();
        for experiment in config.all_experiments() {
            let fields = experiment.fields.iter().filter(|_| !experiment.root_data.is_empty());
            let of_data = fields.map(|field| (false, field.characteristic()));
            let of_files = experiment.algebra_files.iter().map(|file| (true, file.p));
            for (is_file, p) in of_data.chain(of_files) {
                let scope = Scope { is_file, is_characteristic_2: p == 2 };
                for algorithm in &experiment.algorithms {
                    let key = (scope, algorithm.to_string());
                    all.algorithms.insert(key, [version(algorithm, scope)].into());
                }
            }
            all.recognition.extend((!experiment.task.is_torus()).then_some(recognise::VERSION));
        }
        all
    }

    /// Keeps of a stored list only what has cells in `config`.
    pub fn fit_to(&mut self, config: &Config, recognition_version: u32) {
        let used = Self::first(config);
        self.algorithms.retain(|key, _| used.algorithms.contains_key(key));
        if !used.recognition.is_empty() {
            self.recognition.insert(recognition_version);
        }
    }

    /// The versions of the algorithm, each with each of recognition. Those that are wanted come first.
    pub fn listed(&self, algorithm: &Solver, scope: Scope, task: Task) -> Vec<(u32, Option<u32>)> {
        let recognition: Vec<Option<u32>> = match task {
            Task::Torus => vec![None],
            _ => self.recognition.iter().rev().copied().map(Some).collect(),
        };
        let own = self.algorithms.get(&(scope, algorithm.to_string())).into_iter().flatten();
        let mut own: Vec<u32> = own.rev().copied().collect();
        // Of an outside algorithm it is the config's, whichever hash is the highest.
        if algorithm.outside().is_some() {
            own.arrange_by_key(|&version| version != algorithm.version(scope));
        }
        own.into_iter().flat_map(|own| recognition.iter().map(move |&other| (own, other))).collect()
    }

    pub fn include(&mut self, other: &Self) {
        for (key, versions) in &other.algorithms {
            self.algorithms.entry(key.clone()).or_default().extend(versions);
        }
        self.recognition.extend(&other.recognition);
    }

    pub fn differ_by_characteristic(&self) -> bool {
        Stored::from(self.clone()).characteristic_2.is_some()
    }

    /// The most versions that any one cell has.
    pub fn most(&self) -> usize {
        let of_algorithms = self.algorithms.values().map(BTreeSet::len).max().unwrap_or(0);
        of_algorithms * self.recognition.len().max(1)
    }
}

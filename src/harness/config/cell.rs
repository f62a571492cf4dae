//! A cell: one algebra, field, algorithm and setting within an experiment.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::resolved::{AlgebraFile, Basis, Config, Experiment, Source, Task};
use super::versions::Versions;
use crate::base::error::{Result, bail};
use crate::base::rng::{hash, hash_bytes};
use crate::base::sort::Arrange;
use crate::base::system::allowance::claim;
use crate::harness::stats::RateRule;
use crate::math::field::Field;
use crate::math::roots::Simple;
use crate::solve::recognise;
use crate::solve::search::{CaseSet, Limits, Scope, Solver};

pub const MOST_CELLS: usize = 100_000;
/// About what a cell takes, in a list that doubles as it grows.
const CELL_BYTES: usize = 4 * size_of::<Cell>();
pub const MOST_TRIALS: u64 = 10_000_000_000;
/// Of one cell, counting each version of its algorithm with each of recognition.
const MOST_VERSIONS: usize = 32;
/// Seeds have at most 11 digits, which a spreadsheet shows and saves unrounded.
const SEEDS: u128 = 100_000_000_000;
/// Coprime to `SEEDS`, so no two trials of a cell share a seed.
const SEED_STEP: u128 = 61_803_398_873;

/// That of a trial, counted from 1.
fn seed_in(stream: u64, trial: u64) -> u64 {
    ((u128::from(stream) + u128::from(trial) * SEED_STEP) % SEEDS) as u64
}

#[derive(Clone)]
pub struct Cell {
    pub experiment: Arc<Experiment>,
    pub source: Source,
    /// The name of the root datum or file.
    pub algebra: String,
    pub field: Field,
    pub algorithm: Solver,
    pub version: u32,
    /// Nothing where the task is a torus.
    pub recognition_version: Option<u32>,
    /// Whether the run also has this cell with a later version of either.
    pub superseded: bool,
    pub max_tries: u32,
    pub disabled_cases: CaseSet,
    /// Its place among the cells that the config lists. One that only keeps its rows has none.
    pub place: Option<usize>,
    /// The name of its folder, where several are read.
    pub study: Arc<str>,
    /// Those of earlier configs, one of which may have ended its rows.
    pub earlier_rules: Vec<RateRule>,
    stream: u64,
    /// Equal in the cells of a paired experiment that share their tables.
    basis_stream: u64,
    /// Equal in all cells with the same algebra, field and kind of basis.
    pub table_digest: u64,
}

impl Config {
    /// Every cell in the order that the config lists them, and then those of superseded versions.
    pub fn cells(&self, versions: &Versions) -> Result<Vec<Cell>> {
        if versions.most() > MOST_VERSIONS {
            bail!(
                "a cell has more than {MOST_VERSIONS} versions; choose another `name`, or pass --fresh"
            );
        }
        let mut cells = self.cells_of(&self.earlier_experiments, versions)?;
        let listed = self.cells_of(&self.experiments, versions)?.into_iter().enumerate();
        cells.extend(listed.map(|(place, cell)| Cell { place: Some(place), ..cell }));
        let names: HashSet<String> =
            self.all_experiments().map(|experiment| experiment.name.to_lowercase()).collect();
        if names.len() < self.all_experiments().count() {
            cells = without_repeats(cells);
        }
        cells.arrange_by_key(|cell| cell.superseded);
        Ok(cells)
    }

    fn cells_of(&self, experiments: &[Experiment], versions: &Versions) -> Result<Vec<Cell>> {
        if experiments.iter().map(Experiment::cell_count).fold(0, usize::saturating_add)
            > MOST_CELLS
        {
            bail!("there are more than {MOST_CELLS} cells");
        }
        let mut cells = Vec::new();
        for experiment in experiments.iter().cloned().map(Arc::new) {
            for datum in &experiment.root_data {
                for &field in &experiment.fields {
                    datum.require_over(field)?;
                    let source = Source::Datum(datum.clone());
                    cells.extend(self.variants(&experiment, &source, field, versions)?);
                }
            }
            for file in &experiment.algebra_files {
                let (source, field) = (Source::File(file.clone()), Field::new(file.p, file.k)?);
                cells.extend(self.variants(&experiment, &source, field, versions)?);
            }
        }
        Ok(cells)
    }

    fn variants(
        &self,
        experiment: &Arc<Experiment>,
        source: &Source,
        field: Field,
        versions: &Versions,
    ) -> Result<Vec<Cell>> {
        let algebra = match source {
            Source::Datum(datum) => datum.to_string(),
            Source::File(file) => file.name.clone(),
        };
        let identity = if let Source::File(file) = source { &file.digest } else { &algebra };
        let table = format!("{identity}\n{}\n{}", field.order(), experiment.basis == Basis::Random);
        let study: Arc<str> = self.name.as_str().into();
        let mut cells = Vec::new();
        for algorithm in &experiment.algorithms {
            let versions = versions.listed(algorithm, source.scope(field), experiment.task);
            let Some(&wanted) = versions.first() else {
                bail!("\"algorithm_versions\" has no version of {algorithm}");
            };
            for &max_tries in &experiment.max_tries {
                for &disabled_cases in &experiment.disabled_cases {
                    claim(CELL_BYTES * versions.len());
                    let mut cell = Cell {
                        experiment: experiment.clone(),
                        source: source.clone(),
                        algebra: algebra.clone(),
                        field,
                        algorithm: algorithm.clone(),
                        version: wanted.0,
                        recognition_version: wanted.1,
                        superseded: false,
                        max_tries,
                        disabled_cases,
                        place: None,
                        study: study.clone(),
                        earlier_rules: Vec::new(),
                        stream: 0,
                        basis_stream: 0,
                        table_digest: hash(&table),
                    };
                    cell.stream = hash(&format!("{}\n{}", self.seed, cell.key_for_seeds()));
                    cell.basis_stream = match experiment.paired {
                        true => hash(&format!("{}\n{table}", self.seed)),
                        false => cell.stream,
                    };
                    cells.extend(versions.iter().map(|&pair| Cell {
                        version: pair.0,
                        recognition_version: pair.1,
                        superseded: pair != wanted,
                        ..cell.clone()
                    }));
                }
            }
        }
        Ok(cells)
    }
}

/// The experiments, or their parts, that give the cells their settings, as [`Experiment::to_json`].
pub fn experiments_of(cells: &mut dyn Iterator<Item = &Cell>) -> HashSet<String> {
    let mut owners: Vec<&Arc<Experiment>> = cells.map(|cell| &cell.experiment).collect();
    owners.dedup_by(|a, b| Arc::ptr_eq(a, b));
    owners.into_iter().map(|owner| owner.to_json()).collect()
}

/// A cell keeps its first place. It takes its settings from the listing that wants the most of it.
fn without_repeats(all: Vec<Cell>) -> Vec<Cell> {
    let mut places: HashMap<String, usize> = HashMap::new();
    let mut cells: Vec<Cell> = Vec::new();
    let demand = |cell: &Cell| (cell.place.is_some(), cell.place.map(|_| cell.experiment.trials));
    for cell in all {
        let place = *places.entry(cell.key()).or_insert(cells.len());
        match cells.get_mut(place) {
            Some(known) if demand(&cell) < demand(known) => {}
            Some(known) => {
                let mut earlier_rules = std::mem::take(&mut known.earlier_rules);
                earlier_rules.push(known.experiment.rate_rule());
                *known = Cell { earlier_rules, ..cell };
            }
            None => cells.push(cell),
        }
    }
    cells
}

impl Cell {
    /// The values that identify the cell in a row.
    pub fn key_fields(&self) -> [String; 9] {
        [
            self.experiment.name.clone(),
            self.algebra.clone(),
            self.field.characteristic().to_string(),
            self.field.degree().to_string(),
            self.algorithm.to_string(),
            self.max_tries.to_string(),
            self.disabled_cases.to_string(),
            self.version.to_string(),
            self.recognition_version.map(|version| version.to_string()).unwrap_or_default(),
        ]
    }

    pub fn key(&self) -> String {
        self.key_fields().join("\n").to_ascii_lowercase()
    }

    /// It lacks the versions, so that all versions meet the same algebras. It has the task, which no
    /// column holds, so that a row's seed tells that too.
    fn key_for_seeds(&self) -> String {
        let [fields @ .., _, _] = self.key_fields();
        let key = fields.join("\n").to_ascii_lowercase();
        match self.experiment.task {
            Task::Torus => key,
            task => format!("{key}\n{}", task.name()),
        }
    }

    pub fn scope(&self) -> Scope {
        self.source.scope(self.field)
    }

    /// The version of the algorithm that this program runs on the cell.
    pub fn current_version(&self) -> u32 {
        self.algorithm.version(self.scope())
    }

    /// The cell's version of recognition, unless that is this program's.
    pub fn other_recognition(&self) -> Option<u32> {
        self.recognition_version.filter(|&version| version != recognise::VERSION)
    }

    /// The cell's version of its algorithm, if that is an earlier one and its code is kept.
    pub fn earlier_solver(&self) -> Option<Solver> {
        self.algorithm.earlier(self.scope(), self.version)
    }

    /// A sentence on what was wrong with the cell's version of its algorithm.
    pub fn fault(&self) -> Option<String> {
        let solver = self.earlier_solver()?;
        let algebras = if self.scope().is_file { "algebra files" } else { "root data" };
        Some(format!(
            "Version {} of {solver} was wrong on {algebras} in characteristic {}: {}.",
            self.version,
            self.field.characteristic(),
            solver.fault()?
        ))
    }

    /// What runs the cell's trials.
    pub fn solver(&self) -> Solver {
        let solver = self.earlier_solver().unwrap_or_else(|| self.algorithm.clone());
        solver.without(self.disabled_cases).unwrap_or(solver)
    }

    /// The trials that a complete run has. A cell that only keeps its rows lacks none.
    pub fn wanted_trials(&self) -> u64 {
        if self.superseded || self.place.is_none() { 0 } else { self.experiment.trials }
    }

    /// The seed of a trial, counted from 1.
    pub fn seed(&self, trial: u64) -> u64 {
        seed_in(self.stream, trial)
    }

    /// The first of the trials that share a basis with this one.
    pub fn basis_trial(&self, trial: u64) -> u64 {
        trial - (trial - 1) % self.experiment.trials_per_basis
    }

    /// The seed of a trial's basis, if that is random.
    pub fn basis_seed(&self, trial: u64) -> Option<u64> {
        let is_random = self.experiment.basis == Basis::Random;
        is_random.then(|| seed_in(self.basis_stream, self.basis_trial(trial)))
    }

    /// A hash of the table that a trial searches.
    pub fn instance(&self, trial: u64) -> u64 {
        let words = [self.table_digest, self.basis_seed(trial).unwrap_or(0)];
        hash_bytes(words.into_iter().flat_map(u64::to_le_bytes))
    }

    /// Whether each trial has the table of that trial of the other cell.
    pub fn shares_tables_with(&self, other: &Self) -> bool {
        let changes_together = self.experiment.basis != Basis::Random
            || self.experiment.trials_per_basis == other.experiment.trials_per_basis;
        self.instance(1) == other.instance(1) && changes_together
    }

    /// Equal in two cells whose trials of one number are the same trial, if their versions are.
    pub fn stream(&self) -> u64 {
        self.stream
    }

    pub fn file(&self) -> Option<&AlgebraFile> {
        if let Source::File(file) = &self.source { Some(file) } else { None }
    }

    /// What tables and figures call the algebra.
    pub fn label(&self) -> &str {
        self.file().and_then(|file| file.label.as_deref()).unwrap_or(&self.algebra)
    }

    pub fn family(&self) -> String {
        let of_file = || self.file()?.family.clone();
        let of_datum = self.simple().map(|simple| format!("{:?}", simple.family));
        of_datum.or_else(of_file).unwrap_or("other".into())
    }

    pub fn dim(&self) -> usize {
        match &self.source {
            Source::Datum(datum) => datum.dim(self.field.characteristic()),
            Source::File(file) => file.dim,
        }
    }

    pub fn rank(&self) -> usize {
        match &self.source {
            Source::Datum(datum) => datum.rank(self.field.characteristic()),
            Source::File(file) => file.rank,
        }
    }

    pub fn simple(&self) -> Option<Simple> {
        match &self.source {
            Source::Datum(datum) => datum.as_simple(),
            Source::File(_) => None,
        }
    }

    pub fn limits(&self) -> Limits {
        Limits {
            max_tries: self.max_tries,
            max_attempts: self.experiment.max_attempts,
            time: self.experiment.time_limit(),
            judge_failures: matches!(self.source, Source::File(_)),
        }
    }

    /// The algorithm, with the settings that its experiment sweeps over and any other task than a torus.
    pub fn variant(&self) -> String {
        let mut variant = self.method();
        if self.experiment.max_tries.len() > 1 {
            variant += &format!(", max_tries {}", self.max_tries);
        }
        if !self.experiment.task.is_torus() {
            variant += &format!(", task {}", self.experiment.task.name());
        }
        variant
    }

    /// The algorithm and its disabled cases.
    pub fn method(&self) -> String {
        match self.disabled_cases.to_string() {
            none if none.is_empty() => self.versioned_algorithm(),
            letters => format!("{} without ({letters})", self.versioned_algorithm()),
        }
    }

    /// The algorithm's name, with any version that is not this program's.
    pub fn versioned_algorithm(&self) -> String {
        let mut name = self.algorithm.to_string();
        if self.version != self.current_version() {
            name += &format!(" version {}", self.version);
        }
        if let Some(version) = self.other_recognition() {
            name += &format!(" with recognition version {version}");
        }
        name
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{} over {} with algorithm {} in experiment `{}`",
            self.algebra,
            self.field,
            self.variant(),
            self.experiment.name
        )
    }
}

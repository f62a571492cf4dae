//! The `run.json` of folders that are merged, and why some cannot be.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::Manifest;
use super::changes::{Change, changed_rule, changed_trials, has_changed_file};
use crate::base::error::{Result, bail};
use crate::harness::config::{Cell, Experiment, experiments_of};

pub struct Joint {
    manifest: Manifest,
    /// The cells so far, each with the first folder that had it.
    cells: HashMap<String, (Cell, PathBuf)>,
    /// The same for experiments, by their names in lower case.
    experiments: HashMap<String, (Experiment, PathBuf)>,
    parts: HashSet<(bool, String)>,
    first: Option<PathBuf>,
}

fn in_words(Change { what, before, now }: Change) -> String {
    format!("{what} is {before} in one and {now} in the other")
}

impl Joint {
    /// It takes its name, tables and figures from `first`, and has no cells yet.
    pub fn new(first: &Manifest) -> Self {
        let mut manifest = Manifest { shard: None, budget_spent: false, ..first.clone() };
        manifest.config.experiments.clear();
        manifest.config.earlier_experiments.clear();
        let (cells, experiments, parts) = Default::default();
        Self { manifest, cells, experiments, parts, first: None }
    }

    pub fn add(&mut self, folder: &Path, other: &Manifest) -> Result<()> {
        self.add_cells_of(folder, other)?;
        self.manifest.include(other);
        Ok(())
    }

    pub fn add_cells_of(&mut self, folder: &Path, other: &Manifest) -> Result<()> {
        let cells = other.cells()?;
        self.first.get_or_insert_with(|| folder.into());
        if let Some((known, difference)) = self.difference(other, &cells) {
            bail!(
                "{} and {} come from different configs or versions: {difference}",
                known.display(),
                folder.display()
            );
        }
        self.manifest.algorithm_versions.include(&other.algorithm_versions);
        let config = &mut self.manifest.config;
        let lists = [
            (true, &other.config.experiments, &mut config.experiments),
            (false, &other.config.earlier_experiments, &mut config.earlier_experiments),
        ];
        for (is_listed, parts, joined) in lists {
            for part in parts.iter().filter(|part| self.parts.insert((is_listed, part.to_json()))) {
                let entry = self.experiments.entry(part.name.to_ascii_lowercase());
                entry.or_insert_with(|| (part.clone(), folder.into()));
                joined.push(part.clone());
            }
        }
        for cell in cells {
            self.cells.entry(cell.key()).or_insert_with(|| (cell, folder.into()));
        }
        Ok(())
    }

    /// A folder that `other` does not fit, and why.
    fn difference<'a>(&'a self, other: &Manifest, cells: &[Cell]) -> Option<(&'a Path, String)> {
        let (own, first) = (&self.manifest, self.first.as_deref()?);
        let numbers = [
            ("`trial_version`", own.trial_version, other.trial_version),
            ("`seed`", own.config.seed, other.config.seed),
        ];
        if let Some((what, a, b)) = numbers.into_iter().find(|(_, a, b)| a != b) {
            return Some((
                first,
                in_words(Change { what, before: a.to_string(), now: b.to_string() }),
            ));
        }
        let known = |part: &Experiment| self.experiments.get(&part.name.to_ascii_lowercase());
        let is_related = own.config.name == other.config.name
            || other.config.all_experiments().any(|part| known(part).is_some());
        if !is_related {
            let cause = "they have no experiment in common; `table`, `plot` and `compare` take both as they are";
            return Some((first, cause.into()));
        }
        let of_experiment = |part: &Experiment| {
            let (known, folder) = known(part)?;
            Some((folder.as_path(), in_words(changed_trials(known, part)?)))
        };
        let of_cell = |cell: &Cell| {
            let (known, folder) = self.cells.get(&cell.key())?;
            let of_file =
                has_changed_file(known, cell).then(|| format!("the file {} differs", cell.algebra));
            let cause =
                of_file.or_else(|| changed_rule(&known.experiment, &cell.experiment).map(in_words));
            Some((folder.as_path(), cause?))
        };
        other
            .config
            .all_experiments()
            .find_map(of_experiment)
            .or_else(|| cells.iter().find_map(of_cell))
    }

    /// A part that gives no cell its settings, or an earlier rule, is left out.
    pub fn manifest(mut self) -> Result<Manifest> {
        let used = experiments_of(&mut self.manifest.cells()?.iter());
        let config = &mut self.manifest.config;
        config.experiments.retain(|part| used.contains(&part.to_json()));
        config
            .earlier_experiments
            .retain(|part| part.rate_rule().is_set() || used.contains(&part.to_json()));
        self.manifest.state_versions();
        Ok(self.manifest)
    }
}

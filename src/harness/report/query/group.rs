//! Sets of measured cells: how they are selected, split and measured.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::base::error::{Result, bail};
use crate::base::sort::distinct;
use crate::harness::config::{
    Cell, Death, Filter, Key, Task, Value, admit_cell, admit_death, checked_selection, values_of,
};
use crate::harness::stats::{Rate, Sample};
use crate::harness::store::{Counters, FirstAttempts, Results, Stop, Tally};

#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub cell: &'a Cell,
    pub tally: &'a Tally,
}

/// Keys of attempts leave the cells as they are, and narrow the failures that count.
#[derive(Clone, Default)]
pub struct Group<'a> {
    pub cells: Vec<Measured<'a>>,
    pub filters: Rc<[Filter]>,
    only_deaths_with: Vec<(Key, Value)>,
}

/// A row of a table or a point of a figure: the values of its keys, and its cells.
pub type Entry<'a> = (Vec<Value>, Group<'a>);

impl<'a> From<Measured<'a>> for Group<'a> {
    fn from(measured: Measured<'a>) -> Self {
        Self { cells: vec![measured], ..Self::default() }
    }
}

impl<'a> Group<'a> {
    fn with_empty_cells(studies: &'a [Results]) -> Self {
        let all = studies.iter().flat_map(|results| results.cells.iter().zip(&results.tallies));
        Self {
            cells: all.map(|(cell, tally)| Measured { cell, tally }).collect(),
            ..Self::default()
        }
    }

    pub fn of(results: &'a Results) -> Self {
        Self::with_empty_cells(std::slice::from_ref(results)).with_trials()
    }

    pub fn with_trials(&self) -> Self {
        self.filter(|m| m.tally.trials > 0)
    }

    pub fn bare_cells(&self) -> Vec<&'a Cell> {
        self.cells.iter().map(|m| m.cell).collect()
    }

    /// The cells that meet the conditions, with or without trials. Those without cannot be measured.
    pub fn planned(studies: &'a [Results], filters: &[Filter]) -> Result<Self> {
        let all = Self::with_empty_cells(studies);
        let filters = checked_selection(filters, &all.bare_cells())?;
        let selected = all.filter(|m| admit_cell(&filters, m.cell));
        Ok(Self { filters: filters.into(), ..selected })
    }

    /// The cells that meet the conditions, if they can be split by the keys. If there are none, the
    /// error lists what there is.
    pub fn select(studies: &'a [Results], keys: &[Key], filters: &[Filter]) -> Result<Self> {
        let measured = Self::with_empty_cells(studies).with_trials().bare_cells();
        if measured.is_empty() {
            bail!("there are no trials yet; run the config first");
        }
        let selected = Self::planned(studies, filters)?.with_trials();
        if selected.cells.is_empty() {
            checked_selection(&selected.filters, &measured)?;
            bail!("the selected cells have no trials yet; run the config first");
        }
        let mut used = keys.iter().chain(filters.iter().map(|filter| &filter.key));
        used.try_for_each(|&key| selected.check_summaries(key))?;
        Ok(selected)
    }

    fn check_summaries(&self, key: Key) -> Result<()> {
        let lacks_key = |m: &&Measured| {
            let Some(summary) = m.tally.summarised else { return false };
            key.is_of_attempts() && !(key == Key::Reason && summary.knows_reasons)
        };
        match self.cells.iter().find(lacks_key) {
            Some(m) => bail!(
                "`{key}` needs trials.csv, and {} has only summary.csv, which does not give it for {}",
                m.cell.study,
                m.cell
            ),
            None => Ok(()),
        }
    }

    pub fn with(&self, cells: Vec<Measured<'a>>) -> Self {
        Self {
            cells,
            filters: self.filters.clone(),
            only_deaths_with: self.only_deaths_with.clone(),
        }
    }

    pub fn filter(&self, keep: impl Fn(&Measured) -> bool) -> Self {
        self.with(self.cells.iter().copied().filter(keep).collect())
    }

    pub fn values(&self, key: Key) -> Vec<Value> {
        if !key.is_of_attempts() {
            return values_of(key, self.cells.iter().map(|m| m.cell));
        }
        let of_cell = |m: &Measured<'a>| {
            let (cell, deaths) = (m.cell, m.tally.first.deaths.keys());
            let counted = deaths.filter(move |&&death| self.counts(cell, death));
            counted.filter_map(move |&death| key.of_death(cell, death))
        };
        distinct(self.cells.iter().flat_map(of_cell))
    }

    pub fn varies(&self, key: Key) -> bool {
        self.cells.windows(2).any(|pair| key.of(pair[0].cell) != key.of(pair[1].cell))
    }

    pub fn seeks_only_tori(&self) -> bool {
        self.cells.iter().all(|m| m.cell.experiment.task.is_torus())
    }

    /// Of the verified tori, the share that is twisted, as a mean over the cells that test any.
    pub fn twisted_share(&self) -> Option<f64> {
        let tested = |tally: &Tally| tally.twisted() + tally.successes;
        let cells = self.filter(|m| m.cell.experiment.task == Task::Twist && tested(m.tally) > 0);
        let share = |tally: &Tally| tally.twisted() as f64 / tested(tally) as f64;
        (!cells.cells.is_empty()).then(|| cells.mean(share))
    }

    pub fn has_older_versions(&self) -> bool {
        self.cells.iter().any(|m| m.cell.version != m.cell.current_version())
    }

    pub fn has_older_recognition(&self) -> bool {
        self.cells.iter().any(|m| m.cell.other_recognition().is_some())
    }

    /// The names of the counters that have columns, and then any others that the rows hold.
    pub fn counter_names(&self) -> Vec<&'a str> {
        let others = self.cells.iter().flat_map(|m| m.tally.counters.others());
        let others = distinct(others.map(|(name, _)| name));
        Counters::COLUMNS.into_iter().chain(others).collect()
    }

    /// The cells of today's versions, and then those of each other one.
    pub fn split_versions(&self) -> Vec<Self> {
        let names = distinct(self.cells.iter().map(|m| m.cell.versioned_algorithm()));
        names.iter().map(|name| self.filter(|m| m.cell.versioned_algorithm() == *name)).collect()
    }

    /// Whether one algorithm has rows of two versions, which are never pooled.
    pub fn mixes_versions(&self) -> bool {
        self.split(Key::Algorithm).iter().any(|(_, group)| {
            let mut names = group.cells.iter().map(|m| m.cell.versioned_algorithm());
            names.next().is_some_and(|first| names.any(|name| name != first))
        })
    }

    /// Whether two studies have the same trials, which must not count twice, or different algebra
    /// files of one name.
    pub fn has_clashing_studies(&self) -> bool {
        if self.cells.iter().all(|m| m.cell.study == self.cells[0].cell.study) {
            return false;
        }
        let mut streams = HashSet::new();
        let mut digests = HashMap::new();
        self.cells.iter().any(|Measured { cell, .. }| {
            let digest = cell.file().map(|file| &file.digest);
            !streams.insert((cell.stream(), cell.version, cell.recognition_version))
                || *digests.entry(&cell.algebra).or_insert(digest) != digest
        })
    }

    /// The settings that change a failure rate, and that differ between the cells.
    pub fn varying_settings(&self) -> Vec<Key> {
        let mixed = self.mixes_versions();
        let differs = |key: &Key| match key {
            Key::Algorithm => mixed || self.varies(*key),
            Key::AlgorithmVersion => self.has_older_versions() && self.varies(*key),
            Key::RecognitionVersion => self.has_older_recognition() && self.varies(*key),
            Key::Study => self.has_clashing_studies(),
            // One number may be an old version in one characteristic, and today's in another.
            Key::P => {
                let is_shared =
                    |(_, part): &(Value, Self)| part.varies(Key::P) && part.mixes_versions();
                mixed
                    && !self.has_older_recognition()
                    && self.split(Key::AlgorithmVersion).iter().any(is_shared)
            }
            _ => self.varies(*key),
        };
        let settings = [
            Key::Task,
            Key::Algorithm,
            Key::AlgorithmVersion,
            Key::RecognitionVersion,
            Key::DisabledCases,
            Key::MaxTries,
            Key::Basis,
            Key::P,
            Key::Study,
        ];
        settings.into_iter().filter(differs).collect()
    }

    pub fn split(&self, key: Key) -> Vec<(Value, Self)> {
        let mut parts: HashMap<Option<Value>, Vec<Measured>> = HashMap::new();
        self.cells.iter().for_each(|&m| parts.entry(key.of(m.cell)).or_default().push(m));
        let part = |value: Value| match parts.remove(&Some(value.clone())) {
            Some(cells) => (value, self.with(cells)),
            None => (value.clone(), self.narrowed(key, value)),
        };
        self.values(key).into_iter().map(part).collect()
    }

    /// The same cells, in which only the failures with this value of a key of attempts count.
    pub fn narrowed(&self, key: Key, value: Value) -> Self {
        let mut narrower = self.clone();
        narrower.only_deaths_with.push((key, value));
        narrower
    }

    /// An entry for each combination of values that occurs.
    pub fn entries(&self, keys: &[Key]) -> Vec<Entry<'a>> {
        keys.iter().fold(vec![(Vec::new(), self.clone())], |entries, &key| {
            let finer = |(values, group): Entry<'a>| {
                let longer = move |(value, part)| ([&values[..], &[value]].concat(), part);
                group.split(key).into_iter().map(longer)
            };
            entries.into_iter().flat_map(finer).collect()
        })
    }

    pub fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.cells.iter().map(|m| count(m.tally)).fold(0, u64::saturating_add)
    }

    fn counts(&self, cell: &Cell, death: Death) -> bool {
        let has = |(key, value): &(Key, Value)| key.of_death(cell, death).as_ref() == Some(value);
        self.only_deaths_with.iter().all(has) && admit_death(&self.filters, cell, death)
    }

    fn sample(&self, cell: &Cell, first: &FirstAttempts) -> Sample {
        let counted = first.deaths.iter().filter(|&(&death, _)| self.counts(cell, death));
        Sample::new(first.trials, counted.map(|(_, count)| count).sum(), first.timeouts)
    }

    pub fn failed_first_attempts(&self) -> u64 {
        self.cells.iter().map(|m| self.sample(m.cell, &m.tally.first).failed).sum()
    }

    /// The failure rate of first attempts, with the same weight for each cell.
    pub fn rate(&self) -> Rate {
        let all: Vec<Sample> =
            self.cells.iter().map(|m| self.sample(m.cell, &m.tally.first)).collect();
        let fair =
            |(Measured { cell, tally }, &sample): (&Measured, &Sample)| match tally.watch.stop {
                Some(Stop::Failures) if tally.summarised.is_none() => {
                    self.sample(cell, &tally.first.without_last())
                }
                _ => Sample { correction: tally.correction(cell), ..sample },
            };
        Rate::new(&all, &self.cells.iter().zip(&all).map(fair).collect::<Vec<Sample>>())
    }

    /// Whether a cell's only failure is the one that stopped it, which the rate leaves out.
    pub fn has_cell_with_hidden_failures(&self) -> bool {
        let mut stopped = self.cells.iter().filter(|m| m.tally.watch.has_stopped());
        stopped.any(|&m| self.with(vec![m]).rate().hides_failures())
    }

    pub fn has_coarse_times(&self) -> bool {
        self.cells.iter().any(|m| m.tally.has_coarse_times())
    }

    /// The mean over the cells of a value of each.
    pub fn mean(&self, value: impl Fn(&Tally) -> f64) -> f64 {
        self.cells.iter().map(|m| value(m.tally)).sum::<f64>() / self.cells.len() as f64
    }

    /// The solve times of the fastest and of the slowest trial.
    pub fn solve_extremes(&self) -> (f64, f64) {
        let extremes = self.cells.iter().map(|m| m.tally.solve_extremes());
        extremes.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
    }

    /// Whether every trial has a verified answer.
    pub fn is_solved(&self) -> bool {
        self.total(Tally::unsolved) == 0
    }
}

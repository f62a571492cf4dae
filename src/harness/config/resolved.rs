//! A config with every selector and default resolved. `run.json` stores it in this form.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::question::{ComparisonQuestion, FigureQuestion, Named, TableQuestion};
use super::{Cell, ClaimQuestion};
use crate::base::sort::distinct;
use crate::harness::outside::Record;
use crate::harness::stats::RateRule;
use crate::math::field::Field;
use crate::math::lie::Table;
use crate::math::roots::RootDatum;
use crate::solve::search::{Algorithm, CaseSet, Scope, Solver};

#[derive(Clone, Serialize, Deserialize)]
pub struct Config {
    pub name: String,
    pub seed: u64,
    /// After a merge, one name may have several parts, whose cells may overlap.
    pub experiments: Vec<Experiment>,
    /// Those of earlier configs, where their cells have rows and are now left out, or have another rule.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_experiments: Vec<Experiment>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub figures: Vec<Named<FigureQuestion>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tables: Vec<Named<TableQuestion>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub comparisons: Vec<Named<ComparisonQuestion>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<ClaimQuestion>,
    /// Those that its experiments run, and in a results folder their earlier versions too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub programs: Vec<Record>,
    /// What it, or its algebra files, may not have meant.
    #[serde(skip)]
    pub warnings: BTreeSet<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Experiment {
    pub name: String,
    #[serde(default, skip_serializing_if = "Task::is_torus")]
    pub task: Task,
    #[serde(with = "by_name")]
    pub root_data: Vec<RootDatum>,
    pub algebra_files: Vec<AlgebraFile>,
    #[serde(with = "by_name")]
    pub fields: Vec<Field>,
    pub algorithms: Vec<Solver>,
    pub trials: u64,
    pub max_tries: Vec<u32>,
    pub max_attempts: u32,
    #[serde(with = "by_name")]
    pub disabled_cases: Vec<CaseSet>,
    pub basis: Basis,
    pub trials_per_basis: std::num::NonZeroU64,
    pub time_limit_s: Option<f64>,
    pub stop_after_failures: Option<u64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub paired: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub count_eigenspaces: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stop_below: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_precision: Option<f64>,
}

/// Where an algebra comes from.
#[derive(Clone)]
pub enum Source {
    Datum(RootDatum),
    File(AlgebraFile),
}

impl Source {
    pub fn scope(&self, field: Field) -> Scope {
        let is_file = matches!(self, Self::File(_));
        Scope { is_file, is_characteristic_2: field.characteristic() == 2 }
    }
}

/// An algebra file, read over one field.
#[derive(Clone, Serialize, Deserialize)]
pub struct AlgebraFile {
    /// The path as the config writes it.
    pub name: String,
    /// A hash of the text, which also names the copy in the results folder.
    pub digest: String,
    pub p: u64,
    pub k: usize,
    pub dim: usize,
    pub rank: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    /// Where the file is, and its table. A stored config has neither.
    #[serde(skip)]
    pub loaded: Option<(PathBuf, Arc<Table>)>,
}

/// The basis on which the search sees an algebra.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    /// Uniformly random, with a dense table.
    Random,
    /// The Chevalley basis, with a sparse table.
    Chevalley,
    /// The basis that an algebra file is written on.
    #[value(hide = true)]
    Given,
    /// The Chevalley basis, with its table stored as a dense one.
    #[value(hide = true)]
    #[serde(rename = "chevalley-dense")]
    ChevalleyDense,
}

impl Basis {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Chevalley => "chevalley",
            Self::Given => "given",
            Self::ChevalleyDense => "chevalley-dense",
        }
    }

    pub fn is_dense(self) -> bool {
        matches!(self, Self::Random | Self::ChevalleyDense)
    }
}

/// What a trial must find.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// A split maximal toral subalgebra.
    #[default]
    Torus,
    /// A name and a Chevalley basis.
    #[value(alias = "recognize")]
    Recognise,
    /// A Chevalley basis for the very H that the algorithm returns, which a twisted H lacks.
    Twist,
    /// The structure, and a name of any kind with its basis.
    Identify,
}

impl Task {
    pub fn name(self) -> &'static str {
        match self {
            Self::Torus => "torus",
            Self::Recognise => "recognise",
            Self::Twist => "twist",
            Self::Identify => "identify",
        }
    }

    pub fn is_torus(&self) -> bool {
        *self == Self::Torus
    }
}

impl Config {
    pub fn all_experiments(&self) -> impl Iterator<Item = &Experiment> {
        self.earlier_experiments.iter().chain(&self.experiments)
    }

    pub fn algebra_files(&self) -> impl Iterator<Item = &AlgebraFile> {
        self.all_experiments().flat_map(|experiment| &experiment.algebra_files)
    }

    /// The program that a cell runs, in the cell's version.
    pub fn program_of(&self, cell: &Cell) -> Option<&Record> {
        self.programs.iter().find(|record| record.is_of(cell.algorithm.name(), cell.version))
    }

    /// Whether the readers of format 2 would refuse it, or take it for something else.
    pub fn is_past_format_2(&self) -> bool {
        let names = distinct(self.experiments.iter().map(|part| part.name.to_ascii_lowercase()));
        let is_new =
            |part: &Experiment| part.paired || part.count_eigenspaces || part.has_precision_rule();
        names.len() < self.all_experiments().count()
            || self.experiments.iter().any(is_new)
            || self.experiments.iter().any(Experiment::has_method_past_format_2)
            || self.experiments.iter().any(Experiment::has_subject_past_format_2)
            || self.algebra_files().any(|file| file.label.is_some() || file.family.is_some())
            || self.figures.iter().any(|figure| figure.question.is_past_format_2())
            || self.tables.iter().any(|table| table.question.is_past_format_2())
    }
}

impl Experiment {
    /// Equal texts mean equal experiments.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("an experiment has only string keys")
    }

    fn has_subject_past_format_2(&self) -> bool {
        self.task == Task::Identify || !self.root_data.iter().all(RootDatum::is_integral)
    }

    fn has_method_past_format_2(&self) -> bool {
        let released = [Algorithm::PAPER, Algorithm::PLAIN, Algorithm::WALK];
        let is_new = |solver: &Solver| !released.iter().any(|&old| solver.is(old));
        self.basis == Basis::ChevalleyDense || self.algorithms.iter().any(is_new)
    }

    pub fn rate_rule(&self) -> RateRule {
        RateRule { precision: self.precision, stop_below: self.stop_below }
    }

    pub fn has_precision_rule(&self) -> bool {
        self.rate_rule().is_set() || self.time_precision.is_some()
    }

    /// Whether a cell may end before it has all its `trials`.
    pub fn may_stop(&self) -> bool {
        self.has_precision_rule() || self.stop_after_failures.is_some()
    }

    pub fn cell_count(&self) -> usize {
        let algebras = self.root_data.len() * self.fields.len() + self.algebra_files.len();
        let variants = [self.algorithms.len(), self.max_tries.len(), self.disabled_cases.len()];
        variants.into_iter().fold(algebras, usize::saturating_mul)
    }

    pub fn time_limit(&self) -> Option<Duration> {
        self.time_limit_s.and_then(|limit| Duration::try_from_secs_f64(limit).ok())
    }
}

/// Stores a list of values as the names that they print and parse.
mod by_name {
    use super::{Deserialize, Display, FromStr};

    pub fn serialize<T: Display, S: serde::Serializer>(
        values: &[T],
        out: S,
    ) -> Result<S::Ok, S::Error> {
        out.collect_seq(values.iter().map(T::to_string))
    }

    pub fn deserialize<'de, T: FromStr<Err: Display>, D: serde::Deserializer<'de>>(
        input: D,
    ) -> Result<Vec<T>, D::Error> {
        let names = Vec::<String>::deserialize(input)?;
        names.iter().map(|name| name.parse().map_err(serde::de::Error::custom)).collect()
    }
}

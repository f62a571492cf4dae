//! `run.json`: what produced the rows of a results folder.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::folder::{algebra_copy, keep_algebra};
use super::replace_file;
use crate::base::error::{Error, Locate, Result, bail};
use crate::base::sort::distinct;
use crate::base::system::processor_name;
use crate::base::text;
use crate::formats::parse_algebra;
use crate::harness::config::{Cell, Config, Shard, Source, Versions, check_name};
use crate::math::field::Field;
use crate::math::linalg::Isa;

/// The format of a folder that a reader of format 1 would misread: one with two versions of an
/// algorithm, or with another task than a torus.
const MIXED_FORMAT: u64 = 2;
/// The same for format 2: versions differ by characteristic, recognition has two, or the config
/// is [past it](Config::is_past_format_2).
const LATEST_FORMAT: u64 = 3;
/// The version of what all algorithms share: seeds, random bases and the meaning of columns.
pub const TRIAL_VERSION: u64 = 2;
/// The same as `TRIAL_VERSION`, with version 1 of every algorithm and no record of that.
const UNVERSIONED_TRIALS: u64 = 1;
const LARGEST_MANIFEST: u64 = 64 << 20;
const RECOVERY: &str = "The rows in trials.csv are not lost. Run `toral CONFIG --recover` with the \
    config, --out and --shard that made them: it rebuilds run.json and keeps every row.";

#[derive(Deserialize)]
struct Version {
    format_version: u64,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    pub processor: String,
    pub kernels: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u64,
    pub program_version: String,
    pub trial_version: u64,
    /// The highest. It is stated from version 2 on, where some task is not a torus.
    #[serde(default = "first_version", skip_serializing_if = "is_first_version")]
    pub recognition_version: u32,
    #[serde(default)]
    pub algorithm_versions: Versions,
    /// Whether the rows were written without the column `algorithm_version`.
    #[serde(skip)]
    pub unversioned: bool,
    /// The machine of the latest run.
    #[serde(flatten)]
    pub machine: Machine,
    pub threads: usize,
    /// Other machines that some of the times come from.
    pub other_machines: Vec<Machine>,
    pub shard: Option<Shard>,
    /// Whether `--budget` ended the latest run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub budget_spent: bool,
    pub config: Config,
}

/// There are two only if a set has failed its check over some of the fields.
fn kernels_of(config: &Config) -> String {
    let fields = config.experiments.iter().flat_map(|experiment| {
        let files = experiment.algebra_files.iter();
        experiment.fields.iter().copied().chain(files.flat_map(|file| Field::new(file.p, file.k)))
    });
    distinct(fields.flat_map(Isa::all_over).map(Isa::name)).join(" and ")
}

fn first_version() -> u32 {
    1
}

fn is_first_version(version: &u32) -> bool {
    *version == first_version()
}

impl Manifest {
    pub fn new(config: Config, shard: Option<Shard>, threads: usize) -> Self {
        let mut manifest = Self {
            format_version: 1,
            program_version: env!("CARGO_PKG_VERSION").into(),
            trial_version: TRIAL_VERSION,
            recognition_version: first_version(),
            algorithm_versions: Versions::current(&config),
            unversioned: false,
            machine: Machine { processor: processor_name(), kernels: kernels_of(&config) },
            threads,
            other_machines: Vec::new(),
            shard,
            budget_spent: false,
            config,
        };
        manifest.state_versions();
        manifest
    }

    /// Sets the lowest format whose readers understand the folder, and the version of recognition.
    pub(super) fn state_versions(&mut self) {
        let versions = &self.algorithm_versions;
        self.recognition_version = versions.recognition.last().copied().unwrap_or(first_version());
        self.format_version = if versions.differ_by_characteristic()
            || versions.recognition.len() > 1
            || self.config.is_past_format_2()
        {
            LATEST_FORMAT
        } else if versions.most() > 1 || !versions.recognition.is_empty() {
            MIXED_FORMAT
        } else {
            1
        };
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join("run.json");
        match (path.exists(), folder.join("trials.csv").exists()) {
            (true, _) => {}
            (false, true) => {
                bail!(
                    "{} has rows but no run.json to say what they are. {RECOVERY}",
                    folder.display()
                )
            }
            (false, false) => {
                bail!("{} has no run.json; name a folder such as results/NAME", folder.display())
            }
        }
        let text = text::read(&path, LARGEST_MANIFEST).map_err(|cause| match cause.io_kind {
            None => Error::new(format_args!("{cause}. {RECOVERY}")),
            Some(_) => cause,
        })?;
        let damaged = |cause: serde_json::Error| {
            Error::new(format_args!(
                "{} is cut off or damaged: {cause}. {RECOVERY}",
                path.display()
            ))
        };
        let Version { format_version } = serde_json::from_slice(&text).map_err(damaged)?;
        if !(1..=LATEST_FORMAT).contains(&format_version) {
            bail!(
                "{} has format {format_version}, and this toral reads formats up to {LATEST_FORMAT}; upgrade toral",
                path.display()
            );
        }
        let mut manifest: Self = serde_json::from_slice(&text).map_err(damaged)?;
        if manifest.trial_version == UNVERSIONED_TRIALS {
            manifest.trial_version = TRIAL_VERSION;
            manifest.algorithm_versions = Versions::first(&manifest.config);
            manifest.unversioned = true;
        }
        manifest.algorithm_versions.fit_to(&manifest.config, manifest.recognition_version);
        check_name(&manifest.config.name).in_file(&path)?;
        manifest.shard.map(Shard::checked).transpose().in_file(&path)?;
        Ok(manifest)
    }

    /// Whether `run.json` is missing or unreadable. That of a later format is not damaged.
    pub fn is_damaged(folder: &Path) -> bool {
        let text = text::read(&folder.join("run.json"), LARGEST_MANIFEST).unwrap_or_default();
        let is_later = serde_json::from_slice::<Version>(&text)
            .is_ok_and(|version| version.format_version > LATEST_FORMAT);
        !is_later && Self::read(folder).is_err()
    }

    /// Copies the config's algebra files into a results folder.
    pub fn keep_algebras(&self, folder: &Path) -> Result<()> {
        for file in self.config.algebra_files() {
            if let Some((path, _)) = &file.loaded {
                keep_algebra(path, folder, &file.digest)?;
            }
        }
        Ok(())
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a manifest has only string keys") + "\n"
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        replace_file(&folder.join("run.json"), |out| out.write_all(self.to_json().as_bytes()))
    }

    pub fn machines(&self) -> impl Iterator<Item = &Machine> {
        [&self.machine].into_iter().chain(&self.other_machines)
    }

    pub fn cells(&self) -> Result<Vec<Cell>> {
        self.config.cells(&self.algorithm_versions)
    }

    /// Notes that the folder holds rows from the machines and versions of `other` too.
    pub fn include(&mut self, other: &Self) {
        self.algorithm_versions.include(&other.algorithm_versions);
        self.state_versions();
        for stored in &other.config.programs {
            let programs = &mut self.config.programs;
            let (name, version) = (&stored.definition.name, stored.algorithm_version);
            match programs.iter_mut().find(|known| known.is_of(name, version)) {
                Some(known) => known.startup_s = stored.startup_s.or(known.startup_s),
                None => programs.push(stored.clone()),
            }
        }
        for machine in other.machines() {
            if !self.machines().any(|known| known == machine) {
                self.other_machines.push(machine.clone());
            }
        }
    }

    pub fn describe_machines(&self) -> String {
        let describe =
            |machine: &Machine| format!("{}, {} kernels", machine.processor, machine.kernels);
        self.machines().map(describe).collect::<Vec<String>>().join("; ")
    }
}

impl Cell {
    /// The cell of a stored config, with its algebra file read from the results folder.
    pub fn loaded_from(&self, folder: &Path) -> Result<Self> {
        let mut cell = self.clone();
        if let Source::File(file) = &mut cell.source {
            let path = algebra_copy(folder, &file.digest)?;
            let loaded = parse_algebra(&text::read(&path, text::LARGEST_TABLE)?, Some(self.field));
            file.loaded = Some((path.clone(), loaded.in_file(&path)?.table.into()));
        }
        Ok(cell)
    }
}

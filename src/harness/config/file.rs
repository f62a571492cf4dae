//! Reads a TOML config and checks all of it, algebra files included.

use std::collections::BTreeSet;
use std::num::NonZeroU64;
use std::path::Path;

use clap::ValueEnum;
use toml::de::DeTable;

use super::algebra_files::algebra_files;
use super::cell::{MOST_CELLS, MOST_TRIALS};
use super::name::{check_name, one_line};
use super::question_file::{self, CLAIM_KEYS, COMPARISON_KEYS, FIGURE_KEYS, TABLE_KEYS, sections};
use super::resolved::{Basis, Config, Experiment};
use super::settings::{Setting, Settings, fault_at};
use super::{Cell, Versions, algorithms, selectors};
use crate::base::error::{Error, Locate, Result, bail, excerpt};
use crate::base::text;
use crate::harness::outside::Record;
use crate::harness::stats::{FEWEST_TIMED_TRIALS, RateRule, looks};
use crate::math::roots::{LARGEST_USUAL_DIM, MAX_DIM};
use crate::solve::search::{Algorithm, CaseSet, Limits, Solver};

const LARGEST_CONFIG: u64 = 1 << 20;
const MOST_TRIES: u32 = 1_000_000_000;
const TOP_KEYS: &[&str] =
    &["name", "seed", "algorithm", "experiment", "figure", "table", "comparison", "claim"];
const EXPERIMENT_KEYS: &[&str] = &[
    "name",
    "task",
    "root_data",
    "algebra_files",
    "max_rank",
    "fields",
    "algorithms",
    "trials",
    "max_tries",
    "max_attempts",
    "disabled_cases",
    "basis",
    "trials_per_basis",
    "time_limit_s",
    "stop_after_failures",
    "paired",
    "precision",
    "stop_below",
    "time_precision",
    "count_eigenspaces",
];

impl Config {
    /// Its experiments may name `functions` as algorithms.
    pub fn read(path: &Path, functions: &[Solver]) -> Result<Self> {
        Self::parse(&text::read(path, LARGEST_CONFIG)?, path, functions).at(text::name_of(path))
    }

    /// `path` gives the default name, and the folder that algebra files are relative to.
    pub fn parse(bytes: &[u8], path: &Path, functions: &[Solver]) -> Result<Self> {
        // A stray Latin-1 byte in a comment is harmless. In a name it is caught there.
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let document = DeTable::parse(&text).map_err(|fault| {
            let start = fault.span().map_or(0, |span| span.start);
            let line =
                text.lines().nth(text::line_at(text.as_bytes(), start) - 1).unwrap_or_default();
            fault_at(
                &text,
                start,
                format_args!("not valid TOML at `{}`: {}", excerpt(line.trim()), fault.message()),
            )
        })?;
        let top = Settings::new(
            &text,
            0,
            document.get_ref(),
            TOP_KEYS,
            (EXPERIMENT_KEYS, "below an [[experiment]] line"),
        )?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = match top.get("name") {
            Some(name) => name.parsed(check_name)?,
            None => {
                check_name(stem.trim()).at("the file's name cannot name the run, so set `name`")?
            }
        };
        let seed = top.optional("seed", |seed| seed.count(0..=u64::MAX))?.unwrap_or(1);
        let (mut experiments, mut cells): (Vec<Experiment>, usize) = (Vec::new(), 0);
        let mut warnings = BTreeSet::new();
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut programs = algorithms::programs(&top, folder, functions, &mut warnings)?;
        let own: Vec<Solver> =
            programs.iter().map(Record::solver).chain(functions.iter().cloned()).collect();
        for item in top.get("experiment").map(Setting::items).unwrap_or_default() {
            let settings =
                item.table(EXPERIMENT_KEYS, (TOP_KEYS, "above the first [[experiment]] line"))?;
            let new = experiment(&settings, folder, &own, &mut warnings)?;
            if experiments.iter().any(|earlier| earlier.name.eq_ignore_ascii_case(&new.name)) {
                return Err(settings.require("name")?.fault("another experiment has this name"));
            }
            cells = cells.saturating_add(new.cell_count());
            if cells > MOST_CELLS {
                return Err(settings
                    .fault(format_args!("{cells} cells are past the limit of {MOST_CELLS}")));
            }
            experiments.push(new);
        }
        if experiments.is_empty() {
            bail!("there is no [[experiment]]; `toral init` writes a config to start from");
        }
        let is_used =
            |solver: &Solver| experiments.iter().any(|part| part.algorithms.contains(solver));
        let unused = own.iter().filter(|solver| !is_used(solver));
        warnings.extend(
            unused.map(|solver| format!("no experiment has `{solver}` among its `algorithms`")),
        );
        programs.retain(|program| is_used(&program.solver()));
        let config = Self {
            name,
            seed,
            programs,
            claims: Vec::new(),
            experiments,
            earlier_experiments: Vec::new(),
            figures: Vec::new(),
            tables: Vec::new(),
            comparisons: Vec::new(),
            warnings,
        };
        config.with_questions(&top)
    }

    /// A mistake in a figure or a table is found now, and not after hours of trials.
    fn with_questions(mut self, top: &Settings) -> Result<Self> {
        if ["figure", "table", "comparison", "claim"].iter().all(|kind| top.get(kind).is_none()) {
            return Ok(self);
        }
        let cells = self.cells(&Versions::current(&self))?;
        let cells: Vec<&Cell> = cells.iter().collect();
        self.figures = sections(top, "figure", FIGURE_KEYS, |figure, _| {
            question_file::figure(figure, &cells)
        })?;
        self.tables =
            sections(top, "table", TABLE_KEYS, |table, _| question_file::table(table, &cells))?;
        self.comparisons = sections(top, "comparison", COMPARISON_KEYS, |comparison, name| {
            self.check_files_of(comparison, name)?;
            question_file::comparison(comparison, &cells)
        })?;
        self.claims =
            sections(top, "claim", CLAIM_KEYS, |claim, _| question_file::claim(claim, &cells))?
                .into_iter()
                .map(|named| named.question)
                .collect();
        let figures = self.figures.iter().map(|figure| &figure.name);
        let tables = self.tables.iter().map(|table| &table.name);
        let mut names = figures.chain(tables).chain(self.comparisons.iter().map(|own| &own.name));
        match names.find(|name| name.to_lowercase().starts_with("claim-")) {
            Some(name) if !self.claims.is_empty() => {
                bail!("names that start like `{name}` are kept for the files of each [[claim]]")
            }
            _ => Ok(self),
        }
    }

    /// A comparison writes a table and two figures, whose names no other section may have.
    fn check_files_of(&self, comparison: &Settings, name: &str) -> Result<()> {
        let name = name.to_lowercase();
        let figures = ["ratio", "scatter"].map(|ending| format!("{name}-{ending}"));
        let is_taken = self.tables.iter().any(|table| table.name.to_lowercase() == name)
            || self.figures.iter().any(|figure| figures.contains(&figure.name.to_lowercase()));
        if is_taken {
            return Err(comparison
                .fault(format_args!("a table or a figure writes the same files as `{name}`")));
        }
        Ok(())
    }
}

fn experiment(
    settings: &Settings,
    folder: &Path,
    own: &[Solver],
    warnings: &mut BTreeSet<String>,
) -> Result<Experiment> {
    let count = |key: &str, most: u64| settings.optional(key, |value| value.count(1..=most));
    let name = settings.require("name")?.parsed(one_line)?;
    let files = settings.get("algebra_files");
    let max_rank = count("max_rank", 1024)?.unwrap_or(8) as usize;
    let basis = settings.optional("basis", |basis| {
        basis.parsed(|text| {
            Basis::from_str(text, true)
                .map_err(|_| Error::new("choose random, chevalley, chevalley-dense or given"))
        })
    })?;
    let basis = basis.unwrap_or(Basis::Random);
    let max_dim = if basis.is_dense() { LARGEST_USUAL_DIM } else { MAX_DIM };
    let (mut root_data, mut fields) = (Vec::new(), Vec::new());
    if files.is_none() || settings.get("root_data").is_some() {
        root_data = settings
            .require("root_data")?
            .distinct(|item| item.parsed(|text| selectors::root_data(text, max_rank, max_dim)))?;
    }
    if !root_data.is_empty() || settings.get("fields").is_some() {
        let for_all_names = |text: &str| {
            let fields = selectors::fields(text)?;
            let mut special = root_data.iter().filter(|datum| datum.as_simple().is_none());
            special.try_for_each(|datum| {
                fields.iter().try_for_each(|&field| datum.require_over(field))
            })?;
            Ok(fields)
        };
        fields = settings.require("fields")?.distinct(|item| item.parsed(for_all_names))?;
    }
    let algorithm = |item: Setting| Ok(vec![item.parsed(|name| algorithms::named(name, own))?]);
    let algorithms = settings.optional("algorithms", |list| list.distinct(algorithm))?;
    let max_tries = settings.optional("max_tries", |list| list.distinct(try_limits))?;
    let defaults = Limits::default();
    let mut experiment = Experiment {
        name,
        task: settings.optional("task", Setting::choice)?.unwrap_or_default(),
        root_data,
        algorithms: algorithms.unwrap_or(vec![Solver::new(Algorithm::PAPER)]),
        trials: settings.require("trials")?.count(1..=MOST_TRIALS)?,
        max_tries: max_tries.unwrap_or(vec![defaults.max_tries]),
        max_attempts: count("max_attempts", 1_000_000)?.map_or(defaults.max_attempts, |n| n as u32),
        disabled_cases: settings
            .optional("disabled_cases", case_sets)?
            .unwrap_or(vec![CaseSet::default()]),
        basis,
        trials_per_basis: count("trials_per_basis", MOST_TRIALS)?
            .and_then(NonZeroU64::new)
            .unwrap_or(NonZeroU64::MIN),
        time_limit_s: settings.optional("time_limit_s", Setting::seconds)?,
        stop_after_failures: count("stop_after_failures", MOST_TRIALS)?,
        paired: settings.optional("paired", Setting::flag)?.unwrap_or(false),
        count_eigenspaces: settings.optional("count_eigenspaces", Setting::flag)?.unwrap_or(false),
        precision: settings.optional("precision", Setting::share)?,
        stop_below: settings.optional("stop_below", Setting::share)?,
        time_precision: settings.optional("time_precision", Setting::share)?,
        algebra_files: Vec::new(),
        fields,
    };
    check_rules(settings, &experiment)?;
    if experiment.stop_after_failures.is_some() && experiment.max_attempts > 1 {
        warnings.insert(format!(
            "in experiment `{}`, `stop_after_failures` counts trials that fail all their {} attempts, so it may never stop a cell; set `max_attempts = 1` to count failed first attempts",
            excerpt(&experiment.name),
            experiment.max_attempts
        ));
    }
    if let Some(files) = files {
        experiment.algebra_files = algebra_files(files, folder, &experiment, warnings)?;
    }
    Ok(experiment)
}

/// Refuses a rule that no run of `trials` trials could meet.
fn check_rules(settings: &Settings, experiment: &Experiment) -> Result<()> {
    let Experiment { precision, stop_below, trials, .. } = *experiment;
    let fewest = [
        ("precision", RateRule { precision, stop_below: None }.fewest_trials(MOST_TRIALS)),
        ("stop_below", RateRule { precision: None, stop_below }.fewest_trials(MOST_TRIALS)),
        ("time_precision", looks().find(|&look| look >= FEWEST_TIMED_TRIALS)),
    ];
    for (key, fewest) in fewest {
        let Some(setting) = settings.get(key) else { continue };
        let needed = match fewest {
            Some(fewest) if fewest <= trials => continue,
            Some(fewest) => format!("at least {fewest} trials, and `trials` is {trials}"),
            None => format!("more trials than the limit of {MOST_TRIALS}"),
        };
        return Err(setting.fault(format_args!("this rule cannot be met: it takes {needed}")));
    }
    Ok(())
}

fn try_limits(item: Setting) -> Result<Vec<u32>> {
    if item.is_range() {
        item.parsed(|text| selectors::counts(text, MOST_TRIES))
    } else {
        Ok(vec![item.count(1..=MOST_TRIES.into())? as u32])
    }
}

/// `["B", "F"]` is one set of cases. `[[], ["B"], ["F"]]` is a sweep over three.
fn case_sets(value: Setting) -> Result<Vec<CaseSet>> {
    let set = |list: Setting| {
        let letters: Result<String> = list.items().into_iter().map(Setting::text).collect();
        Ok(vec![letters?.parse::<CaseSet>().map_err(|cause| list.fault(cause))?])
    };
    if value.items().into_iter().any(Setting::is_list) { value.distinct(set) } else { set(value) }
}

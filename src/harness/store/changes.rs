//! The changes of a config under which stored rows cannot go on.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use super::Results;
use crate::harness::config::{Cell, Experiment};

/// A setting, and its values before and now.
pub struct Change {
    pub what: &'static str,
    pub before: String,
    pub now: String,
}

impl Change {
    fn of(what: &'static str, before: impl Display, now: impl Display) -> Option<Self> {
        let (before, now) = (before.to_string(), now.to_string());
        (before != now).then_some(Self { what, before, now })
    }

    fn of_optional<T: Display>(
        what: &'static str,
        before: Option<T>,
        now: Option<T>,
    ) -> Option<Self> {
        let [before, now] =
            [before, now].map(|value| value.map_or("not set".into(), |value| value.to_string()));
        Self::of(what, before, now)
    }

    fn in_words(self) -> String {
        format!("{} was {} and is now {}", self.what, self.before, self.now)
    }
}

/// A setting that decides what a trial is, and that no column holds for each cell.
pub fn changed_trials(before: &Experiment, now: &Experiment) -> Option<Change> {
    Change::of("`task`", before.task.name(), now.task.name())
        .or_else(|| Change::of("`max_attempts`", before.max_attempts, now.max_attempts))
        .or_else(|| Change::of("`basis`", before.basis.name(), now.basis.name()))
        .or_else(|| Change::of("`trials_per_basis`", before.trials_per_basis, now.trials_per_basis))
        .or_else(|| Change::of_optional("`time_limit_s`", before.time_limit_s, now.time_limit_s))
        .or_else(|| Change::of("`paired`", before.paired, now.paired))
        .or_else(|| {
            Change::of("`count_eigenspaces`", before.count_eigenspaces, now.count_eigenspaces)
        })
}

fn changed_failures(before: &Experiment, now: &Experiment) -> Option<Change> {
    Change::of_optional(
        "`stop_after_failures`",
        before.stop_after_failures,
        now.stop_after_failures,
    )
}

/// A rule that decides where the rows of a cell end, whatever the machine.
pub fn changed_rule(before: &Experiment, now: &Experiment) -> Option<Change> {
    changed_failures(before, now)
        .or_else(|| Change::of_optional("`precision`", before.precision, now.precision))
        .or_else(|| Change::of_optional("`stop_below`", before.stop_below, now.stop_below))
}

pub fn has_changed_file(before: &Cell, now: &Cell) -> bool {
    before.file().map(|file| &file.digest) != now.file().map(|file| &file.digest)
}

fn in_experiment(cell: &Cell, cause: String) -> String {
    format!("in experiment `{}`, {cause}", cell.experiment.name)
}

/// What makes the stored rows differ from those that a run of `new` would write.
pub fn difference(stored: &Results, new: &Results) -> Option<String> {
    let (before, now) = (&stored.manifest, &new.manifest);
    if before.trial_version != now.trial_version {
        return Some(format!(
            "toral {} wrote them with trial version {}, and toral {} has trial version {}, so only the former can add to them",
            before.program_version, before.trial_version, now.program_version, now.trial_version
        ));
    }
    let of_run = Change::of("`seed`", before.config.seed, now.config.seed)
        .or_else(|| Change::of_optional("--shard", before.shard, now.shard));
    if let Some(change) = of_run {
        return Some(change.in_words());
    }
    let by_key: HashMap<String, &Cell> = new.cells.iter().map(|cell| (cell.key(), cell)).collect();
    let additions = Additions::of(stored, new);
    stored.measured().find_map(|(cell, _)| match by_key.get(&cell.key()) {
        Some(same) => changed_cell(cell, same).map(|cause| in_experiment(cell, cause)),
        None => why_not_kept(cell, new, &additions),
    })
}

fn changed_cell(stored: &Cell, new: &Cell) -> Option<String> {
    let (before, now) = (&stored.experiment, &new.experiment);
    // Going on to a later failure only adds rows. Stopping at an earlier one would need fewer.
    let stops_earlier = now.stop_after_failures.unwrap_or(u64::MAX)
        < before.stop_after_failures.unwrap_or(u64::MAX);
    let change = changed_trials(before, now)
        .or_else(|| changed_failures(before, now).filter(|_| stops_earlier));
    let of_file = || format!("the file {} has changed", stored.algebra);
    change.map(Change::in_words).or_else(|| has_changed_file(stored, new).then(of_file))
}

/// What a config lists that the folder does not know, by experiment in lower case.
struct Additions {
    with_new_cells: HashSet<String>,
    has_new_experiment: bool,
}

impl Additions {
    fn of(stored: &Results, new: &Results) -> Self {
        let name = |cell: &Cell| cell.experiment.name.to_ascii_lowercase();
        // Every version of a cell has one stream, and a new version is no new cell.
        let known: HashSet<u64> = stored.cells.iter().map(Cell::stream).collect();
        let with_new_cells: HashSet<String> =
            new.cells.iter().filter(|cell| !known.contains(&cell.stream())).map(name).collect();
        let names: HashSet<String> = stored.cells.iter().map(name).collect();
        Self { has_new_experiment: !with_new_cells.is_subset(&names), with_new_cells }
    }
}

/// A config may leave cells out. To list others in their place is to change a setting.
fn why_not_kept(cell: &Cell, new: &Results, additions: &Additions) -> Option<String> {
    let (name, was_listed) = (&cell.experiment.name, cell.place.is_some());
    let experiments = &new.manifest.config.experiments;
    let Some(now) = experiments.iter().find(|other| other.name.eq_ignore_ascii_case(name)) else {
        let is_replaced = was_listed && additions.has_new_experiment;
        return is_replaced
            .then(|| format!("the config has a new experiment in place of `{name}`"));
    };
    if let Some(change) = changed_trials(&cell.experiment, now) {
        return Some(in_experiment(cell, change.in_words()));
    }
    if !was_listed || !additions.with_new_cells.contains(&name.to_ascii_lowercase()) {
        return None;
    }
    let lost = if !now.max_tries.contains(&cell.max_tries) {
        format!("`max_tries` was {:?} and is now {:?}", cell.experiment.max_tries, now.max_tries)
    } else if !now.disabled_cases.contains(&cell.disabled_cases) {
        format!("`disabled_cases` no longer has the set \"{}\"", cell.disabled_cases)
    } else if !now.algorithms.contains(&cell.algorithm) {
        format!("`algorithms` no longer has {}", cell.algorithm)
    } else {
        format!("{} over {} is no longer listed", cell.algebra, cell.field)
    };
    Some(in_experiment(
        cell,
        format!("{lost} (one run may leave cells out or add some, but not both)"),
    ))
}

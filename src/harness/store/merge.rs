//! Joins results folders into the folder that a single run of all their cells would have written.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::claim::Holder;
use super::folder::{algebra_copy, keep_algebra};
use super::joining::Joint;
use super::row::header;
use super::row_writer::RowWriter;
use super::trial_set::TrialSet;
use super::{Folders, Lock, Manifest, Outcome, Results, RowReader, Tally, replace_file, resume};
use crate::base::error::{Result, bail};
use crate::base::sort::distinct;
use crate::harness::config::Cell;

/// A file of rows to merge.
struct Part {
    path: PathBuf,
    is_shard: bool,
}

/// Merges `sources` into `out`, keeping the rows that are already there.
pub fn merge(
    sources: &[PathBuf],
    out: &Path,
    notify: &dyn Fn(String),
) -> Result<(Folders, Results, Lock)> {
    let manifests: Vec<Manifest> =
        sources.iter().map(|source| Manifest::read(source)).collect::<Result<_>>()?;
    let Some(first) = manifests.first() else { bail!("there is nothing to merge") };
    let mut joint = Joint::new(first);
    for (source, other) in sources.iter().zip(&manifests) {
        if !source.join("trials.csv").exists() && source.join("summary.csv").exists() {
            bail!(
                "{} has a summary but no trials.csv, and only rows can be merged",
                source.display()
            );
        }
        joint.add(source, other)?;
    }
    let folders = Folders::under(out, &first.config.name);
    // If the folder does not fit, the check of its rows says why.
    if let Ok(own) = Manifest::read(&folders.results) {
        joint.add_cells_of(&folders.results, &own).ok();
    }
    let manifest = joint.manifest()?;
    let lock = Lock::take(&folders, notify)?;
    let stored = resume::continue_from(&folders, manifest, "Merge into another --out.")?;
    for (source, manifest) in sources.iter().zip(&manifests) {
        RowReader::of_folder(source, manifest, &stored.cells)?;
    }
    // The rows get their versions before run.json lists others beside them.
    let lacks_columns = RowReader::open(&folders.trials(), &stored.cells)?.lacks_columns();
    if stored.is_damaged() || (stored.rows > 0 && lacks_columns) {
        resume::mend(&folders.trials(), &stored, notify)?;
    }
    let mut results = Results::empty(stored.manifest)?;
    let own = Part { path: folders.trials(), is_shard: false };
    let others = sources.iter().zip(&manifests).map(|(source, manifest)| Part {
        path: source.join("trials.csv"),
        is_shard: manifest.shard.is_some(),
    });
    let files: Vec<Part> = [own].into_iter().chain(others).collect();
    let last_trials = last_trials(&files, &results)?;
    for (source, manifest) in sources.iter().zip(&manifests) {
        for file in manifest.config.algebra_files() {
            keep_algebra(&algebra_copy(source, &file.digest)?, &folders.results, &file.digest)?;
        }
    }
    results.manifest.write(&folders.results)?;
    let mut dropped = [0; 2];
    replace_file(&folders.trials(), |out| {
        dropped = copy_rows(&files, &last_trials, &mut results, out, notify)?;
        match lock.holder() {
            Holder::Us => Ok(()),
            _ => Err(io::Error::other("another toral took over the folder; merge again after it")),
        }
    })?;
    results.review();
    let [duplicates, surplus] = dropped;
    if duplicates > 0 {
        notify(format!("Dropped {duplicates} duplicate rows."));
    }
    if surplus > 0 {
        notify(format!(
            "Left out {surplus} rows that lie past the trial at which a rule stops their cell, or past a gap before it."
        ));
    }
    if !results.is_complete() {
        missing_shards(&manifests).into_iter().for_each(notify);
    }
    Ok((folders, results, lock))
}

fn missing_shards(manifests: &[Manifest]) -> Vec<String> {
    let given =
        distinct(manifests.iter().filter_map(|m| m.shard).map(|shard| (shard.count, shard.index)));
    let counts = distinct(given.iter().map(|&(count, _)| count));
    let describe = |&count: &u64| {
        let absent = (1..=count).filter(|&index| given.binary_search(&(count, index)).is_err());
        let names: Vec<String> = absent.map(|index| format!("{index}/{count}")).collect();
        (!names.is_empty()).then(|| format!("warning: missing shards: {}", names.join(", ")))
    };
    counts.iter().filter_map(describe).collect()
}

/// The rows of one cell in all the files.
#[derive(Clone, Default)]
struct Joined {
    tally: Tally,
    unsolved: TrialSet,
    /// The last trial that a run without shards made.
    last_unsharded: u64,
}

impl Joined {
    /// A shard goes on until its own rows meet the rule, which is seldom before those of the whole cell do.
    fn last_trial(&self, cell: &Cell) -> u64 {
        let experiment = &cell.experiment;
        let unbroken = self.tally.done.unbroken();
        let of_failures = experiment.stop_after_failures.map(|limit| {
            self.unsolved
                .iter()
                .nth(limit.saturating_sub(1) as usize)
                .unwrap_or(u64::MAX)
                .min(unbroken)
        });
        let rule = experiment.rate_rule();
        let of_rate = experiment.has_precision_rule().then(|| {
            let met = self
                .tally
                .first_meeting(rule, false)
                .filter(|_| experiment.time_precision.is_none());
            met.map_or(unbroken, |sample| sample.trials).max(self.last_unsharded)
        });
        of_failures.into_iter().chain(of_rate).min().unwrap_or(u64::MAX)
    }
}

/// For each cell, the last trial that a single run would have reached.
fn last_trials(files: &[Part], results: &Results) -> Result<Vec<u64>> {
    let cells = &results.cells;
    let mut all = vec![Joined::default(); cells.len()];
    for file in files.iter().filter(|_| cells.iter().any(|cell| cell.experiment.may_stop())) {
        let mut reader = RowReader::open(&file.path, cells)?;
        while let Some(cell) = reader.next_sound_row()? {
            let (joined, trial) = (&mut all[cell], &reader.trial);
            if joined.tally.add(&cells[cell], trial, reader.rows)
                && trial.outcome != Outcome::Success
            {
                joined.unsolved.insert(trial.number);
            }
            if !file.is_shard {
                joined.last_unsharded = joined.last_unsharded.max(trial.number);
            }
        }
    }
    Ok(all.iter().zip(cells).map(|(joined, cell)| joined.last_trial(cell)).collect())
}

/// Writes each trial once, and counts the duplicates and the rows past the last trial of their cell.
fn copy_rows(
    files: &[Part],
    last_trials: &[u64],
    results: &mut Results,
    out: &mut dyn Write,
    notify: &dyn Fn(String),
) -> io::Result<[u64; 2]> {
    let (mut duplicates, mut surplus) = (0, 0);
    out.write_all(header().as_bytes())?;
    let mut writer = RowWriter::new(out, &results.cells);
    for Part { path: file, .. } in files {
        let mut reader = RowReader::open(file, &results.cells).map_err(io::Error::other)?;
        while let Some(cell) = reader.next_sound_row().map_err(io::Error::other)? {
            if reader.trial.number > last_trials[cell] {
                surplus += 1;
            } else if results.tallies[cell].add(
                &results.cells[cell],
                &reader.trial,
                results.rows + 1,
            ) {
                results.rows += 1;
                writer.write(cell, &reader.trial)?;
            } else {
                duplicates += 1;
            }
        }
        if reader.gaps() > 0 {
            notify(format!("warning: {}. Its whole rows are merged.", resume::gaps_in(file)));
        }
        if reader.contradictions.count > 0 {
            let (folder, cause) = (file.with_file_name(""), reader.contradictions.describe());
            notify(format!("warning: in {}, {cause}. Such rows are left out.", folder.display()));
        }
    }
    writer.flush()?;
    Ok([duplicates, surplus])
}

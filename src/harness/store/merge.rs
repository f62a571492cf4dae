//! Joins results folders of one config into the folder that a single run would have written.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::claim::Holder;
use super::folder::{algebra_copy, keep_algebra};
use super::row::header;
use super::row_writer::RowWriter;
use super::trial_set::TrialSet;
use super::{Folders, Lock, Manifest, Outcome, Results, RowReader, Tally, replace_file, resume};
use crate::base::error::{Result, bail, excerpt};
use crate::base::sort::distinct;
use crate::harness::config::Config;

/// Merges `sources` into `out`, keeping the rows that are already there.
pub fn merge(
    sources: &[PathBuf],
    out: &Path,
    notify: &dyn Fn(String),
) -> Result<(Folders, Results, Lock)> {
    let manifests: Vec<Manifest> =
        sources.iter().map(|source| Manifest::read(source)).collect::<Result<_>>()?;
    let Some(first) = manifests.first() else { bail!("there is nothing to merge") };
    let mut manifest = Manifest { shard: None, ..first.clone() };
    for (source, other) in sources.iter().zip(&manifests) {
        if let Some(difference) = first_difference("", &stated(first), &stated(other)) {
            bail!(
                "{} and {} come from different configs or versions: {difference}",
                sources[0].display(),
                source.display()
            );
        }
        manifest.include(other);
    }
    let folders = Folders::under(out, &manifest.config.name);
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
    let files: Vec<PathBuf> = [folders.trials()]
        .into_iter()
        .chain(sources.iter().map(|source| source.join("trials.csv")))
        .collect();
    let last_trials = last_trials(&files, &results)?;
    for file in
        results.manifest.config.experiments.iter().flat_map(|experiment| &experiment.algebra_files)
    {
        keep_algebra(&algebra_copy(&sources[0], &file.digest)?, &folders.results, &file.digest)?;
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
    Tally::note_rounding(&mut results.tallies);
    let [duplicates, surplus] = dropped;
    if duplicates > 0 {
        notify(format!("Dropped {duplicates} duplicate rows."));
    }
    if surplus > 0 {
        notify(format!(
            "Left out {surplus} rows that lie past a cell's last counted failure, or past a gap before it."
        ));
    }
    if !results.is_complete() {
        missing_shards(&manifests).into_iter().for_each(notify);
    }
    Ok((folders, results, lock))
}

/// What decides the rows. Figures and tables do not.
fn stated(manifest: &Manifest) -> Value {
    let Config { name, seed, experiments, .. } = &manifest.config;
    let config = json!({"name": name, "seed": seed, "experiments": experiments});
    json!({"trial_version": manifest.trial_version, "config": config})
}

fn first_difference(place: &str, a: &Value, b: &Value) -> Option<String> {
    match (a, b) {
        _ if a == b => None,
        (Value::Object(a), Value::Object(b)) => {
            a.iter().find_map(|(key, value)| first_difference(key, value, b.get(key)?))
        }
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).find_map(|(a, b)| first_difference(place, a, b))
        }
        _ => Some(format!(
            "`{place}` is {} in one and {} in the other",
            excerpt(&a.to_string()),
            excerpt(&b.to_string())
        )),
    }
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

/// For each cell, the last trial that a single run would have reached.
///
/// A shard goes on to its own N-th failure, which is never before the N-th of the whole cell.
fn last_trials(files: &[PathBuf], results: &Results) -> Result<Vec<u64>> {
    let limits: Vec<Option<u64>> =
        results.cells.iter().map(|cell| cell.experiment.stop_after_failures).collect();
    let mut sets = vec![(TrialSet::default(), TrialSet::default()); limits.len()];
    for file in files.iter().filter(|_| limits.iter().any(Option::is_some)) {
        let mut reader = RowReader::open(file, &results.cells)?;
        while let Some(cell) = reader.next_sound_row()? {
            let (done, failed) = &mut sets[cell];
            if done.insert(reader.trial.number) && reader.trial.outcome != Outcome::Success {
                failed.insert(reader.trial.number);
            }
        }
    }
    let last = |(limit, (done, failed)): (&Option<u64>, &(TrialSet, TrialSet))| {
        limit.map_or(u64::MAX, |limit| {
            let unbroken =
                done.iter().zip(1..).take_while(|(trial, expected)| trial == expected).count()
                    as u64;
            failed
                .iter()
                .nth(limit.saturating_sub(1) as usize)
                .map_or(unbroken, |last| last.min(unbroken))
        })
    };
    Ok(limits.iter().zip(&sets).map(last).collect())
}

/// Writes each trial once, and counts the duplicates and the rows past the last trial of their cell.
fn copy_rows(
    files: &[PathBuf],
    last_trials: &[u64],
    results: &mut Results,
    out: &mut dyn Write,
    notify: &dyn Fn(String),
) -> io::Result<[u64; 2]> {
    let (mut duplicates, mut surplus) = (0, 0);
    out.write_all(header().as_bytes())?;
    let mut writer = RowWriter::new(out, &results.cells);
    for file in files {
        let mut reader = RowReader::open(file, &results.cells).map_err(io::Error::other)?;
        while let Some(cell) = reader.next_sound_row().map_err(io::Error::other)? {
            if reader.trial.number > last_trials[cell] {
                surplus += 1;
            } else if results.tallies[cell].add(&reader.trial, results.rows + 1) {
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

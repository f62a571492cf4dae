//! Decides whether stored rows may go on under a config, and mends the file that holds them.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::folder::unused_names;
use super::results::copy_sound_rows;
use super::row::{header, starts_with_earlier_header};
use super::{Folders, Manifest, Results, replace_file};
use crate::base::error::{Locate, Result, bail};
use crate::harness::config::{Cell, Source};

/// The stored rows, if there are any, as the start of a run of `manifest`. A refusal ends with `advice`.
pub fn continue_from(folders: &Folders, manifest: Manifest, advice: &str) -> Result<Results> {
    let mut results = Results::empty(manifest)?;
    if !folders.results.join("run.json").exists() && !folders.trials().exists() {
        return Ok(results);
    }
    let stored = Results::read(&folders.results)?;
    results.has_gaps = stored.has_gaps;
    if stored.rows == 0 {
        return Ok(results);
    }
    results.manifest.include(&stored.manifest);
    results.manifest.unversioned = stored.manifest.unversioned;
    results.cells = results.manifest.cells()?;
    if let Some(difference) = difference(&stored, &results) {
        bail!(
            "{} holds rows that cannot be mixed with this run: {difference}. {advice}",
            folders.results.display()
        );
    }
    (results.rows, results.torn) = (stored.rows, stored.torn);
    results.is_reworded = stored.is_reworded;
    results.contradictions = stored.contradictions;
    let mut by_key: HashMap<String, _> =
        stored.cells.iter().map(Cell::key).zip(stored.tallies).collect();
    results.tallies =
        results.cells.iter().map(|cell| by_key.remove(&cell.key()).unwrap_or_default()).collect();
    Ok(results)
}

fn changed<T: PartialEq>(
    what: &str,
    stored: T,
    new: T,
    show: impl Fn(T) -> String,
) -> Option<String> {
    (stored != new).then(|| format!("{what} was {} and is now {}", show(stored), show(new)))
}

fn or_unset(value: Option<impl ToString>) -> String {
    value.map_or("not set".into(), |value| value.to_string())
}

/// What makes the stored rows differ from those that a run of `new` would write.
fn difference(stored: &Results, new: &Results) -> Option<String> {
    let (before, now) = (&stored.manifest, &new.manifest);
    if before.trial_version != now.trial_version {
        return Some(format!(
            "toral {} wrote them with trial version {}, and toral {} has trial version {}, so only the former can add to them",
            before.program_version, before.trial_version, now.program_version, now.trial_version
        ));
    }
    let by_key: HashMap<String, &Cell> = new.cells.iter().map(|cell| (cell.key(), cell)).collect();
    changed("`seed`", before.config.seed, now.config.seed, |seed| seed.to_string())
        .or_else(|| changed("--shard", before.shard, now.shard, or_unset))
        .or_else(|| {
            stored.measured().find_map(|(cell, _)| match by_key.get(&cell.key()) {
                Some(same) => Some(format!(
                    "in experiment `{}`, {}",
                    cell.experiment.name,
                    changed_setting(cell, same)?
                )),
                None => Some(why_dropped(cell, new)),
            })
        })
}

fn changed_setting(stored: &Cell, new: &Cell) -> Option<String> {
    let (before, now) = (&stored.experiment, &new.experiment);
    let digest = |cell: &Cell| {
        if let Source::File(file) = &cell.source { Some(file.digest.clone()) } else { None }
    };
    // Going on to a later failure only adds rows. Stopping at an earlier one would need fewer.
    let stops_earlier = now.stop_after_failures.unwrap_or(u64::MAX)
        < before.stop_after_failures.unwrap_or(u64::MAX);
    changed("`task`", before.task, now.task, |task| task.name().into())
        .or_else(|| {
            changed("`max_attempts`", before.max_attempts, now.max_attempts, |n| n.to_string())
        })
        .or_else(|| changed("`basis`", before.basis, now.basis, |basis| basis.name().into()))
        .or_else(|| {
            changed("`trials_per_basis`", before.trials_per_basis, now.trials_per_basis, |n| {
                n.to_string()
            })
        })
        .or_else(|| changed("`time_limit_s`", before.time_limit_s, now.time_limit_s, or_unset))
        .or_else(|| {
            changed(
                "`stop_after_failures`",
                before.stop_after_failures,
                now.stop_after_failures,
                or_unset,
            )
            .filter(|_| stops_earlier)
        })
        .or_else(|| {
            (digest(stored) != digest(new))
                .then(|| format!("the file {} has changed", stored.algebra))
        })
}

fn why_dropped(cell: &Cell, new: &Results) -> String {
    let name = &cell.experiment.name;
    let Some(now) =
        new.manifest.config.experiments.iter().find(|other| other.name.eq_ignore_ascii_case(name))
    else {
        return format!("the config no longer has the experiment `{name}`");
    };
    let lost = if now.task != cell.experiment.task {
        format!("`task` was {} and is now {}", cell.experiment.task.name(), now.task.name())
    } else if !now.max_tries.contains(&cell.max_tries) {
        format!("`max_tries` was {:?} and is now {:?}", cell.experiment.max_tries, now.max_tries)
    } else if !now.disabled_cases.contains(&cell.disabled_cases) {
        format!("`disabled_cases` no longer has the set \"{}\"", cell.disabled_cases)
    } else if !now.algorithms.contains(&cell.algorithm) {
        format!("`algorithms` no longer has {}", cell.algorithm)
    } else {
        format!("{} over {} is no longer listed", cell.algebra, cell.field)
    };
    format!("in experiment `{name}`, {lost}")
}

/// Leaves `trials.csv` ready for appending: our own header, and whole and sound rows only.
pub fn mend(path: &Path, results: &Results, notify: &dyn Fn(String)) -> Result<()> {
    let mut start = Vec::new();
    if path.exists() {
        File::open(path)
            .and_then(|file| file.take(header().len() as u64).read_to_end(&mut start))
            .in_file(path)?;
    }
    if results.rows == 0 && !results.has_gaps {
        return replace_file(path, |out| out.write_all(header().as_bytes()));
    }
    let contradictions = &results.contradictions;
    let gaps = results.has_gaps.then(|| gaps_in(path));
    let contradictions = (contradictions.count > 0).then(|| contradictions.describe());
    let damage: Vec<String> = gaps.into_iter().chain(contradictions).collect();
    if !damage.is_empty() {
        let original = rewrite_and_keep(path, &results.cells)?;
        notify(format!(
            "warning: {}. Such trials count as missing. The file as it was is {}.",
            damage.join(", and "),
            original.display()
        ));
        return Ok(());
    }
    if start == header().as_bytes() && !results.is_reworded {
        if results.torn {
            notify(format!(
                "The last line of {} was cut off. Its trial will run again.",
                path.display()
            ));
        }
        return end_with_whole_line(path, results.torn).in_file(path);
    }
    if starts_with_earlier_header(&start) && !results.is_reworded {
        return rewrite(path, &results.cells);
    }
    let original = rewrite_and_keep(path, &results.cells)?;
    notify(format!(
        "{} was saved by another program. It is back in toral's form, and that copy is {}.",
        path.display(),
        original.display()
    ));
    Ok(())
}

pub fn gaps_in(path: &Path) -> String {
    format!("{} has NUL bytes in place of some rows, as a crash leaves them", path.display())
}

/// Returns where the file is kept as it was.
fn rewrite_and_keep(path: &Path, cells: &[Cell]) -> Result<PathBuf> {
    let [original] = unused_names([path]);
    fs::copy(path, &original).in_file(&original)?;
    rewrite(path, cells)?;
    Ok(original)
}

/// Replaces the file by one with its sound rows, in the same order and in our own form.
fn rewrite(path: &Path, cells: &[Cell]) -> Result<()> {
    replace_file(path, |out| copy_sound_rows(path, cells, |_, _| true, out))
}

/// Cuts a torn last line off, or ends a whole one.
fn end_with_whole_line(path: &Path, torn: bool) -> io::Result<()> {
    let mut file = File::options().read(true).write(true).open(path)?;
    let (length, mut block) = (file.metadata()?.len(), [0; 4096]);
    let mut end = length;
    while end > 0 {
        let start = end.saturating_sub(block.len() as u64);
        let block = &mut block[..(end - start) as usize];
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(block)?;
        let newline = block.iter().rposition(|&byte| byte == b'\n');
        end = start + newline.map_or(0, |place| place as u64 + 1);
        if newline.is_some() {
            break;
        }
    }
    if torn {
        file.set_len(end)?;
    } else if end < length {
        file.seek(SeekFrom::End(0))?;
        io::Write::write_all(&mut file, b"\n")?;
    }
    Ok(())
}

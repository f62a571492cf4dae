//! Takes stored rows as the start of a run, and mends the file that holds them.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::changes::difference;
use super::folder::unused_names;
use super::results::copy_sound_rows;
use super::row::{header, starts_with_earlier_header};
use super::{Folders, Manifest, Results, replace_file};
use crate::base::error::{Locate, Result, bail};
use crate::harness::config::{Cell, Config, Experiment, experiments_of};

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
    results.keep_earlier(&stored)?;
    (results.rows, results.torn) = (stored.rows, stored.torn);
    results.is_reworded = stored.is_reworded;
    results.contradictions = stored.contradictions;
    let mut by_key: HashMap<String, _> =
        stored.cells.iter().map(Cell::key).zip(stored.tallies).collect();
    results.tallies =
        results.cells.iter().map(|cell| by_key.remove(&cell.key()).unwrap_or_default()).collect();
    results.review();
    Ok(results)
}

impl Results {
    /// Keeps the cells that have rows and that a narrower config leaves out, and the rules that rates
    /// may have to be corrected for.
    fn keep_earlier(&mut self, stored: &Self) -> Result<()> {
        let listed: HashSet<String> = self.cells.iter().map(Cell::key).collect();
        let measured = stored.measured().map(|(cell, _)| cell);
        let owners = experiments_of(&mut measured.filter(|cell| !listed.contains(&cell.key())));
        let Config { experiments, earlier_experiments: earlier, .. } = &mut self.manifest.config;
        let has_other_rule = |part: &Experiment| {
            let mut same =
                experiments.iter().filter(|now| now.name.eq_ignore_ascii_case(&part.name));
            part.rate_rule().is_set() && same.any(|now| now.rate_rule() != part.rate_rule())
        };
        // Their order is kept, since of two parts with one cell the later gives its settings.
        for part in stored.manifest.config.all_experiments() {
            let text = part.to_json();
            if owners.contains(&text) || has_other_rule(part) {
                earlier.retain(|known| known.to_json() != text);
                earlier.push(part.clone());
            }
        }
        self.manifest.state_versions();
        self.cells = self.manifest.cells()?;
        Ok(())
    }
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

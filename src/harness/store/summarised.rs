//! Reads `summary.csv`, where a folder has no rows.

use std::collections::BTreeMap;
use std::path::Path;

use csv::StringRecord;

use super::cell_index::CellIndex;
use super::fields::{invalid, real, whole};
use super::lines::is_blank;
use super::row::TextRow;
use super::splitter::Splitter;
use super::stopping::Watch;
use super::tally::verifies_apart;
use super::{Count, Counters, FirstAttempts, Results, Stop, Tally};
use crate::base::error::{Error, Locate, Result, bail};
use crate::base::text;
use crate::harness::config::{Cell, Death, MOST_TRIALS};
use crate::solve::search::Failure;

const LARGEST_SUMMARY: u64 = 256 << 20;

/// What a summary says of a cell beyond its counts.
#[derive(Clone, Copy)]
pub struct Summarised {
    /// The quantiles 0.5, 0.9 and 0.99 of all its solve times, in seconds.
    pub quantiles: [f64; 3],
    /// It counts the reasons of all attempts, which are the first ones only if there were no others.
    pub knows_reasons: bool,
}

struct Line<'a> {
    header: &'a StringRecord,
    fields: &'a StringRecord,
}

impl<'a> Line<'a> {
    fn get(&self, column: &str) -> Option<&'a str> {
        self.fields.get(self.header.iter().position(|name| name.eq_ignore_ascii_case(column))?)
    }

    fn text(&self, column: &str) -> Result<&'a str> {
        self.get(column).ok_or_else(|| Error::new(format_args!("there is no column `{column}`")))
    }

    fn count(&self, column: &str) -> Result<u64> {
        let text = self.text(column)?;
        whole(text).ok_or_else(|| invalid(column, text))
    }

    /// A column that the first release lacks.
    fn later_count(&self, column: &str) -> Result<Option<u64>> {
        self.get(column).map(|_| self.count(column)).transpose()
    }

    fn number(&self, column: &str) -> Result<f64> {
        let text = self.text(column)?;
        real(text).filter(|&number| number < 1e9).ok_or_else(|| invalid(column, text))
    }

    fn names(&self) -> Result<TextRow<'a>> {
        let mut row = TextRow {
            experiment: self.text("experiment")?,
            root_datum: self.text("root_datum")?,
            p: self.text("p")?,
            k: self.text("k")?,
            algorithm: self.text("algorithm")?,
            max_tries: self.text("max_tries")?,
            disabled_cases: self.text("disabled_cases")?,
            algorithm_version: self.get("algorithm_version").unwrap_or("1"),
            recognition_version: self.get("recognition_version").unwrap_or_default(),
            ..TextRow::default()
        };
        row.restore_empty_fields();
        Ok(row)
    }

    fn tally(&self, cell: &Cell) -> Result<Tally> {
        let mut tally = Tally::default();
        tally.trials = self.count("trials")?;
        tally.successes = self.count("successes")?;
        tally.timeouts = self.count("timeouts")?;
        tally.rejected = self.count("rejected")?;
        tally.panics = self.count("panics")?;
        tally.attempts = self.count("attempts")?;
        tally.levels = self.count("levels")?;
        tally.tries = self.count("tries")?;
        if !(1..=MOST_TRIALS).contains(&tally.trials)
            || tally.successes + tally.timeouts > tally.trials
        {
            bail!("its counts contradict its `trials`");
        }
        for reason in Failure::ALL {
            tally.reasons[reason as usize] = self.later_count(&reason_column(reason))?.unwrap_or(0);
        }
        for name in Counters::COLUMNS {
            let count = |verb: &str| self.count(&format!("{verb}_{}", name.to_lowercase()));
            tally
                .counters
                .add(name, Count { reached: count("reached")?, accepted: count("accepted")? });
        }
        self.read_times(cell, &mut tally)?;
        self.read_first_attempts(cell, &mut tally)?;
        Ok(tally)
    }

    fn read_times(&self, cell: &Cell, tally: &mut Tally) -> Result<()> {
        let nanoseconds =
            |column: &str| self.number(column).map(|seconds| (seconds * 1e9).round() as u64);
        let means = [
            nanoseconds("build_mean_s")?,
            nanoseconds("solve_mean_s")?,
            nanoseconds("verify_mean_s")?,
        ];
        let slowest = nanoseconds("solve_max_s")?;
        tally.nanoseconds = means.map(|mean| u128::from(mean) * u128::from(tally.trials));
        tally.solve_range = Some((nanoseconds("solve_min_s")?.min(slowest), slowest));
        tally.solve_step = (means[1] > 0).then_some(1);
        tally.most_spent = slowest + if verifies_apart(cell) { means[2] } else { 0 };
        tally.summarised = Some(Summarised {
            quantiles: [
                self.number("solve_p50_s")?,
                self.number("solve_p90_s")?,
                self.number("solve_p99_s")?,
            ],
            knows_reasons: tally.attempts == tally.trials,
        });
        Ok(())
    }

    fn read_first_attempts(&self, cell: &Cell, tally: &mut Tally) -> Result<()> {
        let are_all_first = tally.attempts == tally.trials;
        let failed = match self.later_count("first_attempt_failures")? {
            Some(failed) => failed,
            None if are_all_first => tally.failures(),
            None => {
                bail!("this summary is too old to count first attempts, so trials.csv is needed")
            }
        };
        let timeouts = self.later_count("first_attempt_timeouts")?.unwrap_or(tally.timeouts);
        if failed + timeouts > tally.trials {
            bail!("its counts contradict its `trials`");
        }
        let reasons =
            Failure::ALL.into_iter().filter(|&reason| are_all_first && reason != Failure::Timeout);
        let mut deaths = BTreeMap::new();
        let mut left = failed;
        for (reason, count) in reasons
            .map(|reason| (reason.name(), tally.reasons[reason as usize]))
            .chain([("panic", failed)])
        {
            let count = count.min(left);
            left -= count;
            deaths.extend((count > 0).then_some((Death { reason, torus_dim: 0 }, count)));
        }
        tally.first = FirstAttempts::of_counts(tally.trials, timeouts, deaths);
        let has_its_failures = tally.has_its_failures(&cell.experiment);
        let is_stated = |stop: &Stop| self.get("stop_reason") == Some(stop.name());
        let stop =
            Stop::ALL.into_iter().find(is_stated).or(has_its_failures.then_some(Stop::Failures));
        let correction = match self.get("unbiased_failure_rate") {
            _ if failed == 0 || !cell.experiment.may_stop() => 1.0,
            Some(_) => {
                self.number("unbiased_failure_rate")?.min(1.0) * tally.trials as f64 / failed as f64
            }
            None if has_its_failures && tally.trials > 1 => {
                (1.0 - 1.0 / failed as f64) / (1.0 - 1.0 / tally.trials as f64)
            }
            None => 1.0,
        };
        tally.watch = Watch::known(stop, correction);
        Ok(())
    }
}

/// The column of `summary.csv` that counts the attempts that ended so.
pub fn reason_column(reason: Failure) -> String {
    format!("attempts_{}", reason.name().replace('-', "_"))
}

impl Results {
    /// Fills the tallies of empty results from the summary at `path`.
    pub(super) fn read_summary(&mut self, path: &Path) -> Result<()> {
        let text = text::read(path, LARGEST_SUMMARY)?;
        let ending = if text.contains(&b'\n') { b'\n' } else { b'\r' };
        let mut lines = (1..).zip(text.split(|&byte| byte == ending));
        let first = lines.find(|(_, line)| !line.starts_with(b"sep=")).unwrap_or_default().1;
        let mut splitter = Splitter::for_header(first);
        let (mut header, mut fields) = (StringRecord::new(), StringRecord::new());
        splitter.split(first, &mut header).in_file(path)?;
        let mut index = CellIndex::new(&self.cells, Some(self.manifest.recognition_version));
        for (number, line) in lines.filter(|(_, line)| !is_blank(line)) {
            let mut read = || -> Result<()> {
                splitter.split(line, &mut fields).map_err(Error::new)?;
                (fields.len()..header.len()).for_each(|_| fields.push_field(""));
                let line = Line { header: &header, fields: &fields };
                let cell = index.find(&line.names()?)?;
                if self.tallies[cell].trials > 0 {
                    bail!("{} has a line already", self.cells[cell]);
                }
                self.tallies[cell] = line.tally(&self.cells[cell])?;
                Ok(())
            };
            read().at(format_args!("{}: line {number}", path.display()))?;
        }
        self.rows = self.trials();
        Ok(())
    }
}

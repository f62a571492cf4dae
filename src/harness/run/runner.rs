//! A run of a config, from its stored rows to its report.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::cost::BASE_MEMORY;
use super::pool;
use super::programs::require_leave;
use super::progress::Progress;
use super::resources::Resources;
use crate::base::error::{Result, bail};
use crate::base::sort::Arrange;
use crate::harness::config::{Cell, Config, Shard};
use crate::harness::report::check_questions;
use crate::harness::store::{
    Folders, Ledger, Lock, Manifest, Results, RowFile, Unsynced, continue_from, mend, recover,
    warn_if_unsynced,
};
use crate::solve::recognise;

const ADVICE: &str = "Undo the change, choose another `name` or --out, or pass --fresh to move the stored rows aside.";

/// How to run a config.
#[derive(Default)]
#[allow(missing_docs, reason = "they are the flags of `toral run`")]
pub struct Options {
    pub out: PathBuf,
    pub threads: Option<usize>,
    /// Bytes.
    pub memory: Option<u64>,
    pub shard: Option<Shard>,
    pub fresh: bool,
    pub recover: bool,
    /// Elapsed time.
    pub budget: Option<Duration>,
    pub allow_programs: bool,
}

/// A checked config together with the rows that it already has.
pub struct Run {
    pub folders: Folders,
    pub results: Results,
    /// For the trials that run at one time.
    memory: u64,
    /// When the budget is spent.
    end: Option<Instant>,
    /// It holds the folder's lock. A run that is only planned has none.
    file: Option<RowFile>,
}

/// The rows that a run goes on from.
pub(super) fn stored_rows(folders: &Folders, manifest: Manifest) -> Result<Results> {
    let results = continue_from(folders, manifest, ADVICE)?;
    for cell in &results.cells {
        let own =
            if cell.algorithm.outside().is_some() { cell.version } else { cell.current_version() };
        let parts = [
            (cell.algorithm.name(), cell.version, own),
            ("recognition", cell.recognition_version.unwrap_or(0), recognise::VERSION),
        ];
        if let Some((name, stored, own)) = parts.iter().find(|(_, stored, own)| stored > own) {
            bail!(
                "{} was run with version {stored} of {name}, and this toral has version {own}; upgrade toral, or pass --fresh",
                folders.results.display()
            );
        }
    }
    Ok(results)
}

impl Run {
    /// Looks at the stored rows, and changes nothing.
    pub fn plan(config: Config, options: &Options) -> Result<Self> {
        let mut run = Self::unstarted(config, options, Resources::planned)?;
        if !options.fresh {
            run.results = stored_rows(&run.folders, run.results.manifest)?;
        }
        Ok(run)
    }

    /// Locks the folder, and readies it for more rows.
    pub fn open(config: Config, options: &Options, notify: &dyn Fn(String)) -> Result<Self> {
        let mut run = Self::unstarted(config, options, Resources::here)?;
        let folders = &run.folders;
        let mut lock = Lock::take(folders, notify)?;
        if options.fresh && folders.trials().exists() {
            lock.move_aside(folders, notify)?;
            lock = Lock::take(folders, notify)?;
        }
        if options.recover {
            recover(folders, &run.results.manifest, notify)?;
        }
        if !options.fresh {
            let manifest = run.results.manifest.clone();
            run.results = stored_rows(folders, manifest.clone())?;
            if run.results.is_damaged() {
                mend(&folders.trials(), &run.results, notify)?;
                // The rows that are left have new numbers.
                run.results = stored_rows(folders, manifest)?;
            }
        }
        run.results.manifest.keep_algebras(&folders.results)?;
        // With nothing to add, this machine contributes no times.
        if run.results.rows > 0 && run.results.missing().iter().all(|&missing| missing == 0) {
            let Manifest { program_version, machine, threads, other_machines, .. } =
                Manifest::read(&folders.results)?;
            run.results.manifest = Manifest {
                program_version,
                machine,
                threads,
                other_machines,
                ..run.results.manifest
            };
        }
        // A crash in between must leave a run.json that describes trials.csv.
        if run.results.rows == 0 {
            run.results.manifest.write(&folders.results)?;
            mend(&folders.trials(), &run.results, notify)?;
        } else {
            mend(&folders.trials(), &run.results, notify)?;
            run.results.manifest.write(&folders.results)?;
        }
        warn_if_unsynced(notify);
        run.results.torn = false;
        run.file = Some(RowFile::open(folders, &run.results.manifest, lock)?);
        Ok(run)
    }

    fn unstarted(
        config: Config,
        options: &Options,
        resources: fn(&[Cell], &Options) -> Result<Resources>,
    ) -> Result<Self> {
        require_leave(&config.programs, options.allow_programs)?;
        let end = options.budget.map(|budget| Instant::now() + budget);
        let folders = Folders::under(&options.out, &config.name);
        let mut results = Results::empty(Manifest::new(config, options.shard, 1))?;
        check_questions(&results)?;
        let Resources { threads, budget } = resources(&results.cells, options)?;
        results.manifest.threads = threads;
        folders.probe()?;
        Ok(Self { folders, results, memory: budget, end, file: None })
    }

    /// The estimated peak memory of the missing trials.
    pub fn peak_memory(&self) -> u64 {
        let work = self.results.cells.iter().zip(self.results.missing());
        let mut sizes: Vec<(u64, u64)> =
            work.map(|(cell, missing)| (cell.estimated_memory(), missing)).collect();
        sizes.arrange();
        let largest = sizes.iter().rev().flat_map(|&(size, count)| (0..count).map(move |_| size));
        BASE_MEMORY + largest.take(self.results.manifest.threads).sum::<u64>().min(self.memory)
    }

    /// Calls `report`, and then makes sure that the folder holds every row, whatever came of that.
    pub fn finish<T>(
        &mut self,
        notify: &dyn Fn(String),
        report: impl FnOnce(&Results, &Folders) -> Result<T>,
    ) -> Result<T> {
        let reported = report(&self.results, &self.folders);
        if let Some(file) = &mut self.file {
            file.check_content()?;
            file.notices.drain(..).for_each(notify);
        }
        reported
    }

    /// Runs until nothing is missing, the budget is spent or `watch` breaks. Trials in progress are
    /// then abandoned.
    pub fn execute(
        mut self,
        notify: &dyn Fn(String),
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        let file = self.file.take().expect("only an opened run is executed");
        let ledger = Ledger::new(file, self.results);
        let (ledger, fault) = pool::work(ledger, self.memory, self.end, notify, &mut watch)?;
        self.results = ledger.results;
        let file = self.file.insert(ledger.file);
        let synced = file.unsynced().map_or(Ok(()), Unsynced::sync);
        fault.map_or(synced, Err)?;
        let is_late = self.end.is_some_and(|end| Instant::now() >= end);
        if is_late && self.results.missing().iter().any(|&missing| missing > 0) {
            self.results.manifest.budget_spent = true;
            file.restate(&self.results.manifest)?;
        }
        Ok(self)
    }
}

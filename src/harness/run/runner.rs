//! Runs the missing trials of a config on a pool of threads.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::cost::BASE_MEMORY;
use super::queue::{Batch, Next, Progress, Queue};
use super::resources::Resources;
use super::trial::CellRunner;
use crate::base::deadline::{self, Interrupt};
use crate::base::error::{Error, Locate, Result, bail};
use crate::base::sort::Arrange;
use crate::harness::config::{Cell, Config, Shard};
use crate::harness::report::check_figures;
use crate::harness::store::{
    Finished, Folders, Ledger, Lock, Manifest, Results, RowFile, Unsynced, continue_from, mend,
    recover, warn_if_unsynced,
};
use crate::solve::recognise;

/// Finished trials are written, and the caller hears of progress, at least this often.
const HEARTBEAT: Duration = Duration::from_millis(100);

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
}

/// A checked config together with the rows that it already has.
pub struct Run {
    pub folders: Folders,
    pub results: Results,
    /// Memory for the trials that run at one time.
    budget: u64,
    /// It holds the folder's lock. A run that is only planned has none.
    file: Option<RowFile>,
}

/// The rows that a run goes on from.
fn stored_rows(folders: &Folders, manifest: Manifest) -> Result<Results> {
    let results = continue_from(folders, manifest, ADVICE)?;
    for cell in &results.cells {
        let parts = [
            (cell.algorithm.name(), cell.version, cell.current_version()),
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
        let folders = Folders::under(&options.out, &config.name);
        let mut results = Results::empty(Manifest::new(config, options.shard, 1))?;
        check_figures(&results)?;
        let Resources { threads, budget } = resources(&results.cells, options)?;
        results.manifest.threads = threads;
        folders.probe()?;
        Ok(Self { folders, results, budget, file: None })
    }

    /// The estimated peak memory of the missing trials.
    pub fn peak_memory(&self) -> u64 {
        let work = self.results.cells.iter().zip(self.results.missing());
        let mut sizes: Vec<(u64, u64)> =
            work.map(|(cell, missing)| (cell.estimated_memory(), missing)).collect();
        sizes.arrange();
        let largest = sizes.iter().rev().flat_map(|&(size, count)| (0..count).map(move |_| size));
        BASE_MEMORY + largest.take(self.results.manifest.threads).sum::<u64>().min(self.budget)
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

    /// Runs until nothing is missing or `watch` breaks. Trials in progress are then abandoned.
    pub fn execute(
        mut self,
        notify: &dyn Fn(String),
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        let threads = self.results.manifest.threads;
        let file = self.file.take().expect("only an opened run is executed");
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .at("cannot start the threads")?;
        let (cells, queue) =
            (self.results.cells.clone(), Queue::new(&self.results, threads, self.budget));
        let state = State {
            ledger: Some(Ledger::new(file, self.results)),
            queue,
            working: threads,
            fault: None,
        };
        let shared = Arc::new(Shared { cells, state: Mutex::new(state), changed: Condvar::new() });
        let for_workers = shared.clone();
        // A process that goes on after the run must not be left with the trials in progress.
        let ended = deadline::is_interruptible().then(Interrupt::default);
        let for_trials = ended.clone();
        pool.spawn_broadcast(move |context| {
            let work = || for_workers.work(context.index());
            match &for_trials {
                Some(ended) => ended.guard(work).unwrap_or_default(),
                None => work(),
            }
        });
        loop {
            let running = |state: &mut State| state.working > 0 && state.fault.is_none();
            let waited = shared.changed.wait_timeout_while(shared.lock(), HEARTBEAT, running);
            let mut state = waited.unwrap_or_else(PoisonError::into_inner).0;
            let (progress, notices) = state.look_around();
            let finished = !running(&mut state);
            let unsynced = state.ledger.as_mut().and_then(|ledger| ledger.file.due_for_sync());
            drop(state);
            // The workers go on writing meanwhile.
            if let Some(Err(fault)) = unsynced.map(Unsynced::sync) {
                shared.lock().fault.get_or_insert(fault);
            }
            notices.into_iter().for_each(notify);
            if watch(progress).is_break() || finished {
                break;
            }
        }
        let mut state = shared.lock();
        let ledger = state.ledger.take().expect("only this function takes the ledger");
        // With the ledger gone, no trial that is cut short can become a row.
        ended.iter().for_each(Interrupt::raise);
        self.results = ledger.results;
        let synced = self.file.insert(ledger.file).unsynced().map_or(Ok(()), Unsynced::sync);
        state.fault.take().map_or(synced.map(|()| self), Err)
    }
}

struct State {
    /// Taken away when the run ends, which tells the workers to stop.
    ledger: Option<Ledger>,
    queue: Queue,
    working: usize,
    fault: Option<Error>,
}

impl State {
    /// The progress, and what has happened to the file. A long trial must not delay its repair.
    fn look_around(&mut self) -> (Progress, Vec<String>) {
        let Some(ledger) = &mut self.ledger else { return Default::default() };
        if self.fault.is_none() {
            self.fault = ledger.file.check_length().err();
        }
        (self.queue.progress(&ledger.results), std::mem::take(&mut ledger.file.notices))
    }
}

struct Shared {
    cells: Vec<Cell>,
    state: Mutex<State>,
    changed: Condvar,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, worker: usize) {
        let outcome = self.run_batches(worker);
        let mut state = self.lock();
        state.working -= 1;
        state.fault = state.fault.take().or(outcome.err());
        self.changed.notify_all();
    }

    fn run_batches(&self, worker: usize) -> Result<()> {
        let mut held: Option<(usize, CellRunner)> = None;
        loop {
            let mut guard = self.lock();
            let State { ledger: Some(ledger), queue, fault: None, .. } = &mut *guard else {
                return Ok(());
            };
            let next = queue.next(worker, &ledger.results);
            held.take_if(|(cell, _)| !matches!(&next, Next::Run(batch) if batch.cell == *cell));
            drop(guard);
            match next {
                Next::Done => return Ok(()),
                Next::Wait => std::thread::sleep(HEARTBEAT / 4),
                Next::Run(batch) => {
                    let (_, runner) = match &mut held {
                        Some(held) => held,
                        None => {
                            held.insert((batch.cell, CellRunner::new(&self.cells[batch.cell])?))
                        }
                    };
                    self.run_batch(batch, runner);
                }
            }
        }
    }

    fn run_batch(&self, Batch { cell, mut after, trials }: Batch, runner: &mut CellRunner) {
        let (mut finished, mut since) = (Vec::with_capacity(trials.len()), Instant::now());
        for (index, &number) in trials.iter().enumerate() {
            finished.push(runner.run(number, self.cells[cell].seed(number), &mut |_| {}));
            if index + 1 == trials.len() || since.elapsed() >= HEARTBEAT {
                let State { ledger: Some(ledger), fault, .. } = &mut *self.lock() else { return };
                // The fault is set under the lock, so that no row follows a failed write.
                if fault.is_none() {
                    *fault = ledger
                        .record(Finished { cell, after, trials: std::mem::take(&mut finished) })
                        .err();
                }
                (after, since) = (number, Instant::now());
            }
        }
    }
}

//! The threads that take turns from the queue, run them, and give the trials to the ledger.

use std::ops::ControlFlow;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::progress::{Progress, Start};
use super::queue::{Next, Queue, Stint, Turn};
use super::trial::Bench;
use crate::base::deadline::{self, Interrupt};
use crate::base::error::{Error, Locate, Result};
use crate::base::system::cpu_time;
use crate::harness::config::Cell;
use crate::harness::store::{Finished, Ledger, Trial, Unsynced};

/// Finished trials are written, and the caller hears of progress, at least this often.
const HEARTBEAT: Duration = Duration::from_millis(100);
/// The workers have this long to end the programs that they run.
const LONGEST_ENDING: Duration = Duration::from_secs(4);

struct State {
    /// Taken away when the run ends, which tells the workers to stop.
    ledger: Option<Ledger>,
    queue: Queue,
    working: usize,
    fault: Option<Error>,
}

struct Shared {
    cells: Vec<Cell>,
    end: Option<Instant>,
    state: Mutex<State>,
    changed: Condvar,
}

/// Runs trials within `memory` until none is missing, the `end` comes or `watch` breaks. Gives the
/// ledger back, with the fault that ended the run if one did.
pub fn work(
    ledger: Ledger,
    memory: u64,
    end: Option<Instant>,
    notify: &dyn Fn(String),
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> Result<(Ledger, Option<Error>)> {
    let (results, began) = (&ledger.results, Instant::now());
    let threads = results.manifest.threads;
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .at("cannot start the threads")?;
    let start = Start::of(results);
    let (cells, queue) =
        (results.cells.clone(), Queue::new(results, &start.missing, threads, memory));
    let state = State { ledger: Some(ledger), queue, working: threads, fault: None };
    let shared = Arc::new(Shared { cells, end, state: Mutex::new(state), changed: Condvar::new() });
    let for_workers = shared.clone();
    // A process that goes on after the run must not be left with the trials in progress.
    let has_outside = shared.cells.iter().any(|cell| cell.algorithm.outside().is_some());
    let ended =
        (deadline::is_interruptible() || end.is_some() || has_outside).then(Interrupt::default);
    let for_trials = ended.clone();
    pool.spawn_broadcast(move |context| {
        let work = || for_workers.work(context.index());
        let outcome = match &for_trials {
            Some(ended) => ended.guard(work).unwrap_or(Ok(())),
            None => work(),
        };
        for_workers.retire(outcome);
    });
    loop {
        let running = |state: &mut State| state.working > 0 && state.fault.is_none();
        let patience = Duration::from_secs_f64(shared.seconds_left().min(HEARTBEAT.as_secs_f64()));
        let waited = shared.changed.wait_timeout_while(shared.lock(), patience, running);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner).0;
        let State { ledger: Some(ledger), fault, .. } = &mut *state else { break };
        // A long trial must not delay the repair of the file.
        if fault.is_none() {
            *fault = ledger.file.check_length().err();
        }
        let progress = start.progress(&ledger.results, began.elapsed(), shared.seconds_left());
        let notices = std::mem::take(&mut ledger.file.notices);
        let unsynced = ledger.file.due_for_sync();
        let is_over = !running(&mut state) || shared.seconds_left() == 0.0;
        drop(state);
        // The workers go on writing meanwhile.
        if let Some(Err(fault)) = unsynced.map(Unsynced::sync) {
            shared.lock().fault.get_or_insert(fault);
        }
        notices.into_iter().for_each(notify);
        if watch(progress).is_break() || is_over {
            break;
        }
    }
    let mut state = shared.lock();
    let ledger = state.ledger.take().expect("only this function takes the ledger");
    // With the ledger gone, no trial that is cut short can become a row.
    ended.iter().for_each(Interrupt::raise);
    let fault = state.fault.take();
    if has_outside {
        drop(shared.changed.wait_timeout_while(state, LONGEST_ENDING, |state| state.working > 0));
    }
    Ok((ledger, fault))
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn seconds_left(&self) -> f64 {
        let left = |end: Instant| end.saturating_duration_since(Instant::now()).as_secs_f64();
        self.end.map_or(f64::INFINITY, left)
    }

    fn work(&self, index: usize) -> Result<()> {
        let mut worker = Worker {
            shared: self,
            bench: None,
            finished: Vec::new(),
            setups: Vec::new(),
            written: Instant::now(),
        };
        worker.run_batches(index)
    }

    fn retire(&self, outcome: Result<()>) {
        let mut state = self.lock();
        state.working -= 1;
        state.fault = state.fault.take().or(outcome.err());
        self.changed.notify_all();
    }
}

struct Worker<'a> {
    shared: &'a Shared,
    bench: Option<Bench>,
    /// What is yet to be written.
    finished: Vec<Finished>,
    /// The teams whose standard tables were made meanwhile, and the seconds that took.
    setups: Vec<(usize, f64)>,
    written: Instant,
}

impl Worker<'_> {
    fn run_batches(&mut self, index: usize) -> Result<()> {
        loop {
            let mut guard = self.shared.lock();
            if self.write(&mut guard).is_break() {
                return Ok(());
            }
            let State { ledger: Some(ledger), queue, fault: None, .. } = &mut *guard else {
                return Ok(());
            };
            let next = queue.next(index, &ledger.results, self.shared.seconds_left());
            let is_needed = |bench: &Bench| match &next {
                Next::Run(turns) => bench.serves(&self.shared.cells[turns[0].stints[0].cell]),
                _ => false,
            };
            self.bench.take_if(|bench| !is_needed(bench));
            drop(guard);
            match next {
                Next::Done => return Ok(()),
                Next::Wait => std::thread::sleep(HEARTBEAT / 4),
                Next::Run(turns) => {
                    for turn in turns {
                        if self.run_turn(turn)?.is_break() {
                            return Ok(());
                        }
                    }
                }
            }
        }
    }

    fn write(&mut self, state: &mut State) -> ControlFlow<()> {
        self.setups.drain(..).for_each(|(team, seconds)| state.queue.note_setup(team, seconds));
        self.written = Instant::now();
        // The fault is set under the lock, so that no row follows a failed write.
        let State { ledger: Some(ledger), fault: fault @ None, .. } = state else {
            return ControlFlow::Break(());
        };
        if !self.finished.is_empty() {
            *fault = ledger.record(std::mem::take(&mut self.finished)).err();
        }
        ControlFlow::Continue(())
    }

    /// The cells take it in turns to be first on a trial number, and so to meet cold caches.
    fn run_turn(&mut self, Turn { team, stints, is_new }: Turn) -> Result<ControlFlow<()>> {
        let cells = &self.shared.cells;
        let mut bench = match self.bench.take().filter(|bench| bench.serves(&cells[stints[0].cell]))
        {
            Some(bench) => bench,
            None => {
                let start = cpu_time();
                let bench = Bench::new(&cells[stints[0].cell])?;
                self.setups.push((team, (cpu_time() - start).as_secs_f64()));
                bench
            }
        };
        let mut done = vec![0; stints.len()];
        let upcoming = |done: &[usize]| {
            stints
                .iter()
                .zip(done)
                .filter_map(|(stint, &done)| stint.trials.get(done).copied())
                .min()
        };
        while let Some(number) = upcoming(&done) {
            for member in
                (0..stints.len()).map(|step| (step + (number - 1) as usize) % stints.len())
            {
                let Stint { cell, after, trials } = &stints[member];
                if trials.get(done[member]) != Some(&number) {
                    continue;
                }
                let trial =
                    bench.run(&cells[*cell], number, cells[*cell].seed(number), &mut |_| {});
                let before = done[member].checked_sub(1).map_or(*after, |place| trials[place]);
                done[member] += 1;
                self.keep(*cell, before, trial);
                let is_due = is_new || self.written.elapsed() >= HEARTBEAT;
                if is_due && self.write(&mut self.shared.lock()).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
        }
        self.bench = Some(bench);
        Ok(ControlFlow::Continue(()))
    }

    fn keep(&mut self, cell: usize, after: u64, trial: Trial) {
        let follows = |earlier: &&mut Finished| {
            earlier.cell == cell && earlier.trials.last().is_some_and(|last| last.number == after)
        };
        match self.finished.last_mut().filter(follows) {
            Some(earlier) => earlier.trials.push(trial),
            None => self.finished.push(Finished { cell, after, trials: vec![trial] }),
        }
    }
}

//! One line on a terminal that shows how far a long search has come.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::output::note;
use crate::solve::search::{Observer, Step};

const SILENCE: Duration = Duration::from_millis(1500);
const REDRAW: Duration = Duration::from_millis(100);

pub struct Spinner {
    bar: ProgressBar,
    /// A thread draws, since one step of the search can be long. Dropping the sender ends it.
    drawing: Option<(Sender<()>, JoinHandle<()>)>,
    attempt: u32,
}

impl Spinner {
    pub fn new(message: &'static str) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .unwrap_or(ProgressStyle::default_spinner());
        let bar = ProgressBar::hidden().with_style(style).with_message(message);
        let start = || {
            let (sender, receiver) = mpsc::channel();
            let bar = bar.clone();
            Some((sender, thread::Builder::new().spawn(move || draw(&bar, &receiver)).ok()?))
        };
        let drawing = stderr().is_terminal().then(start).flatten();
        Self { bar, drawing, attempt: 0 }
    }

    pub fn say(&self, message: &'static str) {
        self.bar.set_message(message);
    }

    pub fn note(&self, line: String) {
        self.bar.suspend(|| note(line));
    }
}

fn draw(bar: &ProgressBar, end: &Receiver<()>) {
    let outlasts = |time: Duration| end.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    if outlasts(SILENCE) {
        bar.set_draw_target(ProgressDrawTarget::stderr());
        while outlasts(REDRAW) {
            bar.tick();
        }
    }
}

impl Observer for Spinner {
    fn observe(&mut self, step: Step) {
        let detail = match step {
            Step::Attempt(attempt) => {
                self.attempt = attempt;
                String::new()
            }
            Step::Level { m_dim, torus_dim } => format!(": dim H = {torus_dim}, dim M = {m_dim}"),
            Step::Torus { dim, split_dim } => {
                format!(": a torus of dimension {dim}, {split_dim} of it split")
            }
            Step::Lines { found, wanted } => format!(": {found} of {wanted} root lines"),
            _ => return,
        };
        self.bar.set_message(format!("attempt {}{detail}", self.attempt));
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.drawing.take() {
            drop(sender);
            thread.join().ok();
        }
        self.bar.finish_and_clear();
    }
}

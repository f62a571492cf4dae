//! Progress on standard error: a bar on a terminal, and otherwise a plain line now and then.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::output::note;
use crate::harness::run::Progress;

const STEPS: u64 = 1000;

pub struct Meter {
    bar: ProgressBar,
    start: Instant,
    next_line: Duration,
}

impl Meter {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:24} {wide_msg}")
            .unwrap_or(ProgressStyle::default_bar());
        Self {
            bar: ProgressBar::new(STEPS).with_style(style),
            start: Instant::now(),
            next_line: Duration::from_secs(2),
        }
    }

    pub fn show(&mut self, progress: Progress) {
        let (elapsed, message) = (self.start.elapsed(), progress.to_string());
        if !self.bar.is_hidden() {
            self.bar.set_position((progress.fraction * STEPS as f64) as u64);
            self.bar.set_message(message);
        } else if elapsed >= self.next_line {
            note(message);
            // Lines thin out, so that the log of a long job stays short.
            self.next_line =
                elapsed + (elapsed / 4).clamp(Duration::from_secs(5), Duration::from_secs(600));
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

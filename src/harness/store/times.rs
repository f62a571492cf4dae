//! Times to within 1%, in memory that does not grow with their number.

use hdrhistogram::Histogram;

use crate::harness::stats::{empty_histogram, record};

/// A histogram takes as much room as this many times, so shorter lists are kept as they are.
const LIST_UP_TO: usize = 4096;

#[derive(Clone, Default)]
pub struct Times {
    recent: Vec<u64>,
    earlier: Option<Box<Histogram<u64>>>,
}

impl Times {
    pub fn add(&mut self, nanoseconds: u64) {
        match &mut self.earlier {
            Some(earlier) => record(earlier, nanoseconds, 1),
            None => self.recent.push(nanoseconds),
        }
        if self.recent.len() == LIST_UP_TO {
            self.earlier = Some(Self::histogram(&[self]).into());
            self.recent = Vec::new();
        }
    }

    /// Each time, and how often it was met.
    pub fn counts(&self) -> impl Iterator<Item = (u64, u64)> {
        let steps = self.earlier.iter().flat_map(|earlier| earlier.iter_recorded());
        let earlier = steps.map(|step| (step.value_iterated_to(), step.count_at_value()));
        earlier.chain(self.recent.iter().map(|&time| (time, 1)))
    }

    pub fn histogram(all: &[&Self]) -> Histogram<u64> {
        let mut histogram = empty_histogram();
        for (time, count) in all.iter().flat_map(|times| times.counts()) {
            record(&mut histogram, time, count);
        }
        histogram
    }
}

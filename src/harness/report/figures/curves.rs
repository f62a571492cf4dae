//! The points of a figure, curve by curve.

use std::ops::Range;

use crate::harness::config::FigureQuestion;
use crate::harness::report::draw::{Panel, Series};
use crate::harness::report::query::{Entry, captions};

pub struct Curve {
    /// Its place among the figure's entries.
    pub entries: Range<usize>,
    pub panel: usize,
    series: usize,
}

impl Curve {
    pub fn series<'a>(&self, panels: &'a mut [Panel]) -> &'a mut Series {
        &mut panels[self.panel].series[self.series]
    }

    /// The title of its panel and its label, as far as it has them.
    pub fn names(&self, panels: &[Panel]) -> Vec<String> {
        let panel = &panels[self.panel];
        [&panel.title, &panel.series[self.series].label]
            .into_iter()
            .filter(|name| !name.is_empty())
            .cloned()
            .collect()
    }
}

/// The entries of one curve are consecutive, and differ only in their last value.
pub fn curves(question: &FigureQuestion, entries: &[Entry], panels: &[Panel]) -> Vec<Curve> {
    let (outer, names) = (question.panels.len(), question.panels.len() + question.series.len());
    let mut start = 0;
    let curve = |chunk: &[Entry]| {
        start += chunk.len();
        let values = &chunk[0].0;
        let title = captions(&question.panels, &values[..outer]);
        let label = captions(&question.series, &values[outer..names]);
        let panel = panels.iter().position(|panel| panel.title == title)?;
        let series = panels[panel].series.iter().position(|series| series.label == label)?;
        Some(Curve { entries: start - chunk.len()..start, panel, series })
    };
    entries.chunk_by(|a, b| a.0[..names] == b.0[..names]).filter_map(curve).collect()
}

//! What surrounds the panels of a figure: its size, title, legend and small print.

use super::drawing::{Align, Drawing, Frame, Place};
use super::shaping::{shortened, text_width, wrapped};
use super::style::{GREY, LABEL_SIZE, NOTE_SIZE, TICK_SIZE, TITLE_SIZE};
use crate::error::{Result, bail};

/// 160 mm, the text width of most journals.
const WIDTH: f64 = 160.0 * 72.0 / 25.4;
const MARGIN: f64 = 4.0;
const LEADING: f64 = 1.3;
pub const SYMBOL_WIDTH: f64 = 16.0;
/// A smaller panel could not be read.
const SMALLEST_PANEL: f64 = 24.0;

#[derive(Clone, Default)]
pub struct Sheet {
    pub title: String,
    pub notes: String,
    pub width: Option<f64>,
    pub height: Option<f64>,
}

/// A sheet that is being filled from the top.
pub struct Layout {
    pub drawing: Drawing,
    /// Where the free space begins.
    pub top: f64,
    height: Option<f64>,
    notes: Vec<String>,
}

/// Panels in rows, and the room around them.
pub struct Grid {
    pub panels: usize,
    pub columns: usize,
    /// To the left of the first column, and to the right of the last.
    pub sides: (f64, f64),
    pub between: f64,
    /// Above and below each panel.
    pub above: f64,
    pub below: f64,
    /// Below the last row.
    pub footer: f64,
}

impl Sheet {
    pub fn start(&self) -> Layout {
        let width = self.width.unwrap_or(WIDTH);
        let mut layout = Layout {
            drawing: Drawing { size: (width, 0.0), title: self.title.clone(), shapes: Vec::new() },
            top: MARGIN,
            height: self.height,
            notes: wrapped(&self.notes, NOTE_SIZE, width - 2.0 * MARGIN),
        };
        for line in wrapped(&self.title, TITLE_SIZE, layout.width()) {
            let middle = layout.take(TITLE_SIZE * LEADING);
            layout.drawing.text(&line, (MARGIN, middle), TITLE_SIZE, Align::Left);
        }
        layout.top += 2.0;
        layout
    }
}

impl Layout {
    pub fn width(&self) -> f64 {
        self.drawing.size.0 - 2.0 * MARGIN
    }

    /// Takes a strip of this height, and returns its middle.
    pub fn take(&mut self, height: f64) -> f64 {
        self.top += height;
        self.top - height / 2.0
    }

    /// Writes the labels in rows, and returns the middle of the symbol that goes before each.
    pub fn legend(&mut self, labels: &[&str]) -> Vec<Place> {
        let mut used = f64::INFINITY;
        let mut middle = 0.0;
        let mut entry = |label: &&str| {
            let label = shortened(label, TICK_SIZE, self.width() - SYMBOL_WIDTH - 3.0);
            let needed = SYMBOL_WIDTH + 3.0 + text_width(&label, TICK_SIZE);
            if used + needed > self.width() {
                used = 0.0;
                middle = self.take(11.0);
            }
            let left = MARGIN + used;
            self.drawing.text(&label, (left + SYMBOL_WIDTH + 3.0, middle), TICK_SIZE, Align::Left);
            used += needed + 9.0;
            (left + SYMBOL_WIDTH / 2.0, middle)
        };
        labels.iter().map(&mut entry).collect()
    }

    /// How many panels go side by side, if each needs `least` points.
    pub fn columns(&self, panels: usize, least: f64) -> usize {
        let most = ((self.width() / least) as usize).max(1);
        panels.div_ceil(panels.div_ceil(most).max(1)).max(1)
    }

    /// The frames of the panels. `natural` gives a panel's height for its width, unless the sheet has one.
    pub fn frames(&mut self, grid: &Grid, natural: impl Fn(f64) -> f64) -> Result<Vec<Frame>> {
        let columns = grid.columns as f64;
        let rows = grid.panels.div_ceil(grid.columns) as f64;
        let (left, right) = grid.sides;
        let width = (self.width() - left - right - (columns - 1.0) * grid.between) / columns;
        let around = grid.above + grid.below;
        let fixed = self.top + rows * around + grid.footer + self.notes_height();
        let height = self.height.map_or(natural(width), |total| (total - fixed) / rows);
        if width < SMALLEST_PANEL {
            bail!("the labels leave no room for the data; give the figure more width");
        }
        if self.height.is_some() && height < SMALLEST_PANEL {
            let needed = (fixed + rows * SMALLEST_PANEL) * 25.4 / 72.0;
            bail!("the figure needs a height of {}mm at least, or less text", needed.ceil());
        }
        let frame = |index: usize| Frame {
            left: MARGIN + left + (index % grid.columns) as f64 * (width + grid.between),
            top: self.top + grid.above + (index / grid.columns) as f64 * (height + around),
            width,
            height,
        };
        let frames = (0..grid.panels).map(frame).collect();
        self.top += rows * (height + around);
        Ok(frames)
    }

    /// The lines of an axis label that has this much room.
    pub fn label_lines(label: &str, room: f64) -> Vec<String> {
        wrapped(label, LABEL_SIZE, room)
    }

    /// The thickness of so many lines of an axis label.
    pub fn label_room(lines: &[String]) -> f64 {
        lines.len() as f64 * LABEL_SIZE * LEADING + 2.0
    }

    pub fn label_below(&mut self, lines: &[String], centre: f64) {
        for line in lines {
            let middle = self.take(LABEL_SIZE * LEADING);
            let half = text_width(line, LABEL_SIZE) / 2.0;
            let centre = centre.min(MARGIN + self.width() - half).max(MARGIN + half);
            self.drawing.text(line, (centre, middle), LABEL_SIZE, Align::Centre);
        }
        self.top += 2.0;
    }

    pub fn label_beside(&mut self, lines: &[String], centre: f64) {
        for (index, line) in lines.iter().enumerate() {
            let x = MARGIN + (index as f64 + 0.4) * LABEL_SIZE * LEADING;
            self.drawing.text(line, (x, centre), LABEL_SIZE, Align::Centre).turn();
        }
    }

    fn notes_height(&self) -> f64 {
        2.0 + self.notes.len() as f64 * NOTE_SIZE * LEADING + MARGIN
    }

    pub fn finish(mut self) -> Drawing {
        self.drawing.size.1 = self.height.unwrap_or(self.top + self.notes_height());
        self.top += 2.0;
        for line in std::mem::take(&mut self.notes) {
            let middle = self.take(NOTE_SIZE * LEADING);
            self.drawing.text(&line, (MARGIN, middle), NOTE_SIZE, Align::Left).colour = GREY;
        }
        self.drawing
    }
}

//! What surrounds the panels of a figure: its size, title, legend and small print.

use plotters::drawing::IntoDrawingArea;
use plotters::style::TextStyle;
use plotters::style::text_anchor::HPos;

use super::backend::{Area, Drawn, Recorder, pixel_at};
use super::drawing::{Drawing, Place};
use super::shaping::{shortened, text_width, wrapped};
use super::style::{GREY, LABEL_SIZE, NOTE_SIZE, TICK_SIZE, TITLE_SIZE, font, upwards};
use super::symbols::SYMBOL_WIDTH;
use crate::base::error::{Locate, Result, bail};

/// 160 mm, the text width of most journals.
const WIDTH: f64 = 160.0 * 72.0 / 25.4;
const MARGIN: f64 = 4.0;
const LEADING: f64 = 1.3;
pub const CANNOT_DRAW: &str = "cannot draw a figure";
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
    pub area: Area,
    recorder: Recorder,
    title: String,
    pub full_width: f64,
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

#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn centre(self) -> f64 {
        self.left + self.width / 2.0
    }
}

impl Sheet {
    pub fn start(&self) -> Result<Layout> {
        let width = self.width.unwrap_or(WIDTH);
        let recorder = Recorder::new(width);
        let mut layout = Layout {
            area: recorder.clone().into_drawing_area(),
            recorder,
            title: self.title.clone(),
            full_width: width,
            top: MARGIN,
            height: self.height,
            notes: wrapped(&self.notes, NOTE_SIZE, width - 2.0 * MARGIN),
        };
        for line in wrapped(&self.title, TITLE_SIZE, layout.width()) {
            let middle = layout.take(TITLE_SIZE * LEADING);
            layout.text(&line, (MARGIN, middle), &font(TITLE_SIZE, HPos::Left)).at(CANNOT_DRAW)?;
        }
        layout.top += 2.0;
        Ok(layout)
    }
}

impl Layout {
    pub fn width(&self) -> f64 {
        self.full_width - 2.0 * MARGIN
    }

    pub fn text(&self, text: &str, place: Place, font: &TextStyle) -> Drawn {
        self.area.draw_text(text, font, pixel_at(place))
    }

    /// Takes a strip of this height, and returns its middle.
    pub fn take(&mut self, height: f64) -> f64 {
        self.top += height;
        self.top - height / 2.0
    }

    /// Writes the labels in rows, and returns the middle of the symbol that goes before each.
    pub fn legend(&mut self, labels: &[&str]) -> Drawn<Vec<Place>> {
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
            self.text(&label, (left + SYMBOL_WIDTH + 3.0, middle), &font(TICK_SIZE, HPos::Left))?;
            used += needed + 9.0;
            Ok((left + SYMBOL_WIDTH / 2.0, middle))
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

    pub fn label_below(&mut self, lines: &[String], centre: f64) -> Drawn {
        for line in lines {
            let middle = self.take(LABEL_SIZE * LEADING);
            let half = text_width(line, LABEL_SIZE) / 2.0;
            let centre = centre.min(MARGIN + self.width() - half).max(MARGIN + half);
            self.text(line, (centre, middle), &font(LABEL_SIZE, HPos::Center))?;
        }
        self.top += 2.0;
        Ok(())
    }

    pub fn label_beside(&self, lines: &[String], centre: f64) -> Drawn {
        for (index, line) in lines.iter().enumerate() {
            let x = MARGIN + (index as f64 + 0.4) * LABEL_SIZE * LEADING;
            self.text(line, (x, centre), &upwards(font(LABEL_SIZE, HPos::Center)))?;
        }
        Ok(())
    }

    fn notes_height(&self) -> f64 {
        2.0 + self.notes.len() as f64 * NOTE_SIZE * LEADING + MARGIN
    }

    pub fn finish(mut self) -> Result<Drawing> {
        let size = (self.full_width, self.height.unwrap_or(self.top + self.notes_height()));
        self.top += 2.0;
        let small_print = font(NOTE_SIZE, HPos::Left).color(&GREY);
        for line in std::mem::take(&mut self.notes) {
            let middle = self.take(NOTE_SIZE * LEADING);
            self.text(&line, (MARGIN, middle), &small_print).at(CANNOT_DRAW)?;
        }
        Ok(Drawing { size, title: self.title, shapes: self.recorder.take_shapes() })
    }
}

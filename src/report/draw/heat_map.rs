//! Grids of values on a colour scale.

use super::axis::{Axis, Ticks};
use super::drawing::{Align, Drawing, Frame};
use super::series::{Mark, Point};
use super::shaping::{shortened, text_width, widest};
use super::sheet::{Grid, Layout, Sheet};
use super::style::{BLACK, NOTE_SIZE, PALE, RULE, TICK_SIZE, WHITE, heat};
use crate::error::Result;
use crate::report::numbers::significant;

/// A longer list of rows is folded into two, if the columns leave room.
const LONGEST_UNFOLDED: usize = 40;
const TALLEST: f64 = 560.0;

pub struct MapPanel {
    pub title: String,
    /// A label and tiles, whose x is their column.
    pub rows: Vec<(String, Vec<Point>)>,
}

pub struct HeatMap {
    pub columns: Vec<String>,
    pub column_label: String,
    pub scale: Axis,
    pub panels: Vec<MapPanel>,
}

impl HeatMap {
    pub fn draw(mut self, sheet: &Sheet) -> Result<Drawing> {
        let rows = || self.panels.iter().flat_map(|panel| &panel.rows);
        let tiles = rows().flat_map(|(_, tiles)| tiles);
        self.scale.fit(tiles.filter(|tile| tile.mark != Mark::Bound).map(|tile| tile.y));
        let mut layout = sheet.start();
        let label_width =
            widest(rows().map(|(label, _)| label), TICK_SIZE).min(layout.width() / 4.0);
        let narrowest = label_width + 12.0 + 14.0 * self.columns.len().max(6) as f64;
        if layout.columns(2, narrowest) == 2 {
            self.fold();
        }
        self.draw_scale(&mut layout);
        let columns = layout.columns(self.panels.len(), narrowest);
        let tile_width =
            (layout.width() / columns as f64 - label_width - 12.0) / self.columns.len() as f64;
        let header = widest(&self.columns, TICK_SIZE).min(90.0);
        let turned = header + 2.0 > tile_width;
        let below = Layout::label_lines(&self.column_label, layout.width());
        let grid = Grid {
            panels: self.panels.len(),
            columns,
            sides: (label_width + 3.0, 0.0),
            between: label_width + 12.0,
            above: if self.panels.iter().any(|panel| !panel.title.is_empty()) { 14.0 } else { 4.0 },
            below: if turned { header + 6.0 } else { 12.0 },
            footer: Layout::label_room(&below),
        };
        let lines = self.panels.iter().map(|panel| panel.rows.len()).max().unwrap_or(1) as f64;
        let frames = layout.frames(&grid, |_| (lines * 12.0).min(TALLEST))?;
        for (panel, frame) in self.panels.iter().zip(&frames) {
            let height = frame.height / lines * panel.rows.len() as f64;
            let frame = Frame { height, ..*frame };
            self.draw_tiles(&mut layout.drawing, panel, frame);
            self.draw_labels(&mut layout.drawing, panel, frame, label_width, turned);
        }
        layout.label_below(&below, frames[0].left.midpoint(frames[columns - 1].right()));
        Ok(layout.finish())
    }

    fn fold(&mut self) {
        if let [only] = &mut self.panels[..]
            && only.rows.len() > LONGEST_UNFOLDED
        {
            let rows = only.rows.split_off(only.rows.len().div_ceil(2));
            self.panels.push(MapPanel { title: String::new(), rows });
        }
    }

    fn draw_scale(&self, layout: &mut Layout) {
        const STEPS: u32 = 64;
        let width = (0.6 * layout.width()).max(layout.width().min(170.0) - 24.0);
        let left = (layout.drawing.size.0 - width) / 2.0;
        let label = Layout::label_lines(&self.scale.label, layout.width());
        layout.label_below(&label, left + width / 2.0);
        let top = layout.take(22.0) - 11.0;
        let drawing = &mut layout.drawing;
        for share in (0..STEPS).map(|step| f64::from(step) / f64::from(STEPS)) {
            // Each strip runs to the end, so that no seam shows between two.
            let strip = Frame {
                left: left + share * width,
                top,
                width: (1.0 - share) * width,
                height: 7.0,
            };
            drawing.polygon(strip.corners(), heat(share + 0.5 / f64::from(STEPS)));
        }
        for (value, label) in self.scale.ticks(width, |label| text_width(label, TICK_SIZE) + 4.0) {
            let x = left + self.scale.share(value) * width;
            drawing
                .line([(x, top + 7.0), (x, top + if label.is_empty() { 8.5 } else { 10.0 })], RULE);
            drawing.text(&label, (x, top + 15.0), TICK_SIZE, Align::Centre);
        }
    }

    fn draw_tiles(&self, drawing: &mut Drawing, panel: &MapPanel, frame: Frame) {
        let width = frame.width / self.columns.len() as f64;
        let height = frame.height / panel.rows.len() as f64;
        let gap = if width > 12.0 { 0.5 } else { 0.0 };
        for (row, (_, tiles)) in panel.rows.iter().enumerate() {
            for tile in tiles {
                let (left, top) = (frame.left + tile.x * width, frame.top + row as f64 * height);
                let share = self.scale.share(tile.y);
                let is_bound = tile.mark == Mark::Bound;
                let area = Frame { left, top, width: width - gap, height: height - gap };
                drawing.polygon(area.corners(), if is_bound { PALE } else { heat(share) });
                let ink = if is_bound || share < 0.45 { BLACK } else { WHITE };
                let middle = (left + area.width / 2.0, top + area.height / 2.0);
                let text = self.tile_text(tile);
                if height >= 8.0 && width >= 26.0 && text_width(&text, NOTE_SIZE) < width {
                    drawing.text(&text, middle, NOTE_SIZE, Align::Centre).colour = ink;
                } else if tile.mark == Mark::Hollow {
                    drawing.text("*", middle, NOTE_SIZE, Align::Centre).colour = ink;
                }
            }
        }
    }

    fn tile_text(&self, tile: &Point) -> String {
        let value = significant(tile.y, 2);
        match tile.mark {
            Mark::Solid => value,
            Mark::Hollow => value + "*",
            Mark::Bound => "0".into(),
        }
    }

    fn draw_labels(
        &self,
        drawing: &mut Drawing,
        panel: &MapPanel,
        frame: Frame,
        room: f64,
        turned: bool,
    ) {
        let title = shortened(&panel.title, TICK_SIZE, frame.width);
        drawing.text(
            &title,
            (frame.left + frame.width / 2.0, frame.top - 7.0),
            TICK_SIZE,
            Align::Centre,
        );
        let names = |labels: Vec<String>| {
            let mut axis = Axis::new("", false, Ticks::Names(labels));
            axis.fit(std::iter::empty());
            axis
        };
        let rows = names(panel.rows.iter().map(|(label, _)| label.clone()).collect());
        for (row, label) in rows.ticks(frame.height, |_| TICK_SIZE) {
            let place = (frame.left - 3.0, frame.top + rows.share(row) * frame.height);
            drawing.text(&shortened(&label, TICK_SIZE, room), place, TICK_SIZE, Align::Right);
        }
        let columns = names(self.columns.clone());
        for (column, label) in columns.ticks(frame.width, |_| TICK_SIZE + 1.0) {
            let x = frame.left + columns.share(column) * frame.width;
            let label = shortened(&label, TICK_SIZE, 90.0);
            if turned {
                drawing.text(&label, (x, frame.bottom() + 3.0), TICK_SIZE, Align::Right).turn();
            } else {
                drawing.text(&label, (x, frame.bottom() + 6.5), TICK_SIZE, Align::Centre);
            }
        }
    }
}

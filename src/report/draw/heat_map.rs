//! A grid of values on a logarithmic colour scale.

use plotters::style::{BLACK, RGBColor, WHITE};

use super::Axis;
use super::drawing::{Align, Drawing, shortened, text_width};
use super::style::heat;
use crate::report::numbers::significant;

const TOP: f64 = 44.0;
/// Tiles that show only an upper bound.
const PALE: RGBColor = RGBColor(238, 238, 238);

pub struct Tile {
    pub row: usize,
    pub column: usize,
    pub value: f64,
    pub bound: bool,
}

pub struct HeatMap {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub tiles: Vec<Tile>,
    pub scale: Axis,
}

impl HeatMap {
    pub fn draw(mut self, title: &str, note: &str) -> Drawing {
        self.scale.fit(self.tiles.iter().filter(|tile| !tile.bound).map(|tile| tile.value));
        let left = 22.0
            + self.rows.iter().map(|row| text_width(row, 12.0)).fold(40.0, f64::max).min(200.0);
        let (width, height) = (
            (1000.0 / self.columns.len() as f64).min(580.0 / self.columns.len().min(8) as f64),
            (1000.0 / self.rows.len() as f64).min(30.0),
        );
        let (right, bottom) =
            (left + width * self.columns.len() as f64, TOP + height * self.rows.len() as f64);
        let (upright, bar_bottom) = (width >= 56.0, TOP + (bottom - TOP).clamp(200.0, 400.0));
        let page_bottom = (bottom + if upright { 40.0 } else { 76.0 }).max(bar_bottom + 24.0);
        let mut drawing = Drawing::titled((right + 130.0, page_bottom), title, note);
        for Tile { row, column, value, bound } in self.tiles {
            let (x, y, share) =
                (left + width * column as f64, TOP + height * row as f64, self.scale.share(value));
            drawing.rectangle(
                [(x, y), (x + width, y + height)],
                if bound { PALE } else { heat(share) },
            );
            if upright && height >= 12.0 {
                let text = format!("{}{}", if bound { "< " } else { "" }, significant(value, 2));
                let ink = if bound || share < 0.45 { BLACK } else { WHITE };
                drawing.coloured_text(
                    text,
                    (x + width / 2.0, y + height / 2.0),
                    11.5,
                    Align::Centre,
                    ink,
                );
            }
        }
        for (row, label) in self.rows.iter().enumerate().step_by((11.0 / height).ceil() as usize) {
            let place = (left - 6.0, TOP + height * (row as f64 + 0.5));
            drawing.text(shortened(label, 12.0, 200.0), place, 12.0, Align::Right);
        }
        for (column, label) in
            self.columns.iter().enumerate().step_by((11.0 / width).ceil() as usize)
        {
            let x = left + width * (column as f64 + 0.5);
            if upright {
                drawing.text(label, (x, bottom + 14.0), 13.0, Align::Centre);
            } else {
                drawing.text(
                    label,
                    (x, bottom + 6.0 + text_width(label, 12.0) / 2.0),
                    12.0,
                    Align::Upwards,
                );
            }
        }
        let level = |share: f64| bar_bottom - share * (bar_bottom - TOP);
        for share in (0..64).map(|step| f64::from(step) / 64.0) {
            drawing.rectangle(
                [(right + 16.0, level(share + 1.0 / 64.0)), (right + 32.0, level(share))],
                heat(share),
            );
        }
        for (value, label) in self.scale.ticks() {
            let y = level(self.scale.share(value));
            drawing.line(
                [(right + 32.0, y), (right + if label.is_empty() { 35.0 } else { 38.0 }, y)],
                BLACK,
                0.75,
            );
            drawing.text(label, (right + 42.0, y), 13.0, Align::Left);
        }
        drawing.text(self.scale.label, (right + 110.0, level(0.5)), 14.0, Align::Upwards);
        drawing
    }
}

//! Grids of values on a colour scale.

use plotters::prelude::{BLACK, Color, Rectangle, Text, WHITE};
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::backend::Drawn;
use super::drawing::Drawing;
use super::plane::{Plane, Ruler, Spot};
use super::series::{Mark, Point};
use super::shaping::{shortened, text_width, widest};
use super::sheet::{CANNOT_DRAW, Frame, Grid, Layout, Sheet};
use super::style::{NOTE_SIZE, PALE, TICK_SIZE, font, heat};
use crate::base::error::{Locate, Result};
use crate::harness::report::numbers::significant;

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
        let mut layout = sheet.start()?;
        let label_width =
            widest(rows().map(|(label, _)| label), TICK_SIZE).min(layout.width() / 4.0);
        let narrowest = label_width + 12.0 + 14.0 * self.columns.len().max(6) as f64;
        if layout.columns(2, narrowest) == 2 {
            self.fold();
        }
        self.draw_scale(&mut layout).at(CANNOT_DRAW)?;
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
            self.draw_panel(&layout, panel, frame, label_width, turned).at(CANNOT_DRAW)?;
        }
        let centre = frames[0].left.midpoint(frames[columns - 1].right());
        layout.label_below(&below, centre).at(CANNOT_DRAW)?;
        layout.finish()
    }

    fn fold(&mut self) {
        if let [only] = &mut self.panels[..]
            && only.rows.len() > LONGEST_UNFOLDED
        {
            let rows = only.rows.split_off(only.rows.len().div_ceil(2));
            self.panels.push(MapPanel { title: String::new(), rows });
        }
    }

    fn draw_scale(&self, layout: &mut Layout) -> Drawn {
        const STEPS: u32 = 64;
        let width = (0.6 * layout.width()).max(layout.width().min(170.0) - 24.0);
        let left = (layout.full_width - width) / 2.0;
        let label = Layout::label_lines(&self.scale.label, layout.width());
        layout.label_below(&label, left + width / 2.0)?;
        let frame = Frame { left, top: layout.take(22.0) - 11.0, width, height: 7.0 };
        let ticks = self.scale.ticks(width, |label| text_width(label, TICK_SIZE) + 4.0);
        let across = Ruler::new(&Axis::of_names(vec![String::new()]), Vec::new());
        let mut plane = Plane::new(&layout.area, frame, Ruler::new(&self.scale, ticks), across)?;
        let corner =
            |share: f64, side: f64| (Spot(self.scale.value_at(share), 0.0), Spot(side, 0.0));
        // Each strip runs to the end, so that no seam shows between two.
        let strip = |step: u32| {
            let [start, middle] =
                [0.0, 0.5].map(|part| (f64::from(step) + part) / f64::from(STEPS));
            Rectangle::new([corner(start, -0.5), corner(1.0, 0.5)], heat(middle).filled())
        };
        plane.chart.draw_series((0..STEPS).map(strip))?;
        plane.draw_axes()
    }

    /// `room` is that for the label of a row.
    fn draw_panel(
        &self,
        layout: &Layout,
        panel: &MapPanel,
        frame: Frame,
        room: f64,
        turned: bool,
    ) -> Drawn {
        let title = shortened(&panel.title, TICK_SIZE, frame.width);
        layout.text(&title, (frame.centre(), frame.top - 7.0), &font(TICK_SIZE, HPos::Center))?;
        let columns = Axis::of_names(self.columns.clone());
        let columns = Ruler::new(&columns, columns.ticks(frame.width, |_| TICK_SIZE + 1.0))
            .relabelled(|label| shortened(label, TICK_SIZE, 90.0));
        let rows = Axis::of_names(panel.rows.iter().map(|(label, _)| label.clone()).collect());
        let rows = Ruler::new(&rows, rows.ticks(frame.height, |_| TICK_SIZE))
            .relabelled(|label| shortened(label, TICK_SIZE, room))
            .reversed(true);
        let mut plane = Plane::new(&layout.area, frame, columns, rows)?;
        self.draw_tiles(&mut plane, panel)?;
        plane.draw_labels(turned)
    }

    fn draw_tiles(&self, plane: &mut Plane, panel: &MapPanel) -> Drawn {
        let width = plane.frame.width / self.columns.len() as f64;
        let height = plane.frame.height / panel.rows.len() as f64;
        let inset = if width > 12.0 { 0.25 } else { 0.0 };
        let (mut tiles, mut texts) = (Vec::new(), Vec::new());
        for (row, (_, points)) in (0..).map(f64::from).zip(&panel.rows) {
            for tile in points {
                let place = |side: f64| {
                    let spot = |value: f64| Spot(value + side / 2.0, -side * inset);
                    (spot(tile.x), spot(row))
                };
                let share = self.scale.share(tile.y);
                let is_bound = tile.mark == Mark::Bound;
                let colour = if is_bound { PALE } else { heat(share) };
                tiles.push(Rectangle::new([place(-1.0), place(1.0)], colour.filled()));
                let ink = if is_bound || share < 0.45 { &BLACK } else { &WHITE };
                let font = font(NOTE_SIZE, HPos::Center).color(ink);
                texts.push(Text::new(tile_text(tile, width, height), place(0.0), font));
            }
        }
        plane.chart.draw_series(tiles)?;
        plane.chart.draw_series(texts).map(drop)
    }
}

/// As much as fits in a tile of this size.
fn tile_text(tile: &Point, width: f64, height: f64) -> String {
    let star = if tile.mark == Mark::Hollow { "*" } else { "" };
    let text = if tile.mark == Mark::Bound { "0".into() } else { significant(tile.y, 2) + star };
    let fits = height >= 8.0 && width >= 26.0 && text_width(&text, NOTE_SIZE) < width;
    if fits { text } else { star.into() }
}

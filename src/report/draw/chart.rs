//! Panels of points, curves or bars on shared axes.

use super::axis::{Axis, Tick, Ticks};
use super::drawing::{Align, Drawing, Frame, Pen, Place};
use super::series::{Plane, Series, Style, draw_bars};
use super::shaping::{shortened, text_width, widest};
use super::sheet::{Grid, Layout, SYMBOL_WIDTH, Sheet};
use super::style::{GREY, GRID, LABEL_SIZE, NOTE_SIZE, RULE, TICK_SIZE};
use crate::error::Result;

const NARROWEST_PANEL: f64 = 140.0;
const LINE_OF_NAMES: f64 = 10.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Points,
    Joined,
    /// Lines with a marker now and then.
    Curves,
    Bars,
}

/// The curve y = factor x^exponent between two values of x. It does not widen the axes.
pub struct Guide {
    pub label: String,
    pub factor: f64,
    pub exponent: f64,
    pub ends: (f64, f64),
    /// The series that it belongs to.
    pub style: Option<Style>,
}

#[derive(Default)]
pub struct Panel {
    pub title: String,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
}

pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub look: Look,
    pub panels: Vec<Panel>,
}

impl Chart {
    pub fn draw(mut self, sheet: &Sheet) -> Result<Drawing> {
        self.fit_axes();
        let mut layout = sheet.start();
        self.draw_legend(&mut layout);
        let columns = layout.columns(self.panels.len(), NARROWEST_PANEL);
        let names = if let Ticks::Names(names) = &self.x.ticks { &names[..] } else { &[] };
        // Names that do not fit side by side go down the page.
        let room = (layout.width() - 40.0) / columns as f64 - 10.0;
        let sideways = names.len() as f64 * (widest(names, TICK_SIZE) + 5.0) > room;
        let (level, upright) = if sideways { (&self.y, &self.x) } else { (&self.x, &self.y) };
        let natural = |width: f64| match (sideways, columns) {
            (true, _) => (names.len() as f64 * LINE_OF_NAMES).max(40.0),
            (false, 1) => (0.55 * width).max(110.0),
            (false, _) => 0.8 * width,
        };
        let rows = self.panels.len().div_ceil(columns) as f64;
        let upright_room = sheet.height.map_or(rows * natural(room) + 30.0, |height| 0.6 * height);
        let beside = Layout::label_lines(&upright.label, upright_room);
        let below = Layout::label_lines(&level.label, layout.width());
        let labels: Vec<String> =
            upright.ticks(1e4, |_| 0.0).into_iter().map(|tick| tick.1).collect();
        let label_width = widest(&labels, TICK_SIZE).min(layout.width() / 3.0);
        let grid = Grid {
            panels: self.panels.len(),
            columns,
            sides: (Layout::label_room(&beside) + label_width + 6.0, 7.0),
            between: 14.0,
            above: if self.panels.len() > 1 { 15.0 } else { 6.0 },
            below: 14.0,
            footer: Layout::label_room(&below),
        };
        let frames = layout.frames(&grid, natural)?;
        for (index, (panel, &frame)) in self.panels.iter().zip(&frames).enumerate() {
            let drawing = &mut layout.drawing;
            draw_level_axis(drawing, frame, level);
            let label_width = (index % columns == 0).then_some(label_width);
            draw_upright_axis(drawing, frame, upright, sideways, label_width);
            self.draw_panel(drawing, panel, &Plane { frame, x: &self.x, y: &self.y, sideways });
        }
        if let (Some(first), Some(last)) = (frames.first(), frames.last()) {
            layout.label_beside(&beside, first.top.midpoint(last.bottom()));
            layout.label_below(&below, first.left.midpoint(frames[columns - 1].right()));
        }
        Ok(layout.finish())
    }

    fn fit_axes(&mut self) {
        let points = || self.panels.iter().flat_map(|panel| &panel.series).flat_map(|s| &s.points);
        self.x.fit(points().map(|point| point.x));
        self.y.fit(points().flat_map(|point| [point.y, point.range.0, point.range.1]));
        if self.look == Look::Bars {
            self.x.widen_for_bars();
        }
    }

    fn draw_legend(&self, layout: &mut Layout) {
        let mut entries: Vec<&Series> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            if !series.label.is_empty() && entries.iter().all(|known| known.label != series.label) {
                entries.push(series);
            }
        }
        entries.sort_by_key(|series| match series.style {
            Style::Numbered(number) => number,
            Style::Timeouts(_) => usize::MAX,
        });
        let labels: Vec<&str> = entries.iter().map(|series| series.label.as_str()).collect();
        for (series, place) in entries.iter().zip(layout.legend(&labels)) {
            match self.look {
                Look::Bars => series.style.draw_bar_symbol(&mut layout.drawing, place),
                look => {
                    series.style.draw_point_symbol(&mut layout.drawing, place, look != Look::Points)
                }
            }
        }
    }

    fn draw_panel(&self, drawing: &mut Drawing, panel: &Panel, plane: &Plane) {
        let frame = plane.frame;
        if self.panels.len() > 1 {
            let title = shortened(&panel.title, TICK_SIZE, frame.width + 10.0);
            let place = (frame.left + frame.width / 2.0, frame.top - LABEL_SIZE);
            drawing.text(&title, place, TICK_SIZE, Align::Centre);
        }
        draw_guides(drawing, plane, &panel.guides);
        let pitch = match &self.x.ticks {
            Ticks::At(ticks) => plane.pitch(ticks.iter().map(|tick| tick.0)),
            Ticks::Names(names) => plane.x_length() / names.len() as f64,
            _ => 0.0,
        };
        if self.look == Look::Bars {
            draw_bars(drawing, plane, &panel.series, (0.7 * pitch).min(30.0));
        }
        let corner = (frame.left, frame.bottom());
        drawing.line([(frame.left, frame.top), corner, (frame.right(), frame.bottom())], RULE);
        // Series are nudged apart, so that their ranges do not hide each other.
        let count = panel.series.len() as f64;
        let step = (0.4 * pitch / count).min(if self.look == Look::Points { 5.0 } else { 1.8 });
        for (index, series) in panel.series.iter().enumerate().filter(|_| self.look != Look::Bars) {
            let aside = step * (index as f64 - (count - 1.0) / 2.0);
            if self.look != Look::Points {
                series.draw_line(drawing, plane, aside);
            }
            let every = if self.look == Look::Curves { 1 + series.points.len() / 10 } else { 1 };
            series.draw_points(drawing, plane, aside, every);
        }
    }
}

fn tick_length((_, label): &Tick) -> f64 {
    if label.is_empty() { 1.5 } else { 3.0 }
}

fn draw_level_axis(drawing: &mut Drawing, frame: Frame, axis: &Axis) {
    let bottom = frame.bottom();
    for tick in axis.ticks(frame.width, |label| text_width(label, TICK_SIZE) + 4.0) {
        let x = frame.left + axis.share(tick.0) * frame.width;
        drawing.line([(x, bottom), (x, bottom + tick_length(&tick))], RULE);
        if !tick.1.is_empty() {
            drawing.line([(x, frame.top), (x, bottom)], GRID);
            let inside = x.min(drawing.size.0 - 1.0 - text_width(&tick.1, TICK_SIZE) / 2.0);
            drawing.text(&tick.1, (inside, bottom + 8.5), TICK_SIZE, Align::Centre);
        }
    }
}

/// Without a `label_width` the ticks have no labels.
fn draw_upright_axis(
    drawing: &mut Drawing,
    frame: Frame,
    axis: &Axis,
    downwards: bool,
    label_width: Option<f64>,
) {
    for tick in axis.ticks(frame.height, |_| TICK_SIZE + 1.0) {
        let share = axis.share(tick.0);
        let y = frame.top + frame.height * if downwards { share } else { 1.0 - share };
        drawing.line([(frame.left - tick_length(&tick), y), (frame.left, y)], RULE);
        if !tick.1.is_empty() {
            drawing.line([(frame.left, y), (frame.right(), y)], GRID);
        }
        if let Some(width) = label_width.filter(|_| !tick.1.is_empty()) {
            let label = shortened(&tick.1, TICK_SIZE, width);
            drawing.text(&label, (frame.left - 5.0, y), TICK_SIZE, Align::Right);
        }
    }
}

/// Times rise to the right, so the top left corner is free for the labels.
fn draw_guides(drawing: &mut Drawing, plane: &Plane, guides: &[Guide]) {
    let mut y = plane.frame.top + 6.0;
    for (guide, dash) in guides.iter().zip([[5.0, 2.0], [1.0, 1.6], [2.5, 2.0]].into_iter().cycle())
    {
        let visible = visible_part(guide, plane);
        if visible.len() < 2 {
            continue;
        }
        let pen =
            Pen { colour: guide.style.map_or(GREY, Style::colour), width: 0.8, dash: Some(dash) };
        drawing.line(visible, pen);
        let left = plane.frame.left + 5.0;
        drawing.line([(left, y), (left + SYMBOL_WIDTH, y)], pen);
        let label = shortened(&guide.label, NOTE_SIZE, plane.frame.width - SYMBOL_WIDTH - 8.0);
        drawing.text(&label, (left + SYMBOL_WIDTH + 3.0, y), NOTE_SIZE, Align::Left);
        y += 9.0;
    }
}

fn visible_part(guide: &Guide, plane: &Plane) -> Vec<Place> {
    const STEPS: u32 = 120;
    let from = plane.x.share(guide.ends.0).max(0.0);
    let to = plane.x.share(guide.ends.1).min(1.0);
    let shares = (0..=STEPS).map(|step| from + (to - from) * f64::from(step) / f64::from(STEPS));
    shares
        .map(|share| plane.x.value_at(share))
        .map(|x| (x, guide.factor * x.powf(guide.exponent)))
        .filter(|&(_, y)| (0.0..=1.0).contains(&plane.y.share(y)))
        .map(|(x, y)| plane.place(x, y, 0.0))
        .collect()
}

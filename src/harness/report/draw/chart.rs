//! Panels of points, curves or bars on shared axes.

use plotters::prelude::Rectangle;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Ticks};
use super::backend::{Drawn, pixel_at};
use super::drawing::Drawing;
use super::plane::{Plane, Ruler, TICK_LENGTH};
use super::series::{Point, Series, draw_bars};
use super::shaping::{shortened, text_width, widest};
use super::sheet::{CANNOT_DRAW, Frame, Grid, Layout, Sheet};
use super::style::{GREY, LABEL_SIZE, LINE_WIDTH, NOTE_SIZE, Stroke, Style, TICK_SIZE, font, pen};
use super::symbols::{Marker, SYMBOL_WIDTH, draw_sample};
use crate::base::error::{Locate, Result};
use crate::base::sort::Arrange;

const NARROWEST_PANEL: f64 = 140.0;
/// The bar of a time may run off the panel past this factor, so that it squeezes no others.
const LONGEST_BAR: f64 = 8.0;
const LINE_OF_NAMES: f64 = 10.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Points,
    Joined,
    /// Lines with a marker now and then.
    Curves,
    Bars,
}

/// The curve y = offset + factor x^exponent between two values of x. It does not widen the axes.
#[derive(Default)]
pub struct Guide {
    pub label: String,
    pub offset: f64,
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
        let mut layout = sheet.start()?;
        self.draw_legend(&mut layout).at(CANNOT_DRAW)?;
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
            sides: (Layout::label_room(&beside) + label_width + 2.0 * TICK_LENGTH, 7.0),
            between: 14.0,
            above: if self.panels.len() > 1 { 15.0 } else { 6.0 },
            below: 14.0,
            footer: Layout::label_room(&below),
        };
        let frames = layout.frames(&grid, natural)?;
        for (index, (panel, &frame)) in self.panels.iter().zip(&frames).enumerate() {
            let label_width = (index % columns == 0).then_some(label_width);
            let plane = self.plane(&layout, frame, sideways, label_width);
            plane.and_then(|plane| self.draw_panel(&layout, panel, plane)).at(CANNOT_DRAW)?;
        }
        if let (Some(first), Some(last)) = (frames.first(), frames.last()) {
            layout.label_beside(&beside, first.top.midpoint(last.bottom())).at(CANNOT_DRAW)?;
            let centre = first.left.midpoint(frames[columns - 1].right());
            layout.label_below(&below, centre).at(CANNOT_DRAW)?;
        }
        layout.finish()
    }

    /// Without a `label_width`, the upright axis has no labels.
    fn plane(
        &self,
        layout: &Layout,
        frame: Frame,
        sideways: bool,
        label_width: Option<f64>,
    ) -> Drawn<Plane> {
        let (level, upright) = if sideways { (&self.y, &self.x) } else { (&self.x, &self.y) };
        let level_ticks = level.ticks(frame.width, |label| text_width(label, TICK_SIZE) + 4.0);
        let fitted = |label: &str| label_width.map(|room| shortened(label, TICK_SIZE, room));
        let upright = Ruler::new(upright, upright.ticks(frame.height, |_| TICK_SIZE + 1.0))
            .relabelled(|label| fitted(label).unwrap_or_default())
            .reversed(sideways);
        Plane::new(&layout.area, frame, Ruler::new(level, level_ticks), upright)
    }

    fn fit_axes(&mut self) {
        let points = || self.panels.iter().flat_map(|panel| &panel.series).flat_map(|s| &s.points);
        self.x.fit(points().map(|point| point.x));
        let reach =
            if self.y.ticks == Ticks::Round && self.y.clips_bars { LONGEST_BAR } else { f64::MAX };
        let ends = |&Point { y, range, .. }: &Point| match y > 0.0 {
            true => {
                [y, if range.0 > 0.0 { range.0.max(y / reach) } else { y }, range.1.min(y * reach)]
            }
            false => [y, range.0, range.1],
        };
        self.y.fit(points().flat_map(ends));
        if self.look == Look::Bars {
            self.x.widen_for_bars();
        }
    }

    fn draw_legend(&self, layout: &mut Layout) -> Drawn {
        let mut entries: Vec<&Series> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            if !series.label.is_empty() && entries.iter().all(|known| known.label != series.label) {
                entries.push(series);
            }
        }
        entries.arrange_by_key(|series| match series.style {
            Style::Numbered(number) => number,
            Style::Timeouts(_) => usize::MAX,
        });
        let labels: Vec<&str> = entries.iter().map(|series| series.label.as_str()).collect();
        for (series, (x, y)) in entries.iter().zip(layout.legend(&labels)?) {
            let (area, style) = (&layout.area, series.style);
            if self.look == Look::Bars {
                let corners = [(x - 3.0, y - 3.5), (x + 7.0, y + 3.5)].map(pixel_at);
                area.draw(&Rectangle::new(corners, style.fill()))?;
                continue;
            }
            if self.look != Look::Points {
                draw_sample(area, (x, y), style.stroke())?;
            }
            let at = pixel_at((x, y));
            area.draw(&Marker { at, style, scale: 1.0, is_hollow: false, arrow: None })?;
        }
        Ok(())
    }

    fn draw_panel(&self, layout: &Layout, panel: &Panel, mut plane: Plane) -> Drawn {
        let frame = plane.frame;
        if self.panels.len() > 1 {
            let title = shortened(&panel.title, TICK_SIZE, frame.width + 10.0);
            let place = (frame.centre(), frame.top - LABEL_SIZE);
            layout.text(&title, place, &font(TICK_SIZE, HPos::Center))?;
        }
        plane.draw_grid()?;
        self.draw_guides(layout, &mut plane, &panel.guides)?;
        let pitch = self.x.pitch() * plane.x_length();
        if self.look == Look::Bars {
            draw_bars(&mut plane, &panel.series, (0.7 * pitch).min(30.0))?;
            return plane.draw_axes();
        }
        plane.draw_axes()?;
        // Series are nudged apart, so that their ranges do not hide each other.
        let count = panel.series.len() as f64;
        let step = (0.4 * pitch / count).min(if self.look == Look::Points { 5.0 } else { 1.8 });
        for (index, series) in panel.series.iter().enumerate() {
            let aside = step * (index as f64 - (count - 1.0) / 2.0);
            if self.look != Look::Points {
                series.draw_line(&mut plane, aside)?;
            }
            series.draw_ranges(&mut plane, aside)?;
            let every = if self.look == Look::Curves { 1 + series.points.len() / 10 } else { 1 };
            series.draw_markers(&mut plane, aside, every)?;
        }
        Ok(())
    }

    /// The labels go in the left corner that a rising or falling curve leaves free.
    fn draw_guides(&self, layout: &Layout, plane: &mut Plane, guides: &[Guide]) -> Drawn {
        const DASHES: [[f64; 2]; 3] = [[5.0, 2.0], [1.0, 1.6], [2.5, 2.0]];
        let falls = guides.first().is_some_and(|guide| guide.exponent < 0.0);
        let lowest_start = plane.frame.bottom() - 9.0 * guides.len() as f64;
        let (left, mut y) =
            (plane.frame.left + 5.0, if falls { lowest_start } else { plane.frame.top + 6.0 });
        for (guide, dash) in guides.iter().zip(DASHES.into_iter().cycle()) {
            let visible = self.visible_part(guide);
            if visible.len() < 2 {
                continue;
            }
            let colour = guide.style.map_or(GREY, Style::colour);
            let stroke = Stroke { pen: pen(colour, LINE_WIDTH), dash: Some(dash) };
            plane.draw_line(
                visible.iter().map(|&(x, y)| plane.place(x, y, 0.0)).collect(),
                stroke,
            )?;
            if guide.label.is_empty() {
                continue;
            }
            draw_sample(&layout.area, (left + SYMBOL_WIDTH / 2.0, y), stroke)?;
            let label = shortened(&guide.label, NOTE_SIZE, plane.frame.width - SYMBOL_WIDTH - 8.0);
            layout.text(&label, (left + SYMBOL_WIDTH + 3.0, y), &font(NOTE_SIZE, HPos::Left))?;
            y += 9.0;
        }
        Ok(())
    }

    fn visible_part(&self, guide: &Guide) -> Vec<(f64, f64)> {
        const STEPS: u32 = 120;
        let from = self.x.share(guide.ends.0).max(0.0);
        let to = self.x.share(guide.ends.1).min(1.0);
        let shares =
            (0..=STEPS).map(|step| from + (to - from) * f64::from(step) / f64::from(STEPS));
        shares
            .map(|share| self.x.value_at(share))
            .map(|x| (x, guide.offset + guide.factor * x.powf(guide.exponent)))
            .filter(|&(_, y)| (0.0..=1.0).contains(&self.y.share(y)))
            .collect()
    }
}

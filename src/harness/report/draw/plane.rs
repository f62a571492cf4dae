//! A panel as a chart of plotters: its coordinates and its mesh.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Tick};
use super::backend::{Area, Drawn, Recorder, pixel_at, pixels};
use super::sheet::Frame;
use super::style::{PALE, Stroke, TICK_SIZE, font, pen, upwards};
use crate::base::sort::Arrange;

/// plotters sets a label twice this far from its axis.
pub const TICK_LENGTH: f64 = 3.0;
/// plotters cuts ticks off at the edge of this strip, but lets labels run past it.
const LABEL_AREA: f64 = TICK_LENGTH + 1.0;

/// A value, moved along its axis by some points.
#[derive(Clone, Copy)]
pub struct Spot(pub f64, pub f64);

/// An axis with the ticks that fit its length. Those of plotters lack the minor ticks below the
/// first decade, and know nothing of the room that labels take.
#[derive(Clone)]
pub struct Ruler {
    axis: Axis,
    /// Those with labels come first.
    ticks: Vec<Tick>,
    labelled: usize,
    is_reversed: bool,
}

impl Ruler {
    pub fn new(axis: &Axis, mut ticks: Vec<Tick>) -> Self {
        ticks.arrange_by_key(|(_, label)| label.is_empty());
        let labelled = ticks.partition_point(|(_, label)| !label.is_empty());
        Self { axis: axis.clone(), ticks, labelled, is_reversed: false }
    }

    /// An upright ruler that runs down the page.
    pub fn reversed(self, is_reversed: bool) -> Self {
        Self { is_reversed, ..self }
    }

    pub fn relabelled(mut self, label: impl Fn(&str) -> String) -> Self {
        self.ticks.iter_mut().for_each(|tick| tick.1 = label(&tick.1));
        self
    }
}

impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = Spot;

    fn map(&self, &Spot(value, aside): &Spot, (start, end): (i32, i32)) -> i32 {
        let ends = if self.is_reversed { (end, start) } else { (start, end) };
        let share = self.axis.share(value).clamp(0.0, 1.0);
        RangedCoordf64::from(0.0..1.0).map(&share, ends)
            + pixels(aside) * (ends.1 - ends.0).signum()
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<Spot> {
        self.ticks.iter().take(hint.max_num_points()).map(|tick| Spot(tick.0, 0.0)).collect()
    }

    fn range(&self) -> Range<Spot> {
        Spot(self.axis.value_at(0.0), 0.0)..Spot(self.axis.value_at(1.0), 0.0)
    }
}

impl ValueFormatter<Spot> for Ruler {
    fn format_ext(&self, spot: &Spot) -> String {
        let tick = self.ticks.iter().find(|tick| tick.0 == spot.0);
        tick.map(|tick| tick.1.clone()).unwrap_or_default()
    }
}

pub struct Plane {
    pub chart: ChartContext<'static, Recorder, Cartesian2d<Ruler, Ruler>>,
    pub frame: Frame,
    /// Whether x runs down the page, and y to the right.
    pub sideways: bool,
}

impl Plane {
    /// With no `upright` ticks, that axis is left out.
    pub fn new(sheet: &Area, frame: Frame, level: Ruler, upright: Ruler) -> Drawn<Self> {
        let beside = if upright.ticks.is_empty() { 0.0 } else { LABEL_AREA };
        let corner = pixel_at((frame.left - beside, frame.top));
        let size = pixel_at((frame.width + beside, frame.height + LABEL_AREA));
        let sideways = upright.is_reversed;
        let chart = ChartBuilder::on(&sheet.clone().shrink(corner, size))
            .x_label_area_size(pixels(LABEL_AREA))
            .y_label_area_size(pixels(beside))
            .build_cartesian_2d(level, upright)?;
        Ok(Self { chart, frame, sideways })
    }

    fn rulers(&self) -> [&Ruler; 2] {
        let rulers = self.chart.as_coord_spec();
        [rulers.x_spec(), rulers.y_spec()]
    }

    /// `aside` moves the place along the x axis, in points.
    pub fn place(&self, x: f64, y: f64, aside: f64) -> (Spot, Spot) {
        let (x, y) = (Spot(x, aside), Spot(y, 0.0));
        if self.sideways { (y, x) } else { (x, y) }
    }

    pub fn x_length(&self) -> f64 {
        if self.sideways { self.frame.height } else { self.frame.width }
    }

    pub fn draw_grid(&mut self) -> Drawn {
        let [level, upright] = self.rulers().map(|ruler| ruler.labelled);
        let mut mesh = self.chart.configure_mesh();
        mesh.x_labels(level).y_labels(upright).max_light_lines(0).disable_axes();
        mesh.bold_line_style(pen(PALE, 0.4)).draw()
    }

    pub fn draw_axes(&mut self) -> Drawn {
        let labelled = self.rulers().map(|ruler| ruler.labelled);
        let all = self.rulers().map(|ruler| ruler.ticks.len());
        let label = font(TICK_SIZE, HPos::Center);
        // A mesh has ticks of one length, so the minor ones take a second, with unseen labels.
        let unseen = label.color(&TRANSPARENT);
        self.draw_ticks(all, TICK_LENGTH / 2.0, pen(BLACK, 0.5), [&unseen; 2])?;
        self.draw_ticks(labelled, TICK_LENGTH, pen(BLACK, 0.5), [&label; 2])
    }

    /// Labels alone. Those below may be turned to read upwards.
    pub fn draw_labels(&mut self, is_turned: bool) -> Drawn {
        let labelled = self.rulers().map(|ruler| ruler.labelled);
        let beside = font(TICK_SIZE, HPos::Center);
        let below = if is_turned { upwards(beside.clone()) } else { beside.clone() };
        self.draw_ticks(labelled, TICK_LENGTH / 2.0, TRANSPARENT.into(), [&below, &beside])
    }

    fn draw_ticks(
        &mut self,
        counts: [usize; 2],
        length: f64,
        rule: ShapeStyle,
        fonts: [&TextStyle; 2],
    ) -> Drawn {
        let mut mesh = self.chart.configure_mesh();
        mesh.x_labels(counts[0]).y_labels(counts[1]).max_light_lines(0).disable_mesh();
        mesh.x_label_style(fonts[0].clone()).y_label_style(fonts[1].clone());
        mesh.axis_style(rule).set_all_tick_mark_size(pixels(length)).draw()
    }

    pub fn draw_line(&mut self, places: Vec<(Spot, Spot)>, Stroke { pen, dash }: Stroke) -> Drawn {
        match dash.map(|dash| dash.map(pixels)) {
            Some([on, off]) => {
                self.chart.draw_series(DashedLineSeries::new(places, on, off, pen))?
            }
            None => self.chart.draw_series(LineSeries::new(places, pen))?,
        };
        Ok(())
    }
}

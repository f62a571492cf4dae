//! Points with ranges on two axes, and a legend outside the frame.

use plotters::style::BLACK;

use super::Axis;
use super::drawing::{Align, Drawing, Place, shortened, text_width};
use super::style::{GRID, colour};

const LEFT: f64 = 88.0;
const RIGHT: f64 = 640.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 440.0;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub range: (f64, f64),
    /// Whether `y` is only an upper bound.
    pub bound: bool,
}

impl Point {
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, range: (y, y), bound: false }
    }
}

pub struct Series {
    pub label: String,
    /// Picks the colour and the marker.
    pub style: usize,
    pub points: Vec<Point>,
}

pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Labelled straight lines, which do not widen the axes.
    pub guides: Vec<(String, [Place; 2])>,
    pub joined: bool,
    /// Curves have a marker only on every so many points.
    pub marker_spacing: usize,
}

impl Chart {
    pub fn new(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { x, y, series, guides: Vec::new(), joined: true, marker_spacing: 1 }
    }

    fn place(&self, x: f64, y: f64) -> Place {
        (LEFT + self.x.share(x) * (RIGHT - LEFT), BOTTOM - self.y.share(y) * (BOTTOM - TOP))
    }

    pub fn draw(mut self, title: &str, note: &str) -> Drawing {
        let points = || self.series.iter().flat_map(|series| &series.points);
        self.x.fit(points().map(|point| point.x));
        self.y.fit(points().flat_map(|point| [point.y, point.range.0, point.range.1]));
        let labels = self
            .series
            .iter()
            .map(|series| &series.label)
            .chain(self.guides.iter().map(|guide| &guide.0));
        let legend = labels.map(|label| text_width(label, 14.0)).fold(110.0, f64::max).min(260.0);
        let mut drawing = Drawing::titled((RIGHT + 62.0 + legend, BOTTOM + 64.0), title, note);
        self.draw_axes(&mut drawing);
        let mut rows = (0..).map(|row| TOP + 10.0 + 22.0 * f64::from(row));
        let mut legend_row = |drawing: &mut Drawing, label: &str| {
            let y = rows.next().unwrap_or_default();
            drawing.text(shortened(label, 14.0, legend), (RIGHT + 50.0, y), 14.0, Align::Left);
            [(RIGHT + 14.0, y), (RIGHT + 42.0, y)]
        };
        for (index, series) in self.series.iter().enumerate() {
            self.draw_series(&mut drawing, index);
            let [from, to] = legend_row(&mut drawing, &series.label);
            if self.joined {
                drawing.line([from, to], colour(series.style), 1.25);
            }
            drawing.marker(series.style, (RIGHT + 28.0, from.1), false);
        }
        for ((label, ends), dash) in self.guides.iter().zip([10.0, 2.0, 5.0].into_iter().cycle()) {
            if let Some([from, to]) = clipped(ends.map(|(x, y)| self.place(x, y))) {
                drawing.dashed(from, to, dash);
                let [from, to] = legend_row(&mut drawing, label);
                drawing.dashed(from, to, dash);
            }
        }
        drawing
    }

    fn draw_axes(&self, drawing: &mut Drawing) {
        for (value, label) in self.x.ticks() {
            let x = self.place(value, 1.0).0;
            if !label.is_empty() {
                drawing.line([(x, TOP), (x, BOTTOM)], GRID, 0.75);
            }
            drawing.line(
                [(x, BOTTOM), (x, BOTTOM + if label.is_empty() { 3.0 } else { 6.0 })],
                BLACK,
                0.75,
            );
            drawing.text(label, (x, BOTTOM + 17.0), 14.0, Align::Centre);
        }
        for (value, label) in self.y.ticks() {
            let y = self.place(1.0, value).1;
            if !label.is_empty() {
                drawing.line([(LEFT, y), (RIGHT, y)], GRID, 0.75);
            }
            drawing.line(
                [(LEFT - if label.is_empty() { 3.0 } else { 6.0 }, y), (LEFT, y)],
                BLACK,
                0.75,
            );
            drawing.text(label, (LEFT - 10.0, y), 14.0, Align::Right);
        }
        drawing.line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], BLACK, 1.0);
        drawing.text(&self.x.label, ((LEFT + RIGHT) / 2.0, BOTTOM + 41.0), 15.0, Align::Centre);
        drawing.text(&self.y.label, (20.0, (TOP + BOTTOM) / 2.0), 15.0, Align::Upwards);
    }

    fn draw_series(&self, drawing: &mut Drawing, index: usize) {
        let Series { style, points, .. } = &self.series[index];
        // Series are nudged apart sideways, so that their ranges do not hide each other.
        let spread = if points.len() > 20 || !self.joined { 0.0 } else { 3.0 };
        let nudge = spread * (index as f64 - (self.series.len() - 1) as f64 / 2.0);
        let place =
            |point: &Point, y: f64| (self.place(point.x, y).0 + nudge, self.place(point.x, y).1);
        // A line to a bound would suggest a trend that was not measured.
        for pair in points.windows(2).filter(|pair| self.joined && !pair[0].bound && !pair[1].bound)
        {
            drawing.line(
                [place(&pair[0], pair[0].y), place(&pair[1], pair[1].y)],
                colour(*style),
                1.25,
            );
        }
        for point in points.iter().step_by(self.marker_spacing) {
            let (x, y) = place(point, point.y);
            if point.bound {
                drawing.line([(x, y), (x, y + 12.0)], colour(*style), 0.75);
                drawing.polygon(
                    vec![(x - 2.5, y + 11.0), (x + 2.5, y + 11.0), (x, y + 16.0)],
                    colour(*style),
                );
            } else if point.range.0 < point.range.1 {
                drawing.line(
                    [place(point, point.range.0), place(point, point.range.1)],
                    colour(*style),
                    0.75,
                );
            }
            drawing.marker(*style, (x, y), point.bound);
        }
    }
}

/// The part of a line inside the frame.
fn clipped([from, to]: [Place; 2]) -> Option<[Place; 2]> {
    let at = |share: f64| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
    let inside = |(x, y): &Place| (LEFT..=RIGHT).contains(x) && (TOP..=BOTTOM).contains(y);
    let mut visible = (0..=1000).map(|step| at(f64::from(step) / 1000.0)).filter(inside);
    Some([visible.next()?, visible.next_back()?])
}

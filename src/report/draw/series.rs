//! The points of a chart, and how they are drawn in a panel.

use super::Axis;
use super::drawing::{Drawing, Frame, Pen, Place};
use super::sheet::SYMBOL_WIDTH;
use super::style::{Colour, GREY, colour};

const LINE_WIDTH: f64 = 0.8;
const TIMEOUT_BAR: Colour = Colour(190, 190, 190);

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Solid,
    /// A value to be read with care. The notes say why.
    Hollow,
    /// Only an upper bound is known.
    Bound,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub range: (f64, f64),
    pub mark: Mark,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Picks a colour and a marker.
    Numbered(usize),
    /// The timeouts that go with a numbered series, or with all of them.
    Timeouts(Option<usize>),
}

pub struct Series {
    pub label: String,
    pub style: Style,
    pub points: Vec<Point>,
}

impl Point {
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, range: (y, y), mark: Mark::Solid }
    }
}

/// Where values lie in a panel. Sideways, x runs down and y to the right.
pub struct Plane<'a> {
    pub frame: Frame,
    pub x: &'a Axis,
    pub y: &'a Axis,
    pub sideways: bool,
}

impl Plane<'_> {
    /// `aside` moves the place along the x axis, in points.
    pub fn place(&self, x: f64, y: f64, aside: f64) -> Place {
        let Frame { left, top, width, height } = self.frame;
        let (along, up) = (self.x.share(x), self.y.share(y).clamp(0.0, 1.0));
        match self.sideways {
            false => (left + along * width + aside, top + (1.0 - up) * height),
            true => (left + up * width, top + along * height + aside),
        }
    }

    pub fn x_length(&self) -> f64 {
        if self.sideways { self.frame.height } else { self.frame.width }
    }

    /// The least distance between two of the values along the x axis, in points.
    pub fn pitch(&self, values: impl Iterator<Item = f64>) -> f64 {
        let mut shares: Vec<f64> = values.map(|x| self.x.share(x)).collect();
        shares.sort_by(f64::total_cmp);
        shares.dedup();
        shares.windows(2).map(|pair| pair[1] - pair[0]).fold(0.5, f64::min) * self.x_length()
    }
}

impl Style {
    pub fn colour(self) -> Colour {
        match self {
            Self::Numbered(number) | Self::Timeouts(Some(number)) => colour(number),
            Self::Timeouts(None) => GREY,
        }
    }

    fn pen(self) -> Pen {
        let dash = matches!(self, Self::Timeouts(_)).then_some([1.0, 1.5]);
        Pen { colour: self.colour(), width: LINE_WIDTH, dash }
    }

    fn fill(self) -> Colour {
        if matches!(self, Self::Timeouts(_)) { TIMEOUT_BAR } else { self.colour() }
    }

    fn mark(self, drawing: &mut Drawing, place: Place, hollow: bool, scale: f64) {
        match self {
            Self::Numbered(number) => drawing.marker(number, place, hollow, scale),
            Self::Timeouts(_) => drawing.cross(place, self.colour()),
        }
    }

    pub fn draw_point_symbol(self, drawing: &mut Drawing, (x, y): Place, joined: bool) {
        if joined {
            drawing.line([(x - SYMBOL_WIDTH / 2.0, y), (x + SYMBOL_WIDTH / 2.0, y)], self.pen());
        }
        self.mark(drawing, (x, y), false, 1.0);
    }

    pub fn draw_bar_symbol(self, drawing: &mut Drawing, (x, y): Place) {
        let patch = Frame { left: x - 3.0, top: y - 3.5, width: 10.0, height: 7.0 };
        drawing.polygon(patch.corners(), self.fill());
    }
}

impl Series {
    /// A line to a bound would suggest a trend that was not measured.
    pub fn draw_line(&self, drawing: &mut Drawing, plane: &Plane, aside: f64) {
        for stretch in self.points.split(|point| point.mark == Mark::Bound) {
            let places: Vec<Place> =
                stretch.iter().map(|point| plane.place(point.x, point.y, aside)).collect();
            if places.len() > 1 {
                drawing.line(places, self.style.pen());
            }
        }
    }

    /// Marks one point in `every`.
    pub fn draw_points(&self, drawing: &mut Drawing, plane: &Plane, aside: f64, every: usize) {
        let thin = Pen::solid(self.style.colour(), 0.45);
        let is_crowded = self.points.len() / every > 20 || plane.frame.width < 200.0;
        for point in self.points.iter().step_by(every) {
            let place = |y: f64| plane.place(point.x, y, aside);
            let (x, y) = place(point.y);
            if point.mark == Mark::Bound {
                let towards_zero = |along: f64, across: f64| match plane.sideways {
                    false => (x + across, y + along),
                    true => (x - along, y + across),
                };
                drawing.line([(x, y), towards_zero(6.0, 0.0)], thin);
                let head = [(5.5, -1.3), (5.5, 1.3), (8.0, 0.0)];
                drawing.polygon(head.map(|(a, b)| towards_zero(a, b)).into(), thin.colour);
            } else if point.range.0 < point.range.1 {
                drawing.line([place(point.range.0), place(point.range.1)], thin);
            }
            let scale = if is_crowded { 0.75 } else { 1.0 };
            self.style.mark(drawing, (x, y), point.mark != Mark::Solid, scale);
        }
    }
}

/// Stacks the series in their order.
pub fn draw_bars(drawing: &mut Drawing, plane: &Plane, all: &[Series], thickness: f64) {
    let mut heights: Vec<(f64, f64)> = Vec::new();
    for series in all {
        for point in series.points.iter().filter(|point| point.y > 0.0) {
            let index = heights.iter().position(|&(x, _)| x == point.x).unwrap_or_else(|| {
                heights.push((point.x, 0.0));
                heights.len() - 1
            });
            let from = heights[index].1;
            let to = from + point.y;
            let corners = [(from, -0.5), (to, -0.5), (to, 0.5), (from, 0.5)];
            let corners = corners.map(|(y, side)| plane.place(point.x, y, side * thickness));
            drawing.polygon(corners.into(), series.style.fill());
            heights[index].1 = to;
        }
    }
}

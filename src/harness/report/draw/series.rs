//! The points of a chart, and how they are drawn in a panel.

use plotters::prelude::{ErrorBar, Rectangle};

use super::backend::Drawn;
use super::plane::{Plane, Spot};
use super::style::{Style, pen};
use super::symbols::{Marker, THIN};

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
    /// Whether it is singled out, as the notes explain.
    pub is_ringed: bool,
}

pub struct Series {
    pub label: String,
    pub style: Style,
    pub points: Vec<Point>,
}

impl Point {
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, range: (y, y), mark: Mark::Solid, is_ringed: false }
    }
}

impl Series {
    /// A line to a bound would suggest a trend that was not measured.
    pub fn draw_line(&self, plane: &mut Plane, aside: f64) -> Drawn {
        for stretch in self.points.split(|point| point.mark == Mark::Bound) {
            let places = stretch.iter().map(|point| plane.place(point.x, point.y, aside)).collect();
            plane.draw_line(places, self.style.stroke())?;
        }
        Ok(())
    }

    pub fn draw_ranges(&self, plane: &mut Plane, aside: f64) -> Drawn {
        let thin = pen(self.style.colour(), THIN);
        let spots = self.points.iter().map(|&Point { x, y, range, .. }| {
            (Spot(x, aside), [range.0, y, range.1].map(|value| Spot(value, 0.0)))
        });
        match plane.sideways {
            true => {
                plane.chart.draw_series(spots.map(|(x, [low, y, high])| {
                    ErrorBar::new_horizontal(x, low, y, high, thin, 0)
                }))?
            }
            false => plane.chart.draw_series(
                spots.map(|(x, [low, y, high])| ErrorBar::new_vertical(x, low, y, high, thin, 0)),
            )?,
        };
        Ok(())
    }

    /// Marks one point in `every`.
    pub fn draw_markers(&self, plane: &mut Plane, aside: f64, every: usize) -> Drawn {
        let is_crowded = self.points.len() / every > 20 || plane.frame.width < 200.0;
        let towards_zero = if plane.sideways { (-1.0, 0.0) } else { (0.0, 1.0) };
        let marker = |point: &Point| Marker {
            at: plane.place(point.x, point.y, aside),
            style: self.style,
            scale: if is_crowded { 0.75 } else { 1.0 },
            is_hollow: point.mark != Mark::Solid,
            arrow: (point.mark == Mark::Bound).then_some(towards_zero),
        };
        let ring = |point: &Point| Marker { scale: 2.0, is_hollow: true, ..marker(point) };
        let rings = self.points.iter().filter(|point| point.is_ringed).map(ring);
        let markers: Vec<Marker<(Spot, Spot)>> =
            rings.chain(self.points.iter().step_by(every).map(marker)).collect();
        plane.chart.draw_series(markers).map(drop)
    }
}

/// Stacks the series in their order.
pub fn draw_bars(plane: &mut Plane, all: &[Series], thickness: f64) -> Drawn {
    let mut heights: Vec<(f64, f64)> = Vec::new();
    for series in all {
        let mut bars = Vec::new();
        for point in series.points.iter().filter(|point| point.y > 0.0) {
            let index = heights.iter().position(|&(x, _)| x == point.x).unwrap_or_else(|| {
                heights.push((point.x, 0.0));
                heights.len() - 1
            });
            let from = heights[index].1;
            let to = from + point.y;
            let corners = [(from, -0.5), (to, 0.5)];
            let corners = corners.map(|(y, side)| plane.place(point.x, y, side * thickness));
            bars.push(Rectangle::new(corners, series.style.fill()));
            heights[index].1 = to;
        }
        plane.chart.draw_series(bars)?;
    }
    Ok(())
}

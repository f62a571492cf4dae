//! Markers, as elements of plotters. Each colour has a shape of its own, for print in grey.

use std::f64::consts::TAU;

use plotters::element::{DashedPathElement, Drawable, PathElement, PointCollection};
use plotters::style::{Color, WHITE};
use plotters_backend::{BackendCoord, DrawingBackend};

use super::backend::{Area, Drawn, Recorded, Recorder, pixel_at, pixels};
use super::drawing::Place;
use super::style::{LINE_WIDTH, Stroke, Style, pen};

pub const SYMBOL_WIDTH: f64 = 16.0;
pub const THIN: f64 = 0.45;

/// Corners, turn, outer radius, and the relative radius of every other corner.
const OUTLINES: [(i32, f64, f64, f64); 9] = [
    (20, 0.0, 2.2, 1.0),
    (4, 0.125, 2.75, 1.0),
    (3, 0.0, 3.0, 1.0),
    (4, 0.0, 2.85, 1.0),
    (3, 0.5, 3.0, 1.0),
    (10, 0.0, 3.4, 0.5),
    (8, 0.125, 3.4, 0.45),
    (5, 0.0, 2.65, 1.0),
    (3, 0.25, 3.0, 1.0),
];

pub struct Marker<Coord> {
    pub at: Coord,
    pub style: Style,
    pub scale: f64,
    pub is_hollow: bool,
    /// The direction on the page in which the true value lies, if this is only a bound.
    pub arrow: Option<Place>,
}

fn outline(number: usize, scale: f64) -> Vec<Place> {
    let (corners, turn, radius, waist) = OUTLINES[number % OUTLINES.len()];
    let corner = |i: i32| {
        let (sin, cos) = (TAU * (f64::from(i) / f64::from(corners) + turn)).sin_cos();
        let reach = scale * radius * if i % 2 == 1 { waist } else { 1.0 };
        (reach * sin, -reach * cos)
    };
    (0..corners).map(corner).collect()
}

impl<Coord> Marker<Coord> {
    fn draw_at(&self, (x, y): BackendCoord, backend: &mut Recorder) -> Recorded {
        let moved = |offsets: &[Place]| -> Vec<BackendCoord> {
            offsets.iter().map(|&(right, down)| (x + pixels(right), y + pixels(down))).collect()
        };
        let colour = self.style.colour();
        if let Some((right, down)) = self.arrow {
            let turned = |(along, aside): Place| {
                (along * right + aside * down, along * down + aside * right)
            };
            backend.draw_path(moved(&[(0.0, 0.0), (6.0, 0.0)].map(turned)), &pen(colour, THIN))?;
            let head = [(5.5, -1.3), (5.5, 1.3), (8.0, 0.0)].map(turned);
            backend.fill_polygon(moved(&head), &colour.filled())?;
        }
        let Style::Numbered(number) = self.style else {
            let mut arm = |end: f64| {
                backend.draw_path(moved(&[(-2.0, -end), (2.0, end)]), &pen(colour, LINE_WIDTH))
            };
            return arm(2.0).and(arm(-2.0));
        };
        backend.fill_polygon(moved(&outline(number, self.scale)), &colour.filled())?;
        if self.is_hollow {
            backend.fill_polygon(
                moved(&outline(number, (0.62 * self.scale).max(self.scale - 0.38))),
                &WHITE.filled(),
            )?;
        }
        Ok(())
    }
}

impl<'a, Coord> PointCollection<'a, Coord> for &'a Marker<Coord> {
    type Point = &'a Coord;
    type IntoIter = [&'a Coord; 1];

    fn point_iter(self) -> Self::IntoIter {
        [&self.at]
    }
}

impl<Coord> Drawable<Recorder> for Marker<Coord> {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        mut places: I,
        backend: &mut Recorder,
        _: (u32, u32),
    ) -> Recorded {
        places.try_for_each(|place| self.draw_at(place, backend))
    }
}

/// The piece of a line that stands for it in a legend.
pub fn draw_sample(area: &Area, (x, y): Place, Stroke { pen, dash }: Stroke) -> Drawn {
    let ends = [(x - SYMBOL_WIDTH / 2.0, y), (x + SYMBOL_WIDTH / 2.0, y)].map(pixel_at);
    match dash.map(|dash| dash.map(pixels)) {
        Some([on, off]) => area.draw(&DashedPathElement::new(ends, on, off, pen)),
        None => area.draw(&PathElement::new(ends, pen)),
    }
}

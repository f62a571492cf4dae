//! A list of shapes, which becomes the same picture in every format. Lengths are in points, from
//! the top left corner.

use super::shaping::text_width;
use super::style::{BLACK, Colour};

pub type Place = (f64, f64);

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// The length of a dash and of the gap after it.
    pub dash: Option<[f64; 2]>,
}

pub struct Text {
    pub text: String,
    /// On the line through the middle of the digits.
    pub place: Place,
    pub size: f64,
    pub align: Align,
    /// Whether it is turned to read upwards.
    pub upwards: bool,
    pub colour: Colour,
}

pub enum Shape {
    Line(Vec<Place>, Pen),
    Polygon(Vec<Place>, Colour),
    Text(Text),
}

pub struct Drawing {
    pub size: Place,
    pub title: String,
    pub(super) shapes: Vec<Shape>,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn corners(self) -> Vec<Place> {
        let Self { left, top, .. } = self;
        vec![(left, top), (self.right(), top), (self.right(), self.bottom()), (left, self.bottom())]
    }
}

impl Pen {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: None }
    }
}

impl Text {
    /// How far the baseline lies below `place`.
    pub fn drop(&self) -> f64 {
        0.36 * self.size
    }

    /// The matrix [a, b, c, d, e, f] that takes the start of the baseline from the origin to its place.
    pub fn placement(&self) -> [f32; 6] {
        let share = match self.align {
            Align::Left => 0.0,
            Align::Centre => 0.5,
            Align::Right => 1.0,
        };
        let back = share * text_width(&self.text, self.size);
        let (x, y) = self.place;
        let matrix = match self.upwards {
            false => [1.0, 0.0, 0.0, 1.0, x - back, y + self.drop()],
            true => [0.0, -1.0, 1.0, 0.0, x + self.drop(), y + back],
        };
        matrix.map(|entry| entry as f32)
    }

    pub fn turn(&mut self) {
        self.upwards = true;
    }
}

impl Drawing {
    pub(super) fn visible(&self) -> impl Iterator<Item = &Shape> {
        self.shapes
            .iter()
            .filter(|shape| !matches!(shape, Shape::Text(text) if text.text.is_empty()))
    }

    pub fn line(&mut self, points: impl Into<Vec<Place>>, pen: Pen) {
        self.shapes.push(Shape::Line(points.into(), pen));
    }

    pub fn polygon(&mut self, corners: Vec<Place>, colour: Colour) {
        self.shapes.push(Shape::Polygon(corners, colour));
    }

    /// Black, level text. The caller may change that.
    pub fn text(&mut self, text: &str, place: Place, size: f64, align: Align) -> &mut Text {
        let printable =
            |c: char| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c };
        let text = text.chars().map(printable).collect();
        self.shapes.push(Shape::Text(Text {
            text,
            place,
            size,
            align,
            upwards: false,
            colour: BLACK,
        }));
        match self.shapes.last_mut() {
            Some(Shape::Text(text)) => text,
            _ => unreachable!("text was just pushed"),
        }
    }
}

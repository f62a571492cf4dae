//! A list of shapes, which becomes the same picture in every format. Lengths are in points, from
//! the top left corner.

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::shaping::text_width;

pub type Place = (f64, f64);

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: RGBColor,
    pub width: f64,
}

pub struct Text {
    pub text: String,
    /// On the line through the middle of the digits.
    pub place: Place,
    pub size: f64,
    /// Where `place` lies along the text.
    pub align: HPos,
    /// Whether it is turned to read upwards.
    pub upwards: bool,
    pub colour: RGBColor,
}

pub enum Shape {
    Line(Vec<Place>, Pen),
    Polygon(Vec<Place>, RGBColor),
    Text(Text),
}

pub struct Drawing {
    pub size: Place,
    pub title: String,
    pub(super) shapes: Vec<Shape>,
}

impl Text {
    /// How far the baseline lies below `place`.
    pub fn drop(&self) -> f64 {
        0.36 * self.size
    }

    /// The matrix [a, b, c, d, e, f] that takes the start of the baseline from the origin to its place.
    pub fn placement(&self) -> [f32; 6] {
        let share = match self.align {
            HPos::Left => 0.0,
            HPos::Center => 0.5,
            HPos::Right => 1.0,
        };
        let back = share * text_width(&self.text, self.size);
        let (x, y) = self.place;
        let matrix = match self.upwards {
            false => [1.0, 0.0, 0.0, 1.0, x - back, y + self.drop()],
            true => [0.0, -1.0, 1.0, 0.0, x + self.drop(), y + back],
        };
        matrix.map(|entry| entry as f32)
    }
}

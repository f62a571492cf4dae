//! Type sizes, and colours that colour-blind readers can tell apart.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontTransform, IntoFont, RGBColor, ShapeStyle, TextStyle};

use super::backend::pixels;

/// The palette of Okabe and Ito, with a dark purple for its pale yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(93, 58, 155),
];
pub const GREY: RGBColor = RGBColor(85, 85, 85);
pub const PALE: RGBColor = RGBColor(232, 232, 232);
const TIMEOUT_BAR: RGBColor = RGBColor(190, 190, 190);

pub const LINE_WIDTH: f64 = 0.8;

pub const TITLE_SIZE: f64 = 9.5;
pub const LABEL_SIZE: f64 = 8.0;
pub const TICK_SIZE: f64 = 7.0;
pub const NOTE_SIZE: f64 = 6.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Picks a colour and a marker.
    Numbered(usize),
    /// The timeouts that go with a numbered series, or with all of them.
    Timeouts(Option<usize>),
}

/// A line, with the length of a dash and of the gap after it if it has any.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub pen: ShapeStyle,
    pub dash: Option<[f64; 2]>,
}

impl Style {
    pub fn colour(self) -> RGBColor {
        match self {
            Self::Numbered(number) | Self::Timeouts(Some(number)) => {
                COLOURS[number % COLOURS.len()]
            }
            Self::Timeouts(None) => GREY,
        }
    }

    pub fn stroke(self) -> Stroke {
        let dash = matches!(self, Self::Timeouts(_)).then_some([1.0, 1.5]);
        Stroke { pen: pen(self.colour(), LINE_WIDTH), dash }
    }

    pub fn fill(self) -> ShapeStyle {
        if matches!(self, Self::Timeouts(_)) { TIMEOUT_BAR } else { self.colour() }.filled()
    }
}

pub fn pen(colour: RGBColor, width: f64) -> ShapeStyle {
    colour.stroke_width(pixels(width) as u32)
}

/// Black, level text whose place is halfway up.
pub fn font(size: f64, align: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", pixels(size)).into_font()).pos(Pos::new(align, VPos::Center))
}

pub fn upwards(font: TextStyle<'static>) -> TextStyle<'static> {
    font.transform(FontTransform::Rotate270)
}

/// Pale for 0 and dark for 1, with lightness falling steadily so that it prints in grey.
pub fn heat(share: f64) -> RGBColor {
    const STOPS: [[f64; 3]; 5] = [
        [253.0, 231.0, 37.0],
        [94.0, 201.0, 98.0],
        [33.0, 145.0, 140.0],
        [59.0, 82.0, 139.0],
        [68.0, 1.0, 84.0],
    ];
    let position = share.clamp(0.0, 0.9999) * 4.0;
    let (from, to) = (STOPS[position as usize], STOPS[position as usize + 1]);
    let channel = |i: usize| (from[i] + (to[i] - from[i]) * position.fract()) as u8;
    RGBColor(channel(0), channel(1), channel(2))
}

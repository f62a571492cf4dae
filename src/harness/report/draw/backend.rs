//! The backend that plotters draws on. It records shapes, and sets text in fonts of our own.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, DrawingAreaErrorKind, RGBColor};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::drawing::{Pen, Place, Shape, Text};
use super::shaping::text_width;

/// plotters counts in whole pixels, so ours are too small to see.
const PIXELS_PER_POINT: f64 = 100.0;
/// A sheet is filled from the top, and cut off where it ends.
const ENDLESS: u32 = 1 << 28;

pub type Area = DrawingArea<Recorder, Shift>;
pub type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<Infallible>>;
pub type Recorded<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

pub fn pixels(points: f64) -> i32 {
    (points * PIXELS_PER_POINT).round() as i32
}

pub fn pixel_at((x, y): Place) -> BackendCoord {
    (pixels(x), pixels(y))
}

fn points(pixels: impl Into<f64>) -> f64 {
    pixels.into() / PIXELS_PER_POINT
}

fn place((x, y): BackendCoord) -> Place {
    (points(x), points(y))
}

/// Nothing for a transparent colour.
fn opaque(BackendColor { alpha, rgb: (red, green, blue) }: BackendColor) -> Option<RGBColor> {
    (alpha > 0.0).then_some(RGBColor(red, green, blue))
}

#[derive(Clone)]
pub struct Recorder {
    width: f64,
    shapes: Rc<RefCell<Vec<Shape>>>,
}

impl Recorder {
    pub fn new(width: f64) -> Self {
        Self { width, shapes: Rc::default() }
    }

    pub fn take_shapes(&self) -> Vec<Shape> {
        self.shapes.take()
    }

    fn record(&self, shape: Option<Shape>) -> Recorded {
        self.shapes.borrow_mut().extend(shape);
        Ok(())
    }

    /// Anchors refer to the page, however the text is turned.
    fn anchored(&self, mut text: Text, across: HPos, down: VPos) -> Text {
        let (x, y) = text.place;
        if text.upwards {
            text.align = match down {
                VPos::Top => HPos::Right,
                VPos::Center => HPos::Center,
                VPos::Bottom => HPos::Left,
            };
            return text;
        }
        text.align = across;
        text.place.1 = match down {
            VPos::Top => y + text.drop(),
            VPos::Center => y,
            VPos::Bottom => y - text.drop(),
        };
        if matches!(across, HPos::Center) {
            // The label of the last tick would run off the sheet.
            text.place.0 = x.min(self.width - 1.0 - text_width(&text.text, text.size) / 2.0);
        }
        text
    }
}

impl DrawingBackend for Recorder {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (pixels(self.width) as u32, ENDLESS)
    }

    fn ensure_prepared(&mut self) -> Recorded {
        Ok(())
    }

    fn present(&mut self) -> Recorded {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Recorded {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Recorded {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        fill: bool,
    ) -> Recorded {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        match fill {
            true => self.fill_polygon(corners, style),
            false => self.draw_path(corners.into_iter().cycle().take(5), style),
        }
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Recorded {
        let mut places: Vec<Place> = path.into_iter().map(place).collect();
        places.dedup();
        let pen = |colour: RGBColor| Pen { colour, width: points(style.stroke_width()) };
        let pen = opaque(style.color()).filter(|_| places.len() > 1).map(pen);
        self.record(pen.map(|pen| Shape::Line(places, pen)))
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Recorded {
        const SIDES: u32 = 24;
        let corner = |index: u32| {
            let (sin, cos) =
                (std::f64::consts::TAU * f64::from(index) / f64::from(SIDES)).sin_cos();
            (x + (f64::from(radius) * cos) as i32, y + (f64::from(radius) * sin) as i32)
        };
        match fill {
            true => self.fill_polygon((0..SIDES).map(corner), style),
            false => self.draw_path((0..=SIDES).map(corner), style),
        }
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Recorded {
        let corners = corners.into_iter().map(place).collect();
        self.record(opaque(style.color()).map(|colour| Shape::Polygon(corners, colour)))
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        at: BackendCoord,
    ) -> Recorded {
        let printable =
            |c: char| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c };
        let unanchored = |colour: RGBColor| Text {
            text: text.chars().map(printable).collect(),
            place: place(at),
            size: points(style.size()),
            align: HPos::Left,
            upwards: matches!(style.transform(), FontTransform::Rotate270),
            colour,
        };
        let text = opaque(style.color()).filter(|_| !text.is_empty()).map(unanchored);
        let anchor = style.anchor();
        self.record(text.map(|text| Shape::Text(self.anchored(text, anchor.h_pos, anchor.v_pos))))
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Recorded<(u32, u32)> {
        Ok((text_width(text, style.size()) as u32, style.size() as u32))
    }
}

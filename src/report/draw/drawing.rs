//! A list of shapes in page units, which becomes the same picture as SVG and as PNG.

use std::sync::Once;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontStyle, register_font};

use crate::error::{Locate, Result};

/// The first is built in. The others are for viewers of the SVG that lack it.
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
/// plotters draws on whole pixels, so it gets this many for each page unit.
const FINE: f64 = 4.0;

pub type Place = (f64, f64);

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and turned to read upwards.
    Upwards,
}

enum Shape {
    Line(Vec<Place>, RGBColor, f64),
    Polygon(Vec<Place>, RGBColor),
    Rectangle([Place; 2], RGBColor),
    Text(String, Place, f64, Align, RGBColor),
}

pub struct Drawing {
    pub size: Place,
    shapes: Vec<Shape>,
}

fn font(size: f64) -> FontDesc<'static> {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| drop(register_font(FONT, FontStyle::Normal, dejavu::sans::regular())));
    (FONT, size * FINE).into_font()
}

pub fn text_width(text: &str, size: f64) -> f64 {
    font(size).box_size(text).map_or(0.0, |(width, _)| f64::from(width) / FINE)
}

/// As much of `text` as fits in `width`.
pub fn shortened(text: &str, size: f64, width: f64) -> String {
    let mut kept: String = text.chars().take(200).collect();
    let cut = kept.len() < text.len() || text_width(text, size) > width;
    while cut && text_width(&kept, size) > width - size && kept.pop().is_some() {}
    if cut { kept + "…" } else { kept }
}

impl Drawing {
    /// A white page with a title, and a note in small print that lengthens it at the bottom.
    pub fn titled(size: Place, title: &str, note: &str) -> Self {
        let mut drawing = Self { size, shapes: Vec::new() };
        drawing.text(shortened(title, 17.0, size.0 - 30.0), (15.0, 20.0), 17.0, Align::Left);
        let mut lines = vec![String::new()];
        for word in note.split(' ') {
            match lines.last_mut() {
                Some(line) if text_width(&format!("{line}{word}"), 12.5) < size.0 - 30.0 => {
                    line.extend([word, " "])
                }
                _ => lines.push(format!("{word} ")),
            }
        }
        for line in lines {
            drawing.coloured_text(
                line.trim_end(),
                (15.0, drawing.size.1 + 2.0),
                12.5,
                Align::Left,
                RGBColor(80, 80, 80),
            );
            drawing.size.1 += 15.0;
        }
        drawing
    }

    pub fn line(&mut self, points: impl Into<Vec<Place>>, colour: RGBColor, width: f64) {
        self.shapes.push(Shape::Line(points.into(), colour, width));
    }

    pub fn polygon(&mut self, corners: Vec<Place>, colour: RGBColor) {
        self.shapes.push(Shape::Polygon(corners, colour));
    }

    pub fn rectangle(&mut self, corners: [Place; 2], colour: RGBColor) {
        self.shapes.push(Shape::Rectangle(corners, colour));
    }

    /// Black text, centred vertically on `place`.
    pub fn text(&mut self, text: impl Into<String>, place: Place, size: f64, align: Align) {
        self.coloured_text(text, place, size, align, BLACK);
    }

    pub fn coloured_text(
        &mut self,
        text: impl Into<String>,
        place: Place,
        size: f64,
        align: Align,
        colour: RGBColor,
    ) {
        self.shapes.push(Shape::Text(text.into(), place, size, align, colour));
    }

    fn pixels(&self) -> (u32, u32) {
        (self.size.0.ceil() as u32 * FINE as u32, self.size.1.ceil() as u32 * FINE as u32)
    }

    /// Text is lowered by `text_drop` times its size, since the backends centre it differently.
    fn render<B: DrawingBackend>(&self, area: DrawingArea<B, Shift>, text_drop: f64) -> Result<()> {
        let fine = |&(x, y): &Place| ((x * FINE).round() as i32, (y * FINE).round() as i32);
        let all = |places: &[Place]| places.iter().map(fine).collect::<Vec<(i32, i32)>>();
        let draw = |shape: &Shape| match shape {
            Shape::Line(points, colour, width) => area
                .draw(&PathElement::new(all(points), colour.stroke_width((width * FINE) as u32))),
            Shape::Polygon(corners, colour) => {
                area.draw(&Polygon::new(all(corners), colour.filled()))
            }
            Shape::Rectangle([from, to], colour) => {
                area.draw(&Rectangle::new([fine(from), fine(to)], colour.filled()))
            }
            Shape::Text(text, place, size, align, colour) => {
                let (anchor, turn) = match align {
                    Align::Left => (HPos::Left, FontTransform::None),
                    Align::Centre => (HPos::Center, FontTransform::None),
                    Align::Right => (HPos::Right, FontTransform::None),
                    Align::Upwards => (HPos::Center, FontTransform::Rotate270),
                };
                let style =
                    font(*size).transform(turn).color(colour).pos(Pos::new(anchor, VPos::Center));
                let drop = if matches!(align, Align::Upwards) {
                    (text_drop, 0.0)
                } else {
                    (0.0, text_drop)
                };
                area.draw_text(
                    text,
                    &style,
                    fine(&(place.0 + drop.0 * size, place.1 + drop.1 * size)),
                )
            }
        };
        let drawn = area.fill(&WHITE).and_then(|()| self.shapes.iter().try_for_each(draw));
        drawn.and_then(|()| area.present()).at("cannot draw a figure")
    }

    pub fn to_svg(&self) -> Result<String> {
        let (mut svg, (width, height)) = (String::new(), self.pixels());
        self.render(SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area(), 0.05)?;
        let size =
            |scale: u32| format!("width=\"{}\" height=\"{}\"", width / scale, height / scale);
        Ok(svg.replacen(&size(1), &size(FINE as u32), 1))
    }

    /// Two pixels for each page unit, each the mean of four drawn ones, which smooths the lines.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.pixels();
        let row = 3 * width as usize;
        let mut fine = vec![0; row * height as usize];
        self.render(
            BitMapBackend::with_buffer(&mut fine, (width, height)).into_drawing_area(),
            0.17,
        )?;
        let mut smooth: Vec<u8> = Vec::with_capacity(fine.len() / 4);
        for rows in fine.chunks_exact(2 * row) {
            for (a, b) in rows[..row].as_chunks::<6>().0.iter().zip(rows[row..].as_chunks::<6>().0)
            {
                let mean = |i: usize| {
                    ([a[i], a[i + 3], b[i], b[i + 3]].map(u16::from).iter().sum::<u16>() / 4) as u8
                };
                smooth.extend([mean(0), mean(1), mean(2)]);
            }
        }
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width / 2, height / 2);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_filter(png::Filter::Up);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&smooth))
            .at("cannot encode a figure")?;
        Ok(file)
    }
}

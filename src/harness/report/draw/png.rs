//! A drawing as a PNG at print resolution.

use plotters::style::RGBColor;
use tiny_skia::{FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

use super::drawing::{Drawing, Pen, Place, Shape, Text};
use super::shaping::shape;
use crate::base::error::{Error, Locate, Result};
use crate::base::system::allowance::claim;

const DOTS_PER_INCH: f64 = 300.0;
/// A larger figure gets a lower resolution.
const MOST_PIXELS: f64 = 24e6;

struct Canvas {
    pixels: Pixmap,
    from_points: Transform,
}

fn paint(RGBColor(red, green, blue): RGBColor) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn path_through(places: &[Place]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for (index, &(x, y)) in places.iter().enumerate() {
        match index {
            0 => path.move_to(x as f32, y as f32),
            _ => path.line_to(x as f32, y as f32),
        }
    }
    path.finish()
}

impl Canvas {
    fn fill(&mut self, path: Option<Path>, colour: RGBColor) {
        let Some(path) = path else { return };
        self.pixels.fill_path(&path, &paint(colour), FillRule::Winding, self.from_points, None);
    }

    fn stroke(&mut self, places: &[Place], pen: Pen) {
        let Some(path) = path_through(places) else { return };
        let stroke =
            Stroke { width: pen.width as f32, line_join: LineJoin::Round, ..Stroke::default() };
        self.pixels.stroke_path(&path, &paint(pen.colour), &stroke, self.from_points, None);
    }

    fn write(&mut self, text: &Text) {
        let [a, b, c, d, e, f] = text.placement();
        let size = text.size as f32;
        let from_ems = Transform::from_row(a, b, c, d, e, f).pre_scale(size, size);
        for (start, ink) in &shape(&text.text).runs {
            let to_points = from_ems.pre_translate(*start, 0.0);
            self.fill(ink.outline().and_then(|path| path.transform(to_points)), text.colour);
        }
    }
}

impl Drawing {
    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.size;
        let scale = (DOTS_PER_INCH / 72.0).min((MOST_PIXELS / (width * height)).sqrt());
        claim((4.0 * width * height * scale * scale) as usize);
        let pixels = Pixmap::new((width * scale).round() as u32, (height * scale).round() as u32);
        let mut canvas = Canvas {
            pixels: pixels.ok_or(Error::new("a figure has no size"))?,
            from_points: Transform::from_scale(scale as f32, scale as f32),
        };
        canvas.pixels.data_mut().fill(u8::MAX);
        for shape in &self.shapes {
            match shape {
                Shape::Line(places, pen) => canvas.stroke(places, *pen),
                Shape::Polygon(corners, colour) => canvas.fill(path_through(corners), *colour),
                Shape::Text(text) => canvas.write(text),
            }
        }
        encode(canvas.pixels, scale).at("cannot encode a figure")
    }
}

fn encode(mut pixels: Pixmap, per_point: f64) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let per_metre = (per_point * 72.0 / 0.0254).round() as u32;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixels.width(), pixels.height());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_deflate_compression(png::DeflateCompression::Level(1));
    encoder.set_filter(png::Filter::Up);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder.write_header()?.write_image_data(without_alpha(pixels.data_mut()))?;
    Ok(file)
}

/// Packs the colours at the start of the buffer, which spares a second one.
fn without_alpha(pixels: &mut [u8]) -> &[u8] {
    let count = pixels.len() / 4;
    (0..count).for_each(|pixel| pixels.copy_within(4 * pixel..4 * pixel + 4, 3 * pixel));
    &pixels[..3 * count]
}

//! A drawing as a PNG at print resolution.

use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use tiny_skia::{
    FillRule, LineJoin, Paint, PathBuilder, Pixmap, Rect, Stroke, StrokeDash, Transform,
};

use super::drawing::{Drawing, Pen, Place, Shape, Text};
use super::shaping::{Ink, shape};
use super::style::Colour;
use crate::error::{Error, Locate, Result};

const DOTS_PER_INCH: f64 = 300.0;
/// A larger figure gets a lower resolution.
const MOST_PIXELS: f64 = 24e6;

struct Canvas {
    pixels: Pixmap,
    from_points: Transform,
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

fn paint(Colour(red, green, blue): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn path_through(places: &[Place]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for (index, &(x, y)) in places.iter().enumerate() {
        match index {
            0 => path.move_to(x as f32, y as f32),
            _ => path.line_to(x as f32, y as f32),
        }
    }
    path
}

impl Canvas {
    fn fill(&mut self, path: PathBuilder, colour: Colour, to_points: Transform) {
        let Some(path) = path.finish() else { return };
        let transform = self.from_points.pre_concat(to_points);
        self.pixels.fill_path(&path, &paint(colour), FillRule::Winding, transform, None);
    }

    fn stroke(&mut self, places: &[Place], pen: Pen) {
        let Some(path) = path_through(places).finish() else { return };
        let stroke = Stroke {
            width: pen.width as f32,
            line_join: LineJoin::Round,
            dash: pen.dash.and_then(|dash| StrokeDash::new(dash.map(|x| x as f32).into(), 0.0)),
            ..Stroke::default()
        };
        self.pixels.stroke_path(&path, &paint(pen.colour), &stroke, self.from_points, None);
    }

    fn write(&mut self, text: &Text) {
        let [a, b, c, d, e, f] = text.placement();
        let size = text.size as f32;
        let from_ems = Transform::from_row(a, b, c, d, e, f).pre_scale(size, size);
        for (start, ink) in &shape(&text.text).runs {
            let mut pen = from_ems.pre_translate(*start, 0.0);
            match ink {
                Ink::Glyphs(font, glyphs) => {
                    let unit = 1.0 / font.units_per_em();
                    for glyph in glyphs {
                        let mut outline = Outline(PathBuilder::new());
                        font.face.outline_glyph(GlyphId(glyph.id), &mut outline);
                        let origin = pen.pre_translate(glyph.offset.0, -glyph.offset.1);
                        self.fill(outline.0, text.colour, origin.pre_scale(unit, -unit));
                        pen = pen.pre_translate(glyph.advance, 0.0);
                    }
                }
                Ink::Pixels(squares) => {
                    let mut path = PathBuilder::new();
                    for &[left, top, right, bottom] in squares {
                        Rect::from_ltrb(left, top, right, bottom)
                            .inspect(|&square| path.push_rect(square));
                    }
                    self.fill(path, text.colour, pen);
                }
            }
        }
    }
}

impl Drawing {
    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.size;
        let scale = (DOTS_PER_INCH / 72.0).min((MOST_PIXELS / (width * height)).sqrt());
        let pixels = Pixmap::new((width * scale).round() as u32, (height * scale).round() as u32);
        let mut canvas = Canvas {
            pixels: pixels.ok_or(Error::new("a figure has no size"))?,
            from_points: Transform::from_scale(scale as f32, scale as f32),
        };
        canvas.pixels.data_mut().fill(u8::MAX);
        for shape in self.visible() {
            match shape {
                Shape::Line(places, pen) => canvas.stroke(places, *pen),
                Shape::Polygon(corners, colour) => {
                    canvas.fill(path_through(corners), *colour, Transform::identity());
                }
                Shape::Text(text) => canvas.write(text),
            }
        }
        encode(&canvas.pixels, scale).at("cannot encode a figure")
    }
}

fn encode(pixels: &Pixmap, per_point: f64) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let colours: Vec<[u8; 3]> = pixels
        .data()
        .as_chunks::<4>()
        .0
        .iter()
        .map(|&[red, green, blue, _]| [red, green, blue])
        .collect();
    let per_metre = (per_point * 72.0 / 0.0254).round() as u32;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixels.width(), pixels.height());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(png::Filter::Up);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder.write_header()?.write_image_data(colours.as_flattened())?;
    Ok(file)
}

//! A drawing as a vector PDF, with its fonts embedded.

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{GlyphId, KrillaGlyph};

use super::drawing::{Drawing, Pen, Place, Shape, Text};
use super::shaping::{Glyph, Ink, shape};
use super::style::Colour;
use crate::error::{Error, Result};

fn paint(Colour(red, green, blue): Colour) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn fill_with(surface: &mut Surface, colour: Colour) {
    surface.set_stroke(None);
    surface.set_fill(Some(Fill { paint: paint(colour), ..Fill::default() }));
}

fn stroke_with(surface: &mut Surface, pen: Pen) {
    surface.set_fill(None);
    surface.set_stroke(Some(Stroke {
        paint: paint(pen.colour),
        width: pen.width as f32,
        line_join: LineJoin::Round,
        dash: pen.dash.map(|dash| StrokeDash { array: dash.map(|x| x as f32).into(), offset: 0.0 }),
        ..Stroke::default()
    }));
}

fn trace(surface: &mut Surface, places: &[Place]) {
    let mut path = PathBuilder::new();
    for (index, &(x, y)) in places.iter().enumerate() {
        match index {
            0 => path.move_to(x as f32, y as f32),
            _ => path.line_to(x as f32, y as f32),
        }
    }
    path.finish().inspect(|path| surface.draw_path(path));
}

fn placed(glyph: &Glyph) -> KrillaGlyph {
    let (right, up) = glyph.offset;
    let id = GlyphId::new(glyph.id.into());
    KrillaGlyph::new(id, glyph.advance, right, up, 0.0, glyph.bytes.clone(), None)
}

fn write(surface: &mut Surface, text: &Text) {
    let [a, b, c, d, e, f] = text.placement();
    let size = text.size as f32;
    fill_with(surface, text.colour);
    surface.push_transform(&Transform::from_row(a, b, c, d, e, f));
    for (start, ink) in &shape(&text.text).runs {
        match ink {
            Ink::Glyphs(font, glyphs) => {
                let glyphs: Vec<KrillaGlyph> = glyphs.iter().map(placed).collect();
                let origin = Point::from_xy(start * size, 0.0);
                surface.draw_glyphs(
                    origin,
                    &glyphs,
                    font.embedded.clone(),
                    &text.text,
                    size,
                    false,
                );
            }
            Ink::Pixels(squares) => {
                let mut path = PathBuilder::new();
                for [left, top, right, bottom] in squares {
                    let [left, top, right, bottom] =
                        [start + left, *top, start + right, *bottom].map(|edge| edge * size);
                    Rect::from_ltrb(left, top, right, bottom)
                        .inspect(|&square| path.push_rect(square));
                }
                path.finish().inspect(|path| surface.draw_path(path));
            }
        }
    }
    surface.pop();
}

impl Drawing {
    pub fn to_pdf(&self) -> Result<Vec<u8>> {
        let mut document = Document::new();
        document.set_metadata(Metadata::new().title(self.title.clone()).creator("toral".into()));
        let settings = PageSettings::from_wh(self.size.0 as f32, self.size.1 as f32);
        let mut page =
            document.start_page_with(settings.ok_or(Error::new("a figure has no size"))?);
        let mut surface = page.surface();
        for shape in self.visible() {
            match shape {
                Shape::Line(places, pen) => {
                    stroke_with(&mut surface, *pen);
                    trace(&mut surface, places);
                }
                Shape::Polygon(corners, colour) => {
                    fill_with(&mut surface, *colour);
                    trace(&mut surface, corners);
                }
                Shape::Text(text) => write(&mut surface, text),
            }
        }
        surface.finish();
        page.finish();
        document.finish().map_err(|cause| Error::new(format_args!("cannot write a PDF: {cause:?}")))
    }
}

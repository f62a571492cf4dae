//! Text as paths, for a picture or for a font that a PDF cannot hold.

use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use tiny_skia::{Path, PathBuilder, Rect, Transform};

use super::shaping::Ink;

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

impl Ink {
    /// In ems, downwards from the start of the baseline.
    pub fn outline(&self) -> Option<Path> {
        let mut path = PathBuilder::new();
        match self {
            Self::Glyphs(font, glyphs) => {
                let (unit, mut pen) = (1.0 / font.units_per_em(), 0.0);
                for glyph in glyphs {
                    let mut outline = Outline(PathBuilder::new());
                    font.face.outline_glyph(GlyphId(glyph.id), &mut outline);
                    let (x, y) = (pen + glyph.offset.0, -glyph.offset.1);
                    let to_ems = Transform::from_row(unit, 0.0, 0.0, -unit, x, y);
                    let placed = outline.0.finish().and_then(|own| own.transform(to_ems));
                    placed.inspect(|placed| path.push_path(placed));
                    pen += glyph.advance;
                }
            }
            Self::Pixels(squares) => {
                for &[left, top, right, bottom] in squares {
                    Rect::from_ltrb(left, top, right, bottom)
                        .inspect(|&square| path.push_rect(square));
                }
            }
        }
        path.finish()
    }
}

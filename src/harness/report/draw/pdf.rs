//! A drawing as a vector PDF, with its fonts embedded. It is PDF 1.5, which pdfLaTeX takes by default.

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use plotters::style::RGBColor;
use tiny_skia::{Path, PathSegment, Point, Transform};

use super::drawing::{Drawing, Place, Shape, Text};
use super::fonts::Font;
use super::pdf_fonts::{Subset, deflated};
use super::shaping::{Glyph, Ink, shape};
use crate::base::error::{Locate, Result};

struct Page {
    content: Content,
    fonts: Vec<Subset>,
}

fn shares(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|channel| f32::from(channel) / 255.0)
}

fn font_name(index: usize) -> String {
    format!("F{index}")
}

impl Page {
    fn trace(&mut self, places: &[Place]) -> &mut Content {
        for (index, &(x, y)) in places.iter().enumerate() {
            match index {
                0 => self.content.move_to(x as f32, y as f32),
                _ => self.content.line_to(x as f32, y as f32),
            };
        }
        &mut self.content
    }

    fn fill_with(&mut self, colour: RGBColor) {
        let [red, green, blue] = shares(colour);
        self.content.set_fill_rgb(red, green, blue);
    }

    fn draw(&mut self, shape: &Shape) {
        match shape {
            Shape::Line(places, pen) => {
                let [red, green, blue] = shares(pen.colour);
                self.content.set_stroke_rgb(red, green, blue).set_line_width(pen.width as f32);
                self.trace(places).stroke();
            }
            Shape::Polygon(corners, colour) => {
                self.fill_with(*colour);
                self.trace(corners).fill_nonzero();
            }
            Shape::Text(text) => self.write(text),
        }
    }

    fn write(&mut self, text: &Text) {
        self.fill_with(text.colour);
        self.content.save_state().transform(text.placement());
        let size = text.size as f32;
        for (start, ink) in &shape(&text.text).runs {
            match ink {
                Ink::Glyphs(font, glyphs) if font.can_be_subset() => {
                    self.set(text, *start, font, glyphs);
                }
                _ => {
                    let from_ems = Transform::from_scale(size, size).pre_translate(*start, 0.0);
                    let path = ink.outline().and_then(|path| path.transform(from_ems));
                    path.inspect(|path| self.fill_path(path));
                }
            }
        }
        self.content.restore_state();
    }

    fn set(&mut self, text: &Text, start: f32, font: &'static Font, glyphs: &[Glyph]) {
        let known = self.fonts.iter().position(|subset| std::ptr::eq(subset.font, font));
        let index = known.unwrap_or(self.fonts.len());
        self.fonts.extend(known.is_none().then(|| Subset::of(font)));
        let (content, subset, size) = (&mut self.content, &mut self.fonts[index], text.size as f32);
        content.begin_text().set_font(Name(font_name(index).as_bytes()), size);
        let mut pen = start;
        for cluster in glyphs.chunk_by(|a, b| a.bytes == b.bytes) {
            let shown = &text.text[cluster[0].bytes.clone()];
            let needs_span = cluster.len() > 1 || !subset.stands_for(cluster[0].id, shown);
            if needs_span {
                let mut span = content.begin_marked_content_with_properties(Name(b"Span"));
                span.properties().actual_text(TextStr(shown));
            }
            for glyph in cluster {
                let (x, y) = (size * (pen + glyph.offset.0), -size * glyph.offset.1);
                content
                    .set_text_matrix([1.0, 0.0, 0.0, -1.0, x, y])
                    .show(Str(&subset.code(glyph.id)));
                pen += glyph.advance;
            }
            if needs_span {
                content.end_marked_content();
            }
        }
        content.end_text();
    }

    fn fill_path(&mut self, path: &Path) {
        let mut last = Point::zero();
        let two_thirds = |from: Point, to: Point| {
            Point::from_xy((from.x + 2.0 * to.x) / 3.0, (from.y + 2.0 * to.y) / 3.0)
        };
        for segment in path.segments() {
            let content = &mut self.content;
            let mut curve = |a: Point, b: Point, end: Point| {
                content.cubic_to(a.x, a.y, b.x, b.y, end.x, end.y);
                end
            };
            last = match segment {
                PathSegment::CubicTo(a, b, end) => curve(a, b, end),
                PathSegment::QuadTo(by, end) => {
                    curve(two_thirds(last, by), two_thirds(end, by), end)
                }
                PathSegment::MoveTo(end) => {
                    content.move_to(end.x, end.y);
                    end
                }
                PathSegment::LineTo(end) => {
                    content.line_to(end.x, end.y);
                    end
                }
                PathSegment::Close => last,
            };
        }
        self.content.fill_nonzero();
    }
}

impl Drawing {
    pub fn to_pdf(&self) -> Result<Vec<u8>> {
        let (width, height) = (self.size.0 as f32, self.size.1 as f32);
        let mut drawn = Page { content: Content::new(), fonts: Vec::new() };
        drawn
            .content
            .transform([1.0, 0.0, 0.0, -1.0, 0.0, height])
            .set_line_join(LineJoinStyle::RoundJoin);
        self.shapes.iter().for_each(|shape| drawn.draw(shape));

        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let [catalog, tree, page, content, about] = [(); 5].map(|()| next.bump());
        let fonts: Vec<Ref> = drawn.fonts.iter().map(|_| next.bump()).collect();
        pdf.set_version(1, 5);
        pdf.catalog(catalog).pages(tree);
        pdf.document_info(about).title(TextStr(&self.title)).creator(TextStr("toral"));
        pdf.pages(tree).kids([page]).count(1);
        let mut sheet = pdf.page(page);
        sheet.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        let names: Vec<String> = (0..fonts.len()).map(font_name).collect();
        let names = names.iter().map(|name| Name(name.as_bytes()));
        sheet.resources().fonts().pairs(names.zip(fonts.iter().copied()));
        sheet.finish();
        pdf.stream(content, &deflated(&drawn.content.finish())).filter(Filter::FlateDecode);
        for (subset, id) in drawn.fonts.iter().zip(fonts) {
            subset.embed(&mut pdf, id, &mut next).at("cannot write a PDF")?;
        }
        Ok(pdf.finish())
    }
}

//! The glyphs that a PDF uses, embedded as subsets of their fonts.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use rustybuzz::ttf_parser::{GlyphId, RawFace, Tag, name_id};
use subsetter::GlyphRemapper;

use super::fonts::Font;
use crate::base::error::{Error, Locate, Result};
use crate::base::rng::hash;

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub struct Subset {
    pub font: &'static Font,
    glyphs: GlyphRemapper,
    /// What a search or a copy finds for each code.
    texts: BTreeMap<u16, String>,
}

pub fn deflated(data: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(data, 6)
}

impl Subset {
    pub fn of(font: &'static Font) -> Self {
        Self { font, glyphs: GlyphRemapper::new(), texts: BTreeMap::new() }
    }

    pub fn code(&mut self, glyph: u16) -> [u8; 2] {
        self.glyphs.remap(glyph).to_be_bytes()
    }

    /// Lets a glyph stand for `text`, unless it already stands for another.
    pub fn stands_for(&mut self, glyph: u16, text: &str) -> bool {
        self.texts.entry(self.glyphs.remap(glyph)).or_insert_with(|| text.into()) == text
    }

    /// The font's name, after the six letters that tell one subset from another.
    fn name(&self) -> String {
        let names = self.font.face.names().into_iter();
        let name = names
            .filter(|name| name.name_id == name_id::POST_SCRIPT_NAME)
            .find_map(|name| name.to_string());
        let glyphs: Vec<u16> = self.glyphs.remapped_gids().collect();
        let digest = hash(&format!("{name:?}{glyphs:?}")).to_le_bytes();
        let tag: String = digest[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
        format!("{tag}+{}", name.as_deref().unwrap_or("Font"))
    }

    /// Writes the font as object `id`, and takes further numbers from `next`.
    pub fn embed(&self, pdf: &mut Pdf, id: Ref, next: &mut Ref) -> Result<()> {
        let [glyphs, descriptor, program, texts] = [(); 4].map(|()| next.bump());
        let (face, name) = (&self.font.face, self.name());
        let name = Name(name.as_bytes());
        let is_cff = face.tables().glyf.is_none();
        let scaled = |units: f32| 1000.0 * units / self.font.units_per_em();
        pdf.type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(texts);

        let mut font = pdf.cid_font(glyphs);
        font.subtype(if is_cff { CidFontType::Type0 } else { CidFontType::Type2 });
        font.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        if !is_cff {
            font.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        let advance =
            |glyph: u16| scaled(face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0).into());
        font.widths().consecutive(0, self.glyphs.remapped_gids().map(advance));
        font.finish();

        let bounds = face.global_bounding_box();
        let [left, bottom, right, top, ascent, descent] = [
            bounds.x_min,
            bounds.y_min,
            bounds.x_max,
            bounds.y_max,
            face.ascender(),
            face.descender(),
        ]
        .map(|units| scaled(units.into()));
        let mut about = pdf.font_descriptor(descriptor);
        about.name(name).flags(FontFlags::SYMBOLIC).bbox(Rect::new(left, bottom, right, top));
        about.italic_angle(0.0).ascent(ascent).descent(descent).cap_height(ascent).stem_v(80.0);
        if is_cff {
            about.font_file3(program)
        } else {
            about.font_file2(program)
        };
        about.finish();

        let mut cmap = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.texts.iter().for_each(|(&code, text)| cmap.pair_with_multiple(code, text.chars()));
        pdf.cmap(texts, &deflated(&cmap.finish())).filter(Filter::FlateDecode);
        self.embed_program(pdf, program, is_cff)
    }

    fn embed_program(&self, pdf: &mut Pdf, id: Ref, is_cff: bool) -> Result<()> {
        let file =
            subsetter::subset(self.font.data, self.font.index, &self.glyphs).at(self.name())?;
        if !is_cff {
            pdf.stream(id, &deflated(&file))
                .filter(Filter::FlateDecode)
                .pair(Name(b"Length1"), file.len() as i32);
            return Ok(());
        }
        // A whole OpenType file would need PDF 1.6.
        let table =
            RawFace::parse(&file, 0).ok().and_then(|face| face.table(Tag::from_bytes(b"CFF ")));
        let table = deflated(table.ok_or(Error::new("a font has no outlines"))?);
        pdf.stream(id, &table)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Subtype"), Name(b"CIDFontType0C"));
        Ok(())
    }
}

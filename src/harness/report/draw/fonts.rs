//! The font for each character: DejaVu Sans, which is built in, or else one of the system's.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, ID, Style};
use rustybuzz::{Face, ttf_parser};

use crate::base::sort::Arrange;

pub struct Font {
    pub face: Face<'static>,
    /// The file, and the font's place in it.
    pub data: &'static [u8],
    pub index: u32,
}

struct System {
    database: Database,
    /// The likeliest to match DejaVu Sans come first.
    ranked: Vec<ID>,
    loaded: Vec<&'static Font>,
    by_character: HashMap<char, Option<&'static Font>>,
}

impl Font {
    fn new(data: &'static [u8], index: u32) -> Option<Self> {
        Some(Self { face: Face::from_slice(data, index)?, data, index })
    }

    /// Variable fonts with CFF2 outlines cannot.
    pub fn can_be_subset(&self) -> bool {
        let tables = self.face.tables();
        tables.glyf.is_some() || tables.cff.is_some()
    }

    pub fn has(&self, c: char) -> bool {
        self.face.glyph_index(c).is_some()
    }

    pub fn units_per_em(&self) -> f32 {
        self.face.units_per_em() as f32
    }
}

/// Nothing means that only the built-in bitmaps can show the character.
pub fn font_for(c: char) -> Option<&'static Font> {
    static BUILT_IN: LazyLock<Font> =
        LazyLock::new(|| Font::new(dejavu::sans::regular(), 0).expect("DejaVu Sans is a font"));
    static SYSTEM: LazyLock<Mutex<System>> = LazyLock::new(|| Mutex::new(System::scan()));
    if BUILT_IN.has(c) || c.is_control() {
        return Some(&BUILT_IN);
    }
    SYSTEM.lock().unwrap_or_else(PoisonError::into_inner).font_for(c)
}

/// Colour bitmaps and fonts that forbid embedding are of no use in a PDF.
fn can_draw(data: &[u8], index: u32, c: char) -> bool {
    ttf_parser::Face::parse(data, index).is_ok_and(|face| {
        let has_outline = face.glyph_index(c).and_then(|glyph| face.glyph_bounding_box(glyph));
        has_outline.is_some() && face.is_outline_embedding_allowed() && face.tables().colr.is_none()
    })
}

impl System {
    fn scan() -> Self {
        let mut database = Database::new();
        if std::env::var_os("TORAL_NO_SYSTEM_FONTS").is_none() {
            database.load_system_fonts();
        }
        let mut faces: Vec<&FaceInfo> = database.faces().collect();
        faces.arrange_by_key(|face| {
            let name = &face.post_script_name;
            let boldness = face.weight.0.abs_diff(400);
            (face.style != Style::Normal, boldness, face.monospaced, !name.contains("Sans"), name)
        });
        let ranked = faces.iter().map(|face| face.id).collect();
        Self { database, ranked, loaded: Vec::new(), by_character: HashMap::new() }
    }

    fn font_for(&mut self, c: char) -> Option<&'static Font> {
        if let Some(&known) = self.by_character.get(&c) {
            return known;
        }
        let font = self.loaded.iter().copied().find(|font| font.has(c)).or_else(|| self.load(c));
        self.by_character.insert(c, font);
        font
    }

    /// A font stays loaded, since shaped text refers to it.
    fn load(&mut self, c: char) -> Option<&'static Font> {
        let open = |data: &[u8], index: u32| {
            can_draw(data, index, c).then(|| Font::new(data.to_vec().leak(), index))?
        };
        let font = self.ranked.iter().find_map(|&id| self.database.with_face_data(id, open)?)?;
        let font = Box::leak(Box::new(font));
        self.loaded.push(font);
        Some(font)
    }
}

//! Turns text of any script into glyphs, and measures and breaks it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use rustybuzz::{Direction, Script, ShapePlan, UnicodeBuffer};
use unicode_bidi::BidiInfo;

use super::fonts::{Font, font_for};

/// Shaped texts that are kept, since every panel repeats its labels.
const MOST_CACHED: usize = 4096;
/// The bitmaps of GNU Unifont have this many rows, two of them below the baseline.
const BITMAP_ROWS: usize = 16;

/// Lengths are in ems.
pub struct Glyph {
    pub id: u16,
    pub advance: f32,
    pub offset: (f32, f32),
    /// The bytes of the text that it shows.
    pub bytes: Range<usize>,
}

pub enum Ink {
    Glyphs(&'static Font, Vec<Glyph>),
    /// Rectangles as [left, top, right, bottom], downwards from the baseline.
    Pixels(Vec<[f32; 4]>),
}

/// Pieces from left to right, each with where it starts.
#[derive(Default)]
pub struct Shaped {
    pub runs: Vec<(f32, Ink)>,
    width: f32,
}

pub fn shape(text: &str) -> Rc<Shaped> {
    thread_local!(static CACHE: RefCell<HashMap<String, Rc<Shaped>>> = RefCell::default());
    CACHE.with_borrow_mut(|cache| {
        if cache.len() > MOST_CACHED {
            cache.clear();
        }
        cache.entry(text.into()).or_insert_with(|| Rc::new(Shaped::new(text))).clone()
    })
}

/// A plan takes far longer to make than to use.
fn plan(font: &'static Font, direction: Direction, script: Script) -> Rc<ShapePlan> {
    type Key = (*const Font, Direction, Script);
    thread_local!(static PLANS: RefCell<Vec<(Key, Rc<ShapePlan>)>> = RefCell::default());
    let key: Key = (font, direction, script);
    PLANS.with_borrow_mut(|plans| {
        if let Some((_, plan)) = plans.iter().find(|(own, _)| *own == key) {
            return plan.clone();
        }
        // Ligatures such as "fi" would defeat a search of the PDF.
        let features: Vec<rustybuzz::Feature> = "-liga".parse().into_iter().collect();
        let known = Some(script).filter(|&own| own != rustybuzz::script::UNKNOWN);
        let plan = Rc::new(ShapePlan::new(&font.face, direction, known, None, &features));
        plans.push((key, plan.clone()));
        plan
    })
}

/// Stretches of `range` that have one font. A joiner or a selector stays with what it follows.
fn by_font(text: &str, range: Range<usize>) -> Vec<(Option<&'static Font>, Range<usize>)> {
    let address = |font: Option<&Font>| font.map(std::ptr::from_ref);
    let mut stretches: Vec<(Option<&'static Font>, Range<usize>)> = Vec::new();
    for (offset, c) in text[range.clone()].char_indices() {
        let bytes = range.start + offset..range.start + offset + c.len_utf8();
        let font = font_for(c);
        let clings = matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}');
        match stretches.last_mut() {
            Some((last, stretch)) if clings || address(*last) == address(font) => {
                stretch.end = bytes.end;
            }
            _ => stretches.push((font, bytes)),
        }
    }
    stretches
}

impl Shaped {
    fn new(text: &str) -> Self {
        let mut shaped = Self::default();
        let bidi = BidiInfo::new(text, Some(unicode_bidi::Level::ltr()));
        for paragraph in &bidi.paragraphs {
            let (levels, runs) = bidi.visual_runs(paragraph, paragraph.range.clone());
            for run in runs {
                let leftwards = levels[run.start].is_rtl();
                let mut stretches = by_font(text, run);
                if leftwards {
                    stretches.reverse();
                }
                for (font, range) in stretches {
                    match font {
                        Some(font) => shaped.add_glyphs(font, text, range, leftwards),
                        None if leftwards => {
                            text[range].chars().rev().for_each(|c| shaped.add_bitmap(c))
                        }
                        None => text[range].chars().for_each(|c| shaped.add_bitmap(c)),
                    }
                }
            }
        }
        shaped
    }

    fn add_glyphs(
        &mut self,
        font: &'static Font,
        text: &str,
        range: Range<usize>,
        leftwards: bool,
    ) {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&text[range.clone()]);
        buffer.set_direction(if leftwards {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let plan = plan(font, buffer.direction(), buffer.script());
        let output = rustybuzz::shape_with_plan(&font.face, &plan, buffer);
        let mut starts: Vec<usize> =
            output.glyph_infos().iter().map(|info| range.start + info.cluster as usize).collect();
        starts.sort_unstable();
        let em = |units: i32| units as f32 / font.units_per_em();
        let glyph = |(info, position): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
            let start = range.start + info.cluster as usize;
            let next = starts.get(starts.partition_point(|&other| other <= start));
            Glyph {
                id: info.glyph_id as u16,
                advance: em(position.x_advance),
                offset: (em(position.x_offset), em(position.y_offset)),
                bytes: start..next.copied().unwrap_or(range.end),
            }
        };
        let glyphs: Vec<Glyph> =
            output.glyph_infos().iter().zip(output.glyph_positions()).map(glyph).collect();
        let width: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
        self.runs.push((self.width, Ink::Glyphs(font, glyphs)));
        self.width += width;
    }

    fn add_bitmap(&mut self, c: char) {
        let Some(bitmap) = unifont::get_glyph(c).or(unifont::get_glyph('\u{fffd}')) else { return };
        let pixel = 1.0 / BITMAP_ROWS as f32;
        let places = (0..BITMAP_ROWS).flat_map(|y| (0..bitmap.get_width()).map(move |x| (x, y)));
        let square = |(x, y): (usize, usize)| {
            let top = y as f32 + 2.0 - BITMAP_ROWS as f32;
            [x as f32, top, x as f32 + 1.0, top + 1.0].map(|edge| edge * pixel)
        };
        let squares = places.filter(|&(x, y)| bitmap.get_pixel(x, y)).map(square).collect();
        self.runs.push((self.width, Ink::Pixels(squares)));
        self.width += bitmap.get_width() as f32 * pixel;
    }
}

pub fn text_width(text: &str, size: f64) -> f64 {
    f64::from(shape(text).width) * size
}

pub fn widest<'a>(texts: impl IntoIterator<Item = &'a String>, size: f64) -> f64 {
    texts.into_iter().map(|text| text_width(text, size)).fold(0.0, f64::max)
}

/// The length in bytes of the longest start of `text` that fits, with one character at least.
fn fitting(text: &str, size: f64, width: f64) -> usize {
    let ends: Vec<usize> = text.char_indices().map(|(start, c)| start + c.len_utf8()).collect();
    let count = ends.partition_point(|&end| text_width(&text[..end], size) <= width);
    ends.get(count.saturating_sub(1)).copied().unwrap_or(0)
}

/// As much of `text` as fits in `width`.
pub fn shortened(text: &str, size: f64, width: f64) -> String {
    if text_width(text, size) <= width + 1e-6 {
        return text.into();
    }
    format!("{}…", &text[..fitting(text, size, width - size)])
}

/// Lines that fit in `width`. They break at spaces, or anywhere in a word that is too long.
pub fn wrapped(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut used = f64::INFINITY;
    for mut word in text.split(' ').filter(|word| !word.is_empty()) {
        let needed = text_width(" ", size) + text_width(word, size);
        if let Some(line) = lines.last_mut().filter(|_| used + needed <= width) {
            line.extend([" ", word]);
            used += needed;
            continue;
        }
        while !word.is_empty() {
            let fits = text_width(word, size) <= width;
            let (line, rest) =
                word.split_at(if fits { word.len() } else { fitting(word, size, width) });
            lines.push(line.into());
            used = text_width(line, size);
            word = rest;
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_script_is_drawn_as_missing_glyphs() {
        for text in ["Ранг", "βαθμός", "失敗率", "실패", "דרגה", "رتبة", "कोटि"]
        {
            let shaped = shape(text);
            let is_visible = |(_, ink): &(f32, Ink)| match ink {
                Ink::Glyphs(_, glyphs) => glyphs.iter().all(|glyph| glyph.id != 0),
                Ink::Pixels(squares) => squares.len() > 4,
            };
            assert!(shaped.width > 1.0 && shaped.runs.iter().all(is_visible), "{text}");
        }
    }

    #[test]
    fn lines_fit_and_keep_every_character() {
        let text =
            "some words and averyveryveryverylongwordthatmustbebroken 失敗率失敗率失敗率失敗率";
        let lines = wrapped(text, 8.0, 60.0);
        assert!(lines.iter().all(|line| text_width(line, 8.0) <= 60.0));
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}

//! A quick way through the long list of "products", where it holds only whole numbers.
//!
//! It finds no faults. It gives up on anything unusual, and the general reader then takes over.

use std::iter::successors;
use std::ops::Range;

use crate::base::threads;
use crate::formats::scanner::Scanner;

const KEY: &[u8] = b"\"products\"";
/// Tests cut even a short list into pieces.
const PIECE_BYTES: usize = if cfg!(test) { 11 } else { 1 << 17 };
const PIECES_PER_THREAD: usize = 8;

pub struct PlainList<'a> {
    text: &'a [u8],
    list: Range<usize>,
}

/// The indices and the coefficient of an entry, and the text of the coefficient.
pub type Entry = ([i128; 3], i128, Range<usize>);

impl<'a> PlainList<'a> {
    /// What looks like the list. Only [`Self::without_entries`] can show that it is the file's own.
    pub fn find(text: &'a [u8]) -> Option<Self> {
        let mut reader = Reader { text, position: memchr::memmem::find(text, KEY)? + KEY.len() };
        reader.mark(b':')?;
        reader.mark(b'[')?;
        let start = reader.position - 1;
        let next_member = start + memchr::memchr2(b'"', b'}', &text[start..])?;
        Some(Self {
            text,
            list: start..start + memchr::memrchr(b']', &text[start..next_member])? + 1,
        })
    }

    pub fn start(&self) -> usize {
        self.list.start
    }

    /// The file with an empty list, and with every key on its own line number.
    pub fn without_entries(&self) -> Vec<u8> {
        let (before, after) = (&self.text[..self.list.start], &self.text[self.list.end..]);
        let lines = match after.contains(&b'"') {
            true => memchr::memchr_iter(b'\n', &self.text[self.list.clone()]).count(),
            false => 0,
        };
        [before, b"[", &vec![b'\n'; lines], b"]", after].concat()
    }

    /// A scanner that spans part of the file.
    pub fn scanner(&self, span: Range<usize>) -> Scanner<'a> {
        Scanner::at(self.text, span.start).up_to(&Scanner::at(self.text, span.end))
    }

    /// Visits the entries until `visit` gives nothing. Nothing also means that the list is not plain.
    ///
    /// Other threads read the next pieces of the list meanwhile.
    #[inline]
    pub fn try_for_each(&self, mut visit: impl FnMut(Entry) -> Option<()>) -> Option<()> {
        let next_start = |&start: &usize| {
            let rest = self.text.get(start + PIECE_BYTES..self.list.end)?;
            Some(start + PIECE_BYTES + memchr::memchr(b'[', rest)?)
        };
        let mut starts: Vec<usize> = successors(Some(self.list.start + 1), next_start).collect();
        starts.push(self.list.end);
        let mut spans = starts.windows(2).map(|ends| ends[0]..ends[1]);
        let count = if starts.len() > PIECES_PER_THREAD {
            PIECES_PER_THREAD * threads::available()
        } else {
            1
        };
        let [mut ready, mut coming] = [(); 2].map(|()| vec![Piece::default(); count]);
        loop {
            coming.iter_mut().for_each(|piece| piece.span = spans.next().unwrap_or_default());
            let mut outcome = Some(());
            let mut visit_ready =
                || outcome = ready.iter().try_for_each(|own| own.try_for_each(&mut visit));
            if count == 1 {
                visit_ready();
                self.read(&mut coming[0]);
            } else {
                threads::share_beside(
                    coming.iter_mut(),
                    &|piece| self.read(piece),
                    &mut visit_ready,
                );
            }
            if outcome.is_none() || coming[0].span.is_empty() {
                return outcome;
            }
            std::mem::swap(&mut ready, &mut coming);
        }
    }

    fn read(&self, piece: &mut Piece) {
        piece.entries.clear();
        piece.is_faulty = !piece.span.is_empty() && self.try_to_read(piece).is_none();
    }

    fn try_to_read(&self, Piece { span, entries, .. }: &mut Piece) -> Option<()> {
        let mut reader = Reader { text: &self.text[..span.end], position: span.start };
        let is_last = span.end == self.list.end;
        loop {
            reader.mark(b'[')?;
            let mut indices = [0; 3];
            for index in &mut indices {
                *index = reader.natural()?.try_into().ok()?;
                reader.mark(b',')?;
            }
            let start = reader.position;
            let (magnitude, is_negative) = match reader.natural() {
                Some(code) => (code, false),
                None => (reader.negative(start)?, true),
            };
            let text = [start, reader.position].map(|place| (place - span.start) as u32);
            entries.push(Packed { indices, is_negative, magnitude, text });
            reader.mark(b']')?;
            if reader.mark(b',').is_none() {
                return reader.mark(b']').filter(|()| reader.position == self.list.end);
            }
            if reader.peek().is_none() {
                return (!is_last && reader.position == span.end).then_some(());
            }
        }
    }
}

/// Part of the list, from the start of one entry to that of another.
#[derive(Clone, Default)]
struct Piece {
    span: Range<usize>,
    entries: Vec<Packed>,
    is_faulty: bool,
}

#[derive(Clone)]
struct Packed {
    indices: [u16; 3],
    is_negative: bool,
    magnitude: u64,
    /// The ends of the coefficient in its piece.
    text: [u32; 2],
}

impl Piece {
    #[inline]
    fn try_for_each(&self, visit: &mut impl FnMut(Entry) -> Option<()>) -> Option<()> {
        (!self.is_faulty).then_some(())?;
        self.entries.iter().try_for_each(|&Packed { indices, is_negative, magnitude, text }| {
            let [start, end] = text.map(|place| self.span.start + place as usize);
            let code = if is_negative { -i128::from(magnitude) } else { magnitude.into() };
            visit((indices.map(i128::from), code, start..end))
        })
    }
}

struct Reader<'a> {
    text: &'a [u8],
    position: usize,
}

impl Reader<'_> {
    /// The next byte that is not blank.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.get(self.position)? {
                byte @ b'!'.. => return Some(byte),
                b' ' | b'\n' | b'\r' | b'\t' => self.position += 1,
                _ => return None,
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, mark: u8) -> Option<()> {
        (self.peek()? == mark).then(|| self.position += 1)
    }

    /// A number below 2^64, as JSON writes it.
    #[inline(always)]
    fn natural(&mut self) -> Option<u64> {
        let mut value = u64::from(self.peek().filter(u8::is_ascii_digit)? - b'0');
        self.position += 1;
        while let Some(digit) = self.text.get(self.position).filter(|byte| byte.is_ascii_digit()) {
            value = value
                .checked_mul(10)
                .filter(|&shifted| shifted > 0)?
                .checked_add((digit - b'0').into())?;
            self.position += 1;
        }
        Some(value)
    }

    #[cold]
    fn negative(&mut self, start: usize) -> Option<u64> {
        self.position = start;
        self.mark(b'-')?;
        self.text.get(self.position).filter(|byte| byte.is_ascii_digit())?;
        self.natural()
    }
}

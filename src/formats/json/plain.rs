//! A quick way through the long list of "products", where it holds only whole numbers.
//!
//! It finds no faults. It gives up on anything unusual, and the general reader then takes over.

use std::ops::Range;

use crate::formats::scanner::Scanner;

const KEY: &[u8] = b"\"products\"";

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
    #[inline]
    pub fn try_for_each(&self, mut visit: impl FnMut(Entry) -> Option<()>) -> Option<()> {
        let mut reader =
            Reader { text: &self.text[..self.list.end], position: self.list.start + 1 };
        loop {
            reader.mark(b'[')?;
            let mut indices = [0; 3];
            for index in &mut indices {
                *index = reader.natural()?.into();
                reader.mark(b',')?;
            }
            let start = reader.position;
            let code = match reader.natural() {
                Some(code) => code.into(),
                None => reader.negative(start)?,
            };
            visit((indices, code, start..reader.position))?;
            reader.mark(b']')?;
            if reader.mark(b',').is_none() {
                return reader.mark(b']').filter(|()| reader.position == self.list.end);
            }
        }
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
    fn negative(&mut self, start: usize) -> Option<i128> {
        self.position = start;
        self.mark(b'-')?;
        self.text.get(self.position).filter(|byte| byte.is_ascii_digit())?;
        Some(-i128::from(self.natural()?))
    }
}

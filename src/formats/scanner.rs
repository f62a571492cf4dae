//! The tokens of GAP, Magma and Sage text. Comments and backslash line breaks are skipped.

use std::borrow::Cow;
use std::fmt::Display;

use crate::base::error::{Error, Result, excerpt};
use crate::base::text::line_at;

/// The language of a file, which decides what a comment is and where a statement ends.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Dialect {
    Gap,
    Magma,
    Sage,
}

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    text: &'a [u8],
    position: usize,
    pub dialect: Dialect,
    /// Whether the text stops at the end of a statement, and the file goes on.
    is_statement: bool,
}

/// Large tables are mostly tokens that touch, so one look-up settles most calls of `peek`.
static MAY_START_GAP: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte: u8 = 0;
    while byte < u8::MAX {
        table[byte as usize] =
            byte.is_ascii_whitespace() || matches!(byte, b'\\' | b'#' | b'/' | 0xc2);
        byte += 1;
    }
    table
};

const SAGE_CONTINUATION: &[u8] = b"....:";

pub fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || byte == b'$'
}

impl<'a> Scanner<'a> {
    pub fn at(text: &'a [u8], position: usize) -> Self {
        Self { text, position, dialect: Dialect::Gap, is_statement: false }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn end(&self) -> usize {
        self.text.len()
    }

    /// The same scanner, which sees nothing from where `other` stands.
    pub fn up_to(self, other: &Self) -> Self {
        let is_statement = self.is_statement || other.position < self.end();
        Self { text: &self.text[..other.position.max(self.position)], is_statement, ..self }
    }

    /// The text that was passed since `start`.
    pub fn since(&self, start: &Self) -> &'a [u8] {
        &self.text[start.position..self.position]
    }

    /// The bytes from here on, with nothing skipped.
    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.position..]
    }

    /// The next byte inside a token. A backslash before a line break hides both.
    #[inline(always)]
    fn current(&mut self) -> Option<u8> {
        match *self.text.get(self.position)? {
            b'\\' => self.after_line_joins(),
            byte => Some(byte),
        }
    }

    #[cold]
    fn after_line_joins(&mut self) -> Option<u8> {
        loop {
            match self.text[self.position..] {
                [b'\\', ref rest @ ..] => {
                    let blanks = rest.iter().take_while(|byte| b" \t\r".contains(byte)).count();
                    self.position += match rest.get(blanks) {
                        Some(b'\n') => blanks + 2,
                        _ if rest.first() == Some(&b'\r') => 2,
                        _ => return Some(b'\\'),
                    };
                }
                ref rest => return rest.first().copied(),
            }
        }
    }

    /// The first byte of the next token.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        let byte = *self.text.get(self.position)?;
        if MAY_START_GAP[usize::from(byte)] { self.after_gap() } else { Some(byte) }
    }

    #[inline(never)]
    fn after_gap(&mut self) -> Option<u8> {
        loop {
            let byte = self.current()?;
            if byte.is_ascii_whitespace() {
                self.position += 1;
            } else if !matches!(byte, b'#' | b'/' | b'.' | 0xc2) || !self.skip_comment() {
                return Some(byte);
            }
        }
    }

    /// Skips a comment, or what pasting leaves: a no-break space, or Sage's prompt for a further line.
    fn skip_comment(&mut self) -> bool {
        let rest = &self.text[self.position..];
        let length = match rest {
            [b'#', ..] if self.dialect == Dialect::Magma && self.is_size_operator() => {
                return false;
            }
            [b'/', ..] if self.dialect == Dialect::Sage => return false,
            [b'#', ..] | [b'/', b'/', ..] => rest.iter().position(|byte| b"\r\n".contains(byte)),
            [b'/', b'*', ..] => rest.windows(2).position(|pair| pair == b"*/").map(|end| end + 2),
            [0xc2, 0xa0, ..] => Some(2),
            _ if rest.starts_with(SAGE_CONTINUATION) => Some(SAGE_CONTINUATION.len()),
            _ => return false,
        };
        self.position += length.unwrap_or(rest.len());
        true
    }

    /// Whether a `#` is Magma's, as in `n := #S`. Others are comments that a GAP user wrote.
    fn is_size_operator(&self) -> bool {
        let before = self.text[..self.position].iter().rfind(|byte| !b" \t".contains(byte));
        let is_attached = self.rest().get(1).is_some_and(|&byte| starts_word(byte));
        before
            .is_some_and(|&byte| b"=+-*/^(!".contains(&byte) || (is_attached && starts_word(byte)))
    }

    /// Skips digits, commas and blanks, which are most of a table.
    #[inline]
    pub fn skip_numbers(&mut self) {
        let is_plain = |byte: &&u8| matches!(byte, b'0'..=b'9' | b',' | b' ');
        self.position += self.rest().iter().take_while(is_plain).count();
    }

    /// Takes the first byte of the next token.
    #[inline]
    pub fn advance(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.position += 1)
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.position += usize::from(found);
        found
    }

    #[inline]
    pub fn expect(&mut self, byte: u8) -> Result<()> {
        if self.eat(byte) {
            Ok(())
        } else {
            Err(self.expected(format_args!("`{}`", char::from(byte))))
        }
    }

    /// Takes the bytes of `marks` if they all come next.
    #[inline]
    pub fn eat_all(&mut self, marks: &[u8]) -> bool {
        let mut ahead = *self;
        let found = marks.iter().all(|&mark| ahead.eat(mark));
        if found {
            *self = ahead;
        }
        found
    }

    #[inline]
    pub fn at_digit(&mut self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_digit())
    }

    /// Whether a tuple `<i, ...` comes next.
    pub fn at_tuple(mut self) -> bool {
        self.eat(b'<') && self.at_digit()
    }

    /// A name, or nothing if the next token is not one.
    #[inline]
    pub fn word(&mut self) -> Cow<'a, [u8]> {
        let in_word = |byte: &u8| starts_word(*byte) || byte.is_ascii_digit();
        if !self.peek().is_some_and(starts_word) {
            return Cow::Borrowed(b"");
        }
        let rest = self.rest();
        let mut word = Cow::Borrowed(&rest[..rest.iter().take_while(|byte| in_word(byte)).count()]);
        self.position += word.len();
        while let Some(byte) = self.current().filter(in_word) {
            word.to_mut().push(byte);
            self.position += 1;
        }
        word
    }

    /// Takes the next word if it is `keyword`, in any letter case.
    pub fn eat_word(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.word().eq_ignore_ascii_case(keyword.as_bytes());
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes `name(` if it comes next.
    pub fn eat_call(&mut self, name: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.eat_word(name) && ahead.eat(b'(');
        if found {
            *self = ahead;
        }
        found
    }

    pub fn at_string(&mut self) -> bool {
        let is_sage = self.dialect == Dialect::Sage;
        self.peek().is_some_and(|byte| byte == b'"' || (byte == b'\'' && is_sage))
    }

    /// What stands between a pair of quotes, with its escapes as they are written.
    pub fn string(&mut self) -> Result<&'a [u8]> {
        if !self.at_string() {
            return Err(self.expected("a name in quotes"));
        }
        let rest = self.rest();
        let is_triple = rest.starts_with(&[rest[0]; 3]);
        let quotes = &rest[..if is_triple { 3 } else { 1 }];
        let has_escapes = !is_triple || self.dialect == Dialect::Sage;
        let mut length = quotes.len();
        while let Some(&byte) = rest.get(length) {
            if rest[length..].starts_with(quotes) {
                self.position += length + quotes.len();
                return Ok(&rest[quotes.len()..length]);
            }
            length += if byte == b'\\' && has_escapes { 2 } else { 1 };
        }
        Err(self.fault("a string is not closed; is the file cut short?"))
    }

    /// Takes a character of GAP, such as `'#'`, which would otherwise start a comment or a string.
    pub fn eat_character(&mut self) -> bool {
        let length = match self.rest() {
            [b'\'', b'\\', _, b'\'', ..] => 4,
            [b'\'', _, b'\'', ..] => 3,
            _ => 0,
        };
        self.position += length;
        length > 0
    }

    /// Skips a name and the `mark` after it, if both come next.
    #[inline]
    pub fn skip_name_and(&mut self, mark: u8) {
        let mut ahead = *self;
        if !ahead.word().is_empty() && ahead.eat(mark) {
            *self = ahead;
        }
    }

    /// Skips up to the next comma or closing bracket at this depth.
    pub fn skip_item(&mut self) -> Result<()> {
        let mut depth = 0usize;
        loop {
            match self.peek() {
                None => return Err(self.expected("a closing bracket")),
                Some(b',' | b')' | b']' | b'}') if depth == 0 => return Ok(()),
                Some(b'(' | b'[' | b'{') => depth += 1,
                Some(b')' | b']' | b'}') => depth -= 1,
                Some(b'"' | b'\'') if self.at_string() => {
                    self.string()?;
                    continue;
                }
                Some(b'\'') if self.eat_character() => continue,
                Some(_) => {}
            }
            self.position += 1;
        }
    }

    /// Takes `Z(` in either letter case.
    #[inline]
    pub fn eat_z(&mut self) -> bool {
        let mut ahead = *self;
        let found = matches!(ahead.advance(), Some(b'Z' | b'z')) && ahead.eat(b'(');
        if found {
            *self = ahead;
        }
        found
    }

    #[inline]
    pub fn number(&mut self) -> Result<u64> {
        if !self.at_digit() {
            return Err(self.expected("a number"));
        }
        let mut value: u64 = 0;
        while let Some(digit @ b'0'..=b'9') = self.current() {
            let longer =
                value.checked_mul(10).and_then(|tens| tens.checked_add((digit - b'0').into()));
            value = longer.ok_or_else(|| self.fault("a number is past the limit of 2^64"))?;
            self.position += 1;
        }
        Ok(value)
    }

    /// Reads `item, item, ...` up to and including `close`.
    pub fn list(&mut self, close: u8, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        while !self.eat(close) {
            item(self)?;
            if !self.eat(b',') && self.peek() != Some(close) {
                return Err(self.expected(format_args!("`,` or `{}`", char::from(close))));
            }
        }
        Ok(())
    }

    /// Accepts only closing punctuation up to the end.
    pub fn finish(&mut self) -> Result<()> {
        while self.eat(b')') {}
        if self.peek().is_none() { Ok(()) } else { Err(self.expected("the end of the statement")) }
    }

    pub fn line(&self) -> usize {
        line_at(self.text, self.position)
    }

    #[cold]
    pub fn fault(&self, cause: impl Display) -> Error {
        Error::new(format_args!("line {}: {cause}", self.line()))
    }

    #[cold]
    pub fn expected(&self, wanted: impl Display) -> Error {
        let rest = &self.text[self.position..];
        if rest.is_empty() && self.is_statement {
            return self.fault(format_args!("expected {wanted}, but the statement ends"));
        } else if rest.is_empty() {
            return self
                .fault(format_args!("expected {wanted}, but the file ends; is it cut short?"));
        }
        let found = String::from_utf8_lossy(&rest[..rest.len().min(24)]);
        self.fault(format_args!("expected {wanted}, found `{}`", excerpt(&found).trim_end()))
    }
}

/// A word, fit to quote in a message.
pub fn shown(word: &[u8]) -> String {
    excerpt(&String::from_utf8_lossy(&word[..word.len().min(256)]))
}

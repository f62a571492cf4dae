//! The tokens of GAP and Magma text. Comments and backslash line breaks are skipped.

use std::fmt::Display;

use super::text::line_at;
use crate::error::{Error, Result, excerpt};

#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a [u8],
    position: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self::at(text, 0)
    }

    pub fn at(text: &'a [u8], position: usize) -> Self {
        Self { text, position }
    }

    /// The next byte inside a token. A backslash before a line break hides both.
    #[inline]
    fn current(&mut self) -> Option<u8> {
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
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            let byte = self.current()?;
            if byte.is_ascii_whitespace() {
                self.position += 1;
            } else if !matches!(byte, b'#' | b'/' | 0xc2) || !self.skip_comment() {
                return Some(byte);
            }
        }
    }

    /// Skips a comment, or the no-break space that pasting from a web page leaves.
    fn skip_comment(&mut self) -> bool {
        let rest = &self.text[self.position..];
        let length = match rest {
            [b'#', ..] | [b'/', b'/', ..] => rest.iter().position(|byte| b"\r\n".contains(byte)),
            [b'/', b'*', ..] => rest.windows(2).position(|pair| pair == b"*/").map(|end| end + 2),
            [0xc2, 0xa0, ..] => Some(2),
            _ => return false,
        };
        self.position += length.unwrap_or(rest.len());
        true
    }

    /// Takes the first byte of the next token.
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

    /// A name, or nothing if the next token is not one.
    pub fn word(&mut self) -> String {
        let mut word = String::new();
        if self.peek().is_some_and(|byte| !byte.is_ascii_digit()) {
            while let Some(byte @ (b'$' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z')) =
                self.current()
            {
                word.push(byte.into());
                self.position += 1;
            }
        }
        word
    }

    /// Skips a name and the `mark` after it, if both come next.
    pub fn skip_name_and(&mut self, mark: u8) {
        let mut ahead = self.clone();
        if !ahead.word().is_empty() && ahead.eat(mark) {
            *self = ahead;
        }
    }

    /// Takes `Z(` in either letter case.
    #[inline]
    pub fn eat_z(&mut self) -> bool {
        let mut ahead = self.clone();
        let found = matches!(ahead.advance(), Some(b'Z' | b'z')) && ahead.eat(b'(');
        if found {
            *self = ahead;
        }
        found
    }

    #[inline]
    pub fn number(&mut self) -> Result<u64> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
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
        while self.eat(b';') || self.eat(b')') {}
        if self.peek().is_none() { Ok(()) } else { Err(self.expected("the end of the file")) }
    }

    #[cold]
    pub fn fault(&self, cause: impl Display) -> Error {
        Error::new(format_args!("line {}: {cause}", line_at(self.text, self.position)))
    }

    #[cold]
    pub fn expected(&self, wanted: impl Display) -> Error {
        let rest = &self.text[self.position..];
        if rest.is_empty() {
            return self
                .fault(format_args!("expected {wanted}, but the file ends; is it cut short?"));
        }
        let found = String::from_utf8_lossy(&rest[..rest.len().min(24)]);
        self.fault(format_args!("expected {wanted}, found `{}`", excerpt(&found).trim_end()))
    }
}

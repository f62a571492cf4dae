//! The keys by which Sage knows basis vectors: strings, or integers.

use std::collections::HashMap;

use crate::base::error::Result;
use crate::formats::scanner::{Scanner, shown};
use crate::math::roots::MAX_DIM;

const LONGEST_NAME: usize = 100;

/// Names, numbered from 1 in the order that they are met.
#[derive(Default)]
pub struct Basis {
    pub names: Vec<String>,
    numbers: HashMap<String, i128>,
    /// Whether the constructor has listed them all.
    pub is_closed: bool,
}

impl Basis {
    pub fn closed(names: &[String]) -> Self {
        Self {
            names: names.to_vec(),
            numbers: names.iter().cloned().zip(1..).collect(),
            is_closed: true,
        }
    }

    pub fn number(&mut self, name: &[u8], at: &Scanner) -> Result<i128> {
        let is_plain = |text: &&str| {
            (1..=LONGEST_NAME).contains(&text.len())
                && !text.contains(|c: char| c.is_control() || c == '\\')
        };
        let Some(text) = str::from_utf8(name).ok().filter(is_plain) else {
            return Err(at.fault(format_args!(
                "a name must be 1 to {LONGEST_NAME} bytes of UTF-8, with no backslash or control character"
            )));
        };
        if let Some(&number) = self.numbers.get(text) {
            return Ok(number);
        } else if self.is_closed {
            return Err(
                at.fault(format_args!("`{}` is not among the algebra's names", shown(name)))
            );
        } else if self.names.len() == MAX_DIM {
            return Err(at.fault(format_args!("there are more names than the limit of {MAX_DIM}")));
        }
        self.names.push(text.into());
        self.numbers.insert(text.into(), self.names.len() as i128);
        Ok(self.names.len() as i128)
    }

    /// Adds a name to a list that must not have it yet.
    pub fn declare(&mut self, name: &[u8], at: &Scanner) -> Result<()> {
        let known = self.names.len() as i128;
        if self.number(name, at)? <= known {
            return Err(at.fault(format_args!("the name `{}` is listed twice", shown(name))));
        }
        Ok(())
    }
}

/// Reads `'e'` or `-1`.
pub fn key(scanner: &mut Scanner) -> Result<Vec<u8>> {
    if scanner.at_string() {
        return scanner.string().map(<[u8]>::to_vec);
    }
    let sign = if scanner.eat(b'-') { -1 } else { 1 };
    if !scanner.at_digit() {
        return Err(scanner.expected("a name in quotes, or an integer"));
    }
    Ok((sign * i128::from(scanner.number()?)).to_string().into())
}

/// Takes the bracket that opens a list or a tuple, and returns the one that closes it.
pub fn open_sequence(scanner: &mut Scanner) -> Result<u8> {
    if scanner.eat(b'(') { Ok(b')') } else { scanner.expect(b'[').map(|()| b']') }
}

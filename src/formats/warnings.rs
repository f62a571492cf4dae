//! What a file may not have meant, though it can be read.

use super::scanner::{Scanner, shown};
use crate::math::field::Field;

/// The coefficients that are not written as 0, yet are 0 in the field.
#[derive(Default)]
pub struct Vanished<'a> {
    first: Option<Scanner<'a>>,
    count: u64,
}

impl<'a> Vanished<'a> {
    /// `coefficient` spans its text.
    pub fn add(&mut self, coefficient: Scanner<'a>) {
        self.first.get_or_insert(coefficient);
        self.count += 1;
    }

    pub fn warning(&self, field: Field) -> Option<String> {
        let mut first = self.first?;
        first.peek();
        let text = shown(first.rest().trim_ascii_end());
        let others = match self.count - 1 {
            0 => String::new(),
            1 => ", and so is 1 more".into(),
            more => format!(", and so are {more} more"),
        };
        Some(format!("line {}: the coefficient {text} is 0 over {field}{others}", first.line()))
    }
}

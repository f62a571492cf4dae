//! Cuts a script into statements.

use std::borrow::Cow;

use crate::formats::scanner::{Dialect, Scanner};
use crate::math::roots::MAX_DIM;

pub type Name<'a> = Cow<'a, [u8]>;

/// The left side of `F<w> :=` or `L.<e, f, h> =`.
#[derive(Clone)]
pub struct Target<'a> {
    pub name: Name<'a>,
    pub generators: Vec<Name<'a>>,
}

#[derive(Clone)]
pub struct Statement<'a> {
    pub target: Option<Target<'a>>,
    pub returns: bool,
    /// All that follows the target or `return`.
    pub value: Scanner<'a>,
}

impl<'a> Statement<'a> {
    /// Passes all before the value of the next statement. That runs on to the end of the file.
    pub fn open(scanner: &mut Scanner<'a>) -> Option<Self> {
        while scanner.eat(b';') || scanner.eat(b'>') || eat_prompt(scanner) {}
        scanner.peek()?;
        let returns = scanner.eat_word("return");
        let target = eat_target(scanner);
        scanner.peek();
        Some(Self { target, returns, value: *scanner })
    }
}

fn eat_prompt(scanner: &mut Scanner) -> bool {
    let mut ahead = *scanner;
    let prompt = (&*ahead.word(), ahead.advance());
    let found = matches!(prompt, (b"gap", Some(b'>')) | (b"sage", Some(b':')))
        && ahead.peek() != Some(b'=');
    if found {
        *scanner = ahead;
    }
    found
}

fn eat_target<'a>(scanner: &mut Scanner<'a>) -> Option<Target<'a>> {
    let mut ahead = *scanner;
    let name = Some(ahead.word()).filter(|name| !name.is_empty())?;
    let mut generators = Vec::new();
    if ahead.eat(b'<') || ahead.eat_all(b".<") {
        while !ahead.eat(b'>') {
            generators.push(
                Some(ahead.word())
                    .filter(|name| !name.is_empty() && generators.len() <= MAX_DIM)?,
            );
            ahead.eat(b',');
        }
    }
    let is_assignment = match ahead.dialect {
        Dialect::Sage => ahead.eat(b'=') && ahead.peek() != Some(b'='),
        _ => ahead.eat_all(b":="),
    };
    is_assignment.then(|| {
        *scanner = ahead;
        Target { name, generators }
    })
}

/// Whether the blanks and comments between two tokens end a line that no backslash continues.
pub fn has_line_break(gap: &[u8]) -> bool {
    !gap.trim_ascii_start().starts_with(b"\\") && gap.iter().any(|byte| b"\r\n".contains(byte))
}

/// Whether a new line starts a statement: always in Sage, and elsewhere after a forgotten `;`.
pub fn begins_statement(mut at: Scanner, previous: u8) -> bool {
    at.dialect == Dialect::Sage
        || eat_prompt(&mut at)
        || (!b":,".contains(&previous) && eat_target(&mut at).is_some())
}

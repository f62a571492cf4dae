//! Finds where a statement ends, and notes what it holds, without evaluating any of it.

use std::borrow::Cow;

use super::DEEPEST_NESTING;
use super::keywords::{is_constructor, is_control, is_harmless, is_one_of, makes_field};
use crate::base::error::Result;
use crate::formats::scanner::{Dialect, Scanner, starts_word};
use crate::math::roots::MAX_DIM;

pub type Name<'a> = Cow<'a, [u8]>;

/// A statement that changes more names than this is not followed.
const MOST_CHANGED: usize = 64;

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

/// A place in a statement, and whether it is inside brackets.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub at: Scanner<'a>,
    pub is_nested: bool,
}

#[derive(Default)]
pub struct Contents<'a> {
    pub constructor: Option<Place<'a>>,
    pub field: Option<Place<'a>>,
    /// The first list or tuple outside brackets that is no index.
    pub list: Option<Scanner<'a>>,
    /// The names that it may change in place.
    pub changed: Vec<Name<'a>>,
    pub has_control: bool,
    pub has_unknown_call: bool,
    pub uses_list: bool,
}

/// Reads the next statement. `is_list` says whether a name holds something that can be changed.
pub fn next<'a>(
    scanner: &mut Scanner<'a>,
    is_list: impl Fn(&[u8]) -> bool,
) -> Result<Option<(Statement<'a>, Contents<'a>)>> {
    while scanner.eat(b';') || scanner.eat(b'>') || eat_prompt(scanner) {}
    if scanner.peek().is_none() {
        return Ok(None);
    }
    let returns = scanner.eat_word("return");
    let target = eat_target(scanner);
    scanner.peek();
    let start = *scanner;
    let mut survey = Survey { contents: Contents::default(), depth: 0, outer_names: Vec::new() };
    survey.contents.has_control = is_control(&{ start }.word());
    let end = survey.run(scanner, is_list)?;
    let mut contents = survey.contents;
    for place in [&mut contents.constructor, &mut contents.field].into_iter().flatten() {
        place.at = place.at.up_to(&end);
    }
    contents.list = contents.list.map(|list| list.up_to(&end));
    Ok(Some((Statement { target, returns, value: start.up_to(&end) }, contents)))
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

struct Survey<'a> {
    contents: Contents<'a>,
    depth: usize,
    /// The names outside brackets, which an assignment mark would change.
    outer_names: Vec<Name<'a>>,
}

impl<'a> Survey<'a> {
    /// Passes the statement, and returns its end.
    fn run(
        &mut self,
        scanner: &mut Scanner<'a>,
        is_list: impl Fn(&[u8]) -> bool,
    ) -> Result<Scanner<'a>> {
        let mut previous = b' ';
        let mut after_previous = *scanner;
        while let Some(byte) = scanner.peek() {
            let here = *scanner;
            if self.depth == 0 {
                let gap = scanner.since(&after_previous);
                if byte == b';' || (has_line_break(gap) && begins_statement(here, previous)) {
                    break;
                }
                let is_index = gap.is_empty()
                    && (starts_word(previous) || previous.is_ascii_digit() || previous == b']');
                if (byte == b'[' && !is_index) || byte == b'{' || here.at_tuple() {
                    self.contents.list.get_or_insert(here);
                }
            }
            if starts_word(byte) {
                let word = scanner.word();
                self.note_word(word, here, *scanner, previous, &is_list);
            } else if scanner.at_string() {
                scanner.string()?;
            } else if self.depth > 0 && (byte.is_ascii_digit() || byte == b',') {
                scanner.skip_numbers();
            } else {
                scanner.advance();
                self.note_mark(byte, previous, scanner)?;
            }
            previous = byte;
            after_previous = *scanner;
        }
        Ok(*scanner)
    }

    fn note_word(
        &mut self,
        word: Name<'a>,
        at: Scanner<'a>,
        mut after: Scanner<'a>,
        previous: u8,
        is_list: impl Fn(&[u8]) -> bool,
    ) {
        let contents = &mut self.contents;
        let place = Place { at, is_nested: self.depth > 0 };
        match after.peek() {
            Some(b'(') if *word == *b"Z" => return,
            Some(b'(' | b'<') if is_constructor(&word, after) => {
                contents.constructor = contents.constructor.or(Some(place));
            }
            Some(b'(' | b'<') if makes_field(&word, after) => {
                contents.field = contents.field.or(Some(place));
            }
            Some(b'(') => {
                contents.has_unknown_call |= !is_harmless(&word);
                contents.has_control |=
                    is_one_of(&word, &["function", "eval", "exec", "EvalString"]);
            }
            _ => {}
        }
        // Magma copies lists, and changes an argument only if it is marked with `~`.
        contents.uses_list |= at.dialect != Dialect::Magma && is_list(&word);
        if previous == b'~' && contents.changed.len() <= MOST_CHANGED {
            contents.changed.push(word);
        } else if self.depth == 0 && self.outer_names.len() <= MOST_CHANGED {
            self.outer_names.push(word);
        }
        contents.has_control |= contents.changed.len() > MOST_CHANGED;
    }

    #[inline]
    fn note_mark(&mut self, byte: u8, previous: u8, after: &mut Scanner) -> Result<()> {
        match byte {
            b'(' | b'[' | b'{' if self.depth == DEEPEST_NESTING => {
                return Err(after.fault(format_args!(
                    "brackets are nested past the limit of {DEEPEST_NESTING}"
                )));
            }
            b'(' | b'[' | b'{' => self.depth += 1,
            b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            b'=' if self.depth == 0
                && !b"=<>!".contains(&previous)
                && !after.rest().starts_with(b"=") =>
            {
                self.contents.changed.append(&mut self.outer_names);
                self.contents.has_control |= self.contents.changed.len() > MOST_CHANGED;
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether the blanks and comments between two tokens end a line that no backslash continues.
fn has_line_break(gap: &[u8]) -> bool {
    !gap.trim_ascii_start().starts_with(b"\\") && gap.iter().any(|byte| b"\r\n".contains(byte))
}

/// Whether a new line starts a statement: always in Sage, and elsewhere after a forgotten `;`.
fn begins_statement(mut at: Scanner, previous: u8) -> bool {
    at.dialect == Dialect::Sage
        || eat_prompt(&mut at)
        || (!b":,".contains(&previous) && eat_target(&mut at).is_some())
}

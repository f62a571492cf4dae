//! Notes what a statement holds, without evaluating any of it.

use super::DEEPEST_NESTING;
use super::keywords::{
    SET_ENTRY, is_constructor, is_control, is_control_call, is_known_field, is_last_value,
    is_pure_call, is_reflective, makes_field,
};
use super::names::{Holds, Names};
use super::statement::{Name, Statement, begins_statement, has_line_break};
use crate::base::error::Result;
use crate::formats::scanner::{Dialect, Scanner, starts_word};

/// A statement that changes more names than this is not followed.
const MOST_CHANGED: usize = 64;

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
    /// Whether it is `SetEntrySCTable(` and a plain name, the only change that is followed.
    pub is_edit: bool,
    /// What its literals and its names hold.
    pub uses: Holds,
    /// Whether it may run statements any number of times, or gives a known word another meaning.
    pub has_control: bool,
    /// Whether it calls anything that is not known to leave all values as they are.
    pub has_unknown_call: bool,
    /// Whether a list is an argument of such a call, or is indexed or asked for a method.
    pub exposes_list: bool,
    /// Whether it defines a function.
    pub has_lambda: bool,
    /// Whether it may load a file, or reach variables without naming them.
    pub is_reflective: bool,
}

/// Reads the next statement.
pub fn next<'a>(
    scanner: &mut Scanner<'a>,
    names: &Names<'a>,
) -> Result<Option<(Statement<'a>, Contents<'a>)>> {
    let Some(mut statement) = Statement::open(scanner) else { return Ok(None) };
    let mut survey = Survey {
        names,
        contents: Contents::default(),
        depth: 0,
        unknown_from: None,
        field_call: None,
        has_closed_field: false,
        outer_names: Vec::new(),
    };
    survey.contents.has_control = is_control(statement.value);
    let mut after_head = statement.value;
    survey.contents.is_reflective =
        statement.target.is_none() && is_reflective(&{ statement.value }.word());
    if statement.target.is_none() && after_head.eat_call(SET_ENTRY) {
        survey.contents.is_edit = !after_head.word().is_empty() && after_head.eat(b',');
    }
    if survey.contents.is_edit {
        scanner.word();
    }
    let end = survey.run(scanner)?;
    let mut contents = survey.contents;
    for place in [&mut contents.constructor, &mut contents.field].into_iter().flatten() {
        place.at = place.at.up_to(&end);
    }
    contents.list = contents.list.map(|list| list.up_to(&end));
    statement.value = statement.value.up_to(&end);
    Ok(Some((statement, contents)))
}

struct Survey<'n, 'a> {
    names: &'n Names<'a>,
    contents: Contents<'a>,
    depth: usize,
    /// The depth of the outermost unknown call whose brackets are open.
    unknown_from: Option<usize>,
    /// The depth of a call that makes a field, and whether the latest closing bracket was its.
    field_call: Option<usize>,
    has_closed_field: bool,
    /// The names outside brackets, which an assignment mark would change.
    outer_names: Vec<Name<'a>>,
}

impl<'a> Survey<'_, 'a> {
    /// Passes the statement, and returns its end.
    fn run(&mut self, scanner: &mut Scanner<'a>) -> Result<Scanner<'a>> {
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
                self.note_word(word, here, *scanner, previous);
            } else if scanner.at_string() {
                scanner.string()?;
                self.contents.uses.text = true;
            } else if byte == b'\'' && scanner.eat_character() {
                self.contents.uses.text = true;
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

    fn note_word(&mut self, word: Name<'a>, at: Scanner<'a>, mut after: Scanner<'a>, previous: u8) {
        let next = after.peek();
        // The elements of a large table are passed quickly.
        let is_element = match at.dialect {
            Dialect::Magma => {
                self.depth > 0 && previous != b'~' && matches!(next, Some(b'!' | b'.'))
            }
            _ => next == Some(b'(') && *word == *b"Z",
        };
        if is_element {
            return;
        }
        let holds = self.names.holds(&word).filter(|_| previous != b'.');
        let place = Place { at, is_nested: self.depth > 0 };
        let is_constructor = is_constructor(&word, after);
        if is_constructor {
            self.contents.constructor.get_or_insert(place);
        } else if makes_field(&word, after) {
            self.contents.field.get_or_insert(place);
        }
        if next == Some(b'(') {
            let is_known = is_constructor || is_pure_call(&word, after, previous == b'.');
            self.note_call(is_known, holds);
            self.contents.is_reflective |= is_reflective(&word);
            if is_known_field(&word) {
                self.field_call = Some(self.depth);
            }
        }
        let contents = &mut self.contents;
        let holds = holds.unwrap_or_else(|| Holds::of_unset(is_last_value(&word)));
        let is_opened = matches!(next, Some(b'.' | b'[' | b'{'));
        contents.exposes_list |= holds.list && (self.unknown_from.is_some() || is_opened);
        contents.uses.list |= holds.list;
        contents.uses.text |= holds.text;
        contents.has_lambda |= *word == *b"lambda";
        contents.has_control |= next == Some(b'(') && is_control_call(&word);
        if previous == b'~' && contents.changed.len() <= MOST_CHANGED {
            contents.changed.push(word);
        } else if self.depth == 0 && self.outer_names.len() <= MOST_CHANGED {
            self.outer_names.push(word);
        }
        contents.has_control |= contents.changed.len() > MOST_CHANGED;
    }

    /// `own` is there if the file has given the function's name a value. Sage calls a field.
    fn note_call(&mut self, is_known: bool, own: Option<Holds>) {
        match own {
            Some(holds) if holds.field => {}
            Some(_) if is_known => self.contents.has_control = true,
            None if is_known => {}
            _ => self.note_unknown_call(),
        }
    }

    fn note_unknown_call(&mut self) {
        self.contents.has_unknown_call = true;
        self.unknown_from.get_or_insert(self.depth);
    }

    #[inline]
    fn note_mark(&mut self, byte: u8, previous: u8, after: &mut Scanner) -> Result<()> {
        match byte {
            b'(' | b'[' | b'{' if self.depth == DEEPEST_NESTING => {
                return Err(after.fault(format_args!(
                    "brackets are nested past the limit of {DEEPEST_NESTING}"
                )));
            }
            b'(' | b'[' | b'{' => {
                // What is called here is the value of an expression, as in Sage's `GF(5)(2)`.
                if byte == b'(' && b")]}".contains(&previous) && !self.has_closed_field {
                    self.note_unknown_call();
                }
                self.depth += 1;
            }
            b')' | b']' | b'}' => {
                self.depth = self.depth.saturating_sub(1);
                self.unknown_from.take_if(|from| *from >= self.depth);
                self.has_closed_field = self.field_call.take_if(|at| *at == self.depth).is_some();
            }
            b'>' if previous == b'-' => self.contents.has_lambda = true,
            // Python's `:=` assigns inside an expression.
            b'=' if previous == b':' && after.dialect == Dialect::Sage => {
                self.contents.has_control = true;
            }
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

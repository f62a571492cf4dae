//! Sorts a file's statements by what they mean for its algebra.

use std::cell::RefCell;
use std::collections::HashMap;

use super::dialect::dialect_of;
use super::keywords::{
    EMPTY_TABLE, has_part, is_control, is_ending, is_gaps_own, is_known_field, is_one_of, is_pure,
    makes_field,
};
use super::names::{Binding, Holds, Names, Role, not_followed};
use super::reach::Reach;
use super::rings::Ring;
use super::statement::Statement;
use super::survey::{self, Contents};
use crate::base::error::{Result, bail};
use crate::base::system::allowance::claim;
use crate::formats::scanner::{Dialect, Scanner};

/// Enough to set every product of the largest algebra, in both orders.
const MOST_STATEMENTS: usize = 2_000_000;
/// About what is kept of a statement.
const STATEMENT_BYTES: usize = 256;

/// A place that makes a field.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub at: Scanner<'a>,
    /// Whether it is a whole value or an algebra's field, and not the base of something else.
    pub is_clear: bool,
}

pub struct Script<'a> {
    pub start: Scanner<'a>,
    pub names: Names<'a>,
    /// The statement that makes the algebra, from its constructor on.
    pub constructor: Option<Statement<'a>>,
    /// The statements whose value is a list, up to the constructor.
    pub lists: Vec<Statement<'a>>,
    /// What a `return` gives, if that is no list.
    pub returned: Option<Scanner<'a>>,
    /// The arguments of each `SetEntrySCTable`.
    pub edits: Vec<Scanner<'a>>,
    pub fields: Vec<Mention<'a>>,
    /// The last statement that might make something else of a table.
    last_unknown: Option<Scanner<'a>>,
    /// Whether the file has loaded or defined functions that toral does not know.
    has_code: bool,
    /// The statement after which nothing more is run.
    ending: Option<Scanner<'a>>,
    /// The rings that bindings stand for, by their place.
    pub(super) rings: RefCell<HashMap<usize, Ring>>,
}

impl<'a> Script<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        let mut scanner = Scanner::at(text, 0);
        scanner.dialect = dialect_of(text);
        if scanner.peek().is_none() {
            bail!("the file is empty");
        }
        let mut script = Self {
            start: scanner,
            names: Names::new(text.len()),
            constructor: None,
            lists: Vec::new(),
            returned: None,
            edits: Vec::new(),
            fields: Vec::new(),
            last_unknown: None,
            has_code: false,
            ending: None,
            rings: RefCell::default(),
        };
        for _ in 0..=MOST_STATEMENTS {
            let Some((statement, contents)) = survey::next(&mut scanner, &script.names)? else {
                return Ok(script);
            };
            claim(STATEMENT_BYTES);
            match &script.constructor {
                Some(constructor) => check_after(constructor, &statement, &contents)?,
                None => script.add(statement, contents)?,
            }
        }
        Err(scanner.fault(format_args!("there are more than {MOST_STATEMENTS} statements")))
    }

    pub fn dialect(&self) -> Dialect {
        self.start.dialect
    }

    /// Refuses a list that no constructor takes, unless it is still what the file ends on.
    pub fn require_last(&self, list: &Scanner, wanted: &str) -> Result<()> {
        self.names.require_unchanged(list, usize::MAX)?;
        match self.last_unknown.filter(|later| later.position() > list.position()) {
            Some(later) => Err(later.expected(wanted)),
            None => Ok(()),
        }
    }

    fn add(&mut self, statement: Statement<'a>, contents: Contents<'a>) -> Result<()> {
        let mut after_head = statement.value;
        let head = after_head.word();
        self.note_field(&statement, &contents, &head);
        if let Some(ending) = &self.ending {
            let cause = format!("this is never run, since line {} ends the file", ending.line());
            return Err(statement.value.fault(cause));
        }
        // Calls in Magma change no argument, which must not be supposed of GAP's.
        if self.dialect() == Dialect::Magma && is_gaps_own(&head) {
            return Err(statement
                .value
                .fault("this is GAP, but an earlier `!`, `|`, `~` or `<` is Magma's"));
        }
        if contents.constructor.is_some() {
            return self.set_constructor(statement, &contents);
        }
        if contents.has_control {
            return Err(not_followed(&statement.value));
        }
        let reach = Reach::of(&statement, &contents, self.has_code);
        let is_ending = statement.target.is_none() && is_ending(&head);
        self.names.doubt(statement.value, if is_ending { Reach::Nothing } else { reach });
        self.has_code |=
            contents.is_reflective || (contents.has_lambda && contents.has_unknown_call);
        self.ending = (statement.returns || is_ending).then_some(statement.value);
        let is_change = reach != Reach::Nothing && !contents.changed.is_empty();
        let list = list_in(&statement, &contents).filter(|_| !is_change);
        let is_inert = is_pure(&head) || makes_field(&head, after_head) || is_ending;
        if contents.is_edit {
            after_head.expect(b'(')?;
            self.edits.push(after_head);
        } else if let Some(value) = list {
            self.lists.push(Statement { value, ..statement.clone() });
        } else if statement.returns {
            self.returned = Some(statement.value);
        } else if !is_inert && after_head.peek().is_some() {
            self.last_unknown = Some(statement.value);
        }
        let holds = self.holds_of(statement.value, &contents, list.is_some());
        for name in contents.changed {
            let holds = Holds { field: false, ..holds };
            self.names
                .bind(name, Binding { value: statement.value, role: Role::Unknown, holds })?;
        }
        self.names.assign(&statement, holds)
    }

    fn holds_of(&self, mut value: Scanner, contents: &Contents, is_list: bool) -> Holds {
        let head = value.word();
        if let Some(aliased) = self.names.holds(&head).filter(|_| value.peek().is_none()) {
            return aliased;
        }
        let field = is_known_field(&head);
        // These use up their strings, which are a generator's name or a symmetry.
        let keeps_text = !field && !is_one_of(&head, &[EMPTY_TABLE]);
        Holds { list: is_list || contents.uses.list, text: contents.uses.text && keeps_text, field }
    }

    fn note_field(&mut self, statement: &Statement<'a>, contents: &Contents<'a>, head: &[u8]) {
        let Some(place) = contents.field else { return };
        let is_whole = place.at.position() == statement.value.position();
        let is_in_prose = statement.target.is_none() && !place.is_nested;
        let is_clear = is_whole || is_in_prose || has_part(head, "LieAlgebra");
        self.fields.push(Mention { at: place.at, is_clear });
    }

    fn set_constructor(&mut self, statement: Statement<'a>, contents: &Contents<'a>) -> Result<()> {
        let Some(place) = contents.constructor else { return Ok(()) };
        let before = place.at.since(&statement.value);
        let is_prose = |byte: &u8| byte.is_ascii_alphanumeric() || b" \t\r\n:=".contains(byte);
        let is_label = statement.target.is_none() && before.iter().all(is_prose);
        if is_control(statement.value) || !(before.is_empty() || is_label) {
            return Err(statement.value.fault(
                "the constructor is inside another expression or statement, which could change the algebra",
            ));
        }
        let may_reach_table = contents.exposes_list || contents.is_reflective || self.has_code;
        let is_magma = self.dialect() == Dialect::Magma;
        if contents.has_control || (contents.has_unknown_call && may_reach_table && !is_magma) {
            return Err(not_followed(&statement.value));
        }
        self.constructor = Some(Statement { value: place.at, ..statement });
        Ok(())
    }
}

/// The list that is a statement's value. A label may stand before one that is not assigned.
fn list_in<'a>(statement: &Statement<'a>, contents: &Contents<'a>) -> Option<Scanner<'a>> {
    if { statement.value }.eat_call(EMPTY_TABLE) {
        return Some(statement.value);
    }
    let list = contents.list?;
    let before = list.since(&statement.value);
    let is_operand = before
        .iter()
        .rfind(|byte| !b" \t".contains(byte))
        .is_some_and(|byte| b"+-*/^".contains(byte));
    let is_labelled = statement.target.is_none() && !is_operand;
    (before.is_empty() || is_labelled || { statement.value }.eat_word("Finite")).then_some(list)
}

/// What follows the constructor is ignored, unless it leaves in doubt which algebra is meant.
fn check_after(constructor: &Statement, statement: &Statement, contents: &Contents) -> Result<()> {
    let name = |statement: &Statement| statement.target.as_ref().map(|target| target.name.to_vec());
    let own = name(constructor);
    let is_changed =
        own.as_ref().is_some_and(|own| contents.changed.iter().any(|changed| **changed == own[..]));
    if contents.constructor.is_some() || is_changed || (own.is_some() && own == name(statement)) {
        return Err(statement.value.fault(format_args!(
            "this makes a second algebra, after that of line {}; keep one in the file",
            constructor.value.line()
        )));
    }
    Ok(())
}

//! Sorts a file's statements by what they mean for its algebra.

use std::cell::RefCell;
use std::collections::HashMap;

use super::dialect::dialect_of;
use super::keywords::{
    EMPTY_TABLE, SET_ENTRY, has_part, is_control, is_harmless, is_loading, makes_field,
};
use super::names::{Binding, Names, Role};
use super::rings::Ring;
use super::statement::{self, Contents, Statement};
use crate::base::error::{Error, Result, bail};
use crate::formats::scanner::{Dialect, Scanner, shown};

/// Enough to set every product of the largest algebra, in both orders.
const MOST_STATEMENTS: usize = 2_000_000;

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
    /// The last statement that might do anything with a table.
    pub last_unknown: Option<Scanner<'a>>,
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
            rings: RefCell::default(),
        };
        for _ in 0..=MOST_STATEMENTS {
            let Some((statement, contents)) =
                statement::next(&mut scanner, |name| script.names.is_list(name))?
            else {
                return Ok(script);
            };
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

    fn add(&mut self, statement: Statement<'a>, contents: Contents<'a>) -> Result<()> {
        let mut after_head = statement.value;
        let head = after_head.word();
        self.note_field(&statement, &contents, &head);
        if contents.constructor.is_some() {
            return self.set_constructor(statement, &contents);
        }
        let may_change_list =
            contents.uses_list && (contents.has_unknown_call || !contents.changed.is_empty());
        if contents.has_control || may_change_list {
            return Err(not_followed(&statement.value));
        }
        let list = list_in(&statement, &contents);
        let is_edit = statement.target.is_none() && head.eq_ignore_ascii_case(SET_ENTRY.as_bytes());
        let is_harmless =
            is_harmless(&head) || makes_field(&head, after_head) || after_head.peek().is_none();
        if is_edit {
            after_head.expect(b'(')?;
            self.edits.push(after_head);
        } else if is_loading(&head) {
            self.names.note_load(statement.value);
        }
        if let Some(value) = list {
            self.lists.push(Statement { value, ..statement.clone() });
        } else if statement.returns {
            self.returned = Some(statement.value);
        } else if !is_harmless {
            self.last_unknown = Some(statement.value);
        }
        for name in contents.changed {
            self.names.bind(
                name,
                Binding { value: statement.value, role: Role::Unknown, is_list: false },
            )?;
        }
        self.names.assign(&statement, list.is_some() || contents.uses_list)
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
        if is_control(&{ statement.value }.word()) || !(before.is_empty() || is_label) {
            return Err(statement.value.fault(
                "the constructor is inside another expression or statement, which could change the algebra",
            ));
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

fn not_followed(statement: &Scanner) -> Error {
    statement.fault(format_args!(
        "`{}` could change the table, and toral runs no code; export the finished table instead",
        shown(statement.rest())
    ))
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

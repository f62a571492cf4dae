//! Finds a file's table: the argument of its constructor, or else its one list.

use super::keywords::EMPTY_TABLE;
use super::{Ring, Script};
use crate::base::error::{Error, Result};
use crate::formats::scanner::{Dialect, Scanner};
use crate::formats::{gap, magma, sage};

/// A table that is yet to be read, and what its constructor says.
pub struct Source<'a> {
    pub table: Scanner<'a>,
    /// Absent when there is no constructor.
    pub ring: Option<Ring>,
    pub dim: Option<usize>,
    pub names: Option<Vec<String>>,
    /// Other keys for the same vectors, which Sage's dictionary may use in place of the names.
    pub index_set: Option<Vec<String>>,
    /// Reads what follows the table in its statement.
    pub close: fn(&mut Scanner) -> Result<()>,
}

impl<'a> Source<'a> {
    pub fn bare(table: Scanner<'a>) -> Self {
        Self {
            table,
            ring: None,
            dim: None,
            names: None,
            index_set: None,
            close: |scanner| scanner.finish(),
        }
    }

    pub fn of(script: &Script<'a>) -> Result<Self> {
        let Some(constructor) = &script.constructor else {
            return only_table(script).map(Self::bare);
        };
        let mut arguments = constructor.value;
        arguments.word();
        match (arguments.advance(), script.dialect()) {
            (Some(b'<'), _) => magma::constructor(script, arguments),
            (_, Dialect::Sage) => sage::constructor(script, constructor, arguments),
            _ => gap::constructor(script, arguments),
        }
    }
}

fn only_table<'a>(script: &Script<'a>) -> Result<Scanner<'a>> {
    let returned =
        script.lists.iter().find(|list| list.returns).map(|list| list.value).or(script.returned);
    let lists: Vec<Scanner> = script.lists.iter().map(|list| list.value).collect();
    let nested: Vec<Scanner> = lists.iter().copied().filter(|&list| is_nested(list)).collect();
    let table = match (returned, if nested.is_empty() { &lists[..] } else { &nested[..] }) {
        (Some(table), _) | (None, &[table]) => table,
        (None, []) => return Err(no_list(script)),
        (None, [first, second, ..]) => {
            return Err(second.fault(format_args!(
                "this is a second table, after that of line {}; keep one, or name it in a constructor",
                first.line()
            )));
        }
    };
    refuse_json(table)?;
    script.require_last(&table, "the end of the file, or a constructor that toral knows")?;
    Ok(table)
}

/// Whether a list could be a table, unlike a list of names or a single vector.
fn is_nested(mut list: Scanner) -> bool {
    list.eat_call(EMPTY_TABLE) || !list.eat(b'[') || matches!(list.peek(), Some(b'[' | b'<' | b'('))
}

pub fn no_list(script: &Script) -> Error {
    script.start.expected("a JSON object, a GAP list or a Magma sequence, or a Sage dictionary")
}

pub fn refuse_json(mut list: Scanner) -> Result<()> {
    if list.eat_all(b"{\"") {
        return Err(list.fault("a JSON file must begin with its `{`; remove what stands before it"));
    }
    Ok(())
}

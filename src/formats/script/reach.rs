//! What a statement that is not understood could change.
//!
//! A statement is understood if it only calls functions that are known to change nothing, and at most
//! assigns a plain name. Any other casts doubt on the values in its reach, and reading one of those
//! is an error.

use super::statement::Statement;
use super::survey::Contents;
use crate::formats::scanner::Dialect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Nothing,
    /// Any list that exists, since one may be part of another or have two names.
    Lists,
    /// The value of any name.
    Everything,
}

impl Reach {
    /// `has_code` says whether the file has loaded or defined functions that toral does not know.
    pub fn of(statement: &Statement, contents: &Contents, has_code: bool) -> Self {
        let Contents { has_unknown_call, uses, .. } = *contents;
        let dialect = statement.value.dialect;
        // Its value is dropped, so it may be there for its effect.
        let is_procedure = statement.target.is_none() && has_unknown_call;
        let mut start = statement.value;
        // Such as `%runfile more.sage` and `from more import *`.
        let may_set_names = dialect == Dialect::Sage && (start.eat(b'%') || start.eat_word("from"));
        match dialect {
            _ if contents.is_reflective || may_set_names => Self::Everything,
            // Magma copies values, and changes an argument only if it is marked with `~`.
            Dialect::Magma => Self::Nothing,
            // A string may name a variable or a file.
            _ if has_unknown_call && (has_code || uses.text) => Self::Everything,
            Dialect::Sage if is_procedure => Self::Everything,
            _ if is_procedure => Self::Lists,
            _ if uses.list && (has_unknown_call || !contents.changed.is_empty()) => Self::Lists,
            _ => Self::Nothing,
        }
    }
}

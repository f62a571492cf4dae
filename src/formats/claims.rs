//! What an answer file says beside its vectors.

use super::matrices::MatrixList;
use super::read::{is_json, vectors};
use super::scanner::Scanner;
use super::script::Script;
use super::{Coordinates, json, script};
use crate::base::error::{Error, Result};
use crate::math::field::{Elem, Field};
use crate::math::linalg::Matrix;
use crate::math::roots::MAX_DIM;

pub const ISOMORPHIC_TO: &str = "isomorphic_to";
pub const ISOMORPHIC_TO_MORE: &str = "isomorphic_to_more";
pub const CARTAN_MATRIX: &str = "cartan_matrix";
pub const ROOTS: &str = "roots";
pub const WEIGHTS: &str = "weights";
pub const MATRICES: &str = "matrices";
pub const TYPE: &str = "type";

/// A weight, and the vectors that are said to have it.
pub type StatedSpace = (Vec<Elem>, Matrix);
/// Reads a field element in the file's own notation.
pub(super) type Entry<'e, 'a> = &'e mut dyn FnMut(&mut Scanner<'a>) -> Result<Elem>;

pub enum AnswerFile<'a> {
    Json(json::Object<'a>),
    Script(Box<Script<'a>>),
}

impl<'a> AnswerFile<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        Ok(match is_json(text) {
            true => Self::Json(json::Object::parse(text)?),
            false => Self::Script(Script::parse(text)?.into()),
        })
    }

    /// Where the value of `key` starts, if the file has one.
    pub fn claim(&self, key: &str) -> Result<Option<Claim<'_, 'a>>> {
        let value = match self {
            Self::Json(object) => object.has(key).then(|| object.scanner(key)).transpose()?,
            Self::Script(script) => script::stated_value(script, key)?,
        };
        Ok(value.map(|value| Claim { file: self, value }))
    }
}

pub struct Claim<'f, 'a> {
    file: &'f AnswerFile<'a>,
    value: Scanner<'a>,
}

/// A list of at most [`MAX_DIM`] items.
pub(super) fn list<'a, T>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    script::open_list(scanner)?;
    scanner.list(b']', |scanner| {
        if items.len() == MAX_DIM {
            return Err(scanner.fault(format_args!("a list has more than {MAX_DIM} items")));
        }
        item(scanner).map(|item| items.push(item))
    })?;
    Ok(items)
}

pub(super) fn flag(scanner: &mut Scanner) -> Result<bool> {
    match scanner.eat_word("true") {
        is_true if is_true || scanner.eat_word("false") => Ok(is_true),
        _ => Err(scanner.expected("true or false")),
    }
}

impl<'a> Claim<'_, 'a> {
    /// Nothing may follow the value that makes something else of it.
    pub(super) fn whole<T>(&self, read: impl FnOnce(&mut Scanner<'a>) -> Result<T>) -> Result<T> {
        let mut scanner = self.value;
        let value = read(&mut scanner)?;
        match scanner.peek() {
            None | Some(b',' | b')' | b'}') => Ok(value),
            Some(_) => Err(scanner.expected("the end of the value")),
        }
    }

    pub fn flag(&self) -> Result<bool> {
        self.whole(flag)
    }

    pub fn text(&self) -> Result<String> {
        self.whole(|scanner| Ok(String::from_utf8_lossy(scanner.string()?).into()))
    }

    pub fn integer(&self) -> Result<i128> {
        self.whole(json::integer)
    }

    pub fn names(&self) -> Result<Vec<String>> {
        let name = |scanner: &mut Scanner| Ok(String::from_utf8_lossy(scanner.string()?).into());
        self.whole(|scanner| list(scanner, name))
    }

    pub fn integer_rows(&self) -> Result<Vec<Vec<i64>>> {
        let integer = |scanner: &mut Scanner| {
            i64::try_from(json::integer(scanner)?).map_err(|cause| scanner.fault(cause))
        };
        self.whole(|scanner| list(scanner, |row| list(row, integer)))
    }

    pub fn weight_spaces(&self, algebra: &Coordinates, dim: usize) -> Result<Vec<StatedSpace>> {
        self.with_entries(algebra, &|scanner, entry| {
            list(scanner, |space| weight_space(space, algebra.field(), dim, entry))
        })
    }

    pub fn matrices(&self, algebra: &Coordinates) -> Result<Vec<Matrix>> {
        self.with_entries(algebra, &|scanner, entry| {
            Ok(MatrixList::new(algebra.field()).read_plain(scanner, entry)?.matrices)
        })
    }

    /// Reads the value, given a reader of the file's elements.
    pub(super) fn with_entries<T>(
        &self,
        algebra: &Coordinates,
        read: &dyn Fn(&mut Scanner<'a>, Entry<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        let mut read = |entry: Entry<'_, 'a>| self.whole(|scanner| read(scanner, entry));
        match self.file {
            AnswerFile::Json(object) => json::with_entries(object, algebra, &mut read),
            AnswerFile::Script(script) => script::with_entries(script, algebra, &mut read),
        }
    }
}

/// Reads `{"weight": w, "basis": b}`, `rec(weight := w, basis := b)` or `<w, b>`.
fn weight_space<'a>(
    scanner: &mut Scanner<'a>,
    field: Field,
    dim: usize,
    entry: Entry<'_, 'a>,
) -> Result<StatedSpace> {
    if scanner.eat(b'<') {
        let weight = list(scanner, &mut *entry)?;
        scanner.expect(b',')?;
        let basis = vectors(scanner, field, dim, entry)?;
        return scanner.expect(b'>').map(|()| (weight, basis));
    }
    let close = if scanner.eat_call("rec") { b')' } else { scanner.expect(b'{').map(|()| b'}')? };
    let (mut weight, mut basis) = (None, None);
    scanner.list(close, |scanner| {
        let start = *scanner;
        let key = if scanner.at_string() { scanner.string()?.into() } else { scanner.word() };
        scanner.expect(b':')?;
        scanner.eat(b'=');
        match &key.to_ascii_lowercase()[..] {
            b"weight" if weight.is_none() => weight = Some(list(scanner, &mut *entry)?),
            b"basis" if basis.is_none() => basis = Some(vectors(scanner, field, dim, &mut *entry)?),
            _ => return Err(start.expected("one `weight` and one `basis`")),
        }
        Ok(())
    })?;
    weight.zip(basis).ok_or_else(|| Error::new("a weight space needs a `weight` and a `basis`"))
}

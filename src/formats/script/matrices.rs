//! Matrices in GAP and Magma: lists of rows, `Matrix(F, 2, 2, [...])`, and Magma's printed form.

use super::keywords::is_one_of;
use super::lists::open_list;
use super::source::no_list;
use super::{Scalars, Script};
use crate::base::error::Result;
use crate::formats::matrices::MatrixList;
use crate::formats::scanner::{Dialect, Scanner, starts_word};
use crate::math::field::Elem;

/// Calls that give the matrix that is their last argument.
const WRAPPERS: [&str; 4] = ["Matrix", "ImmutableMatrix", "LieObject", "NewMatrix"];

/// Magma's rings of matrices, to which a list of entries can be coerced.
pub const RINGS: [&str; 3] = ["MatrixAlgebra", "MatrixRing", "MatrixLieAlgebra"];

/// Where the matrices of a file are listed.
#[derive(Clone, Copy)]
pub enum Listing<'a> {
    List(Scanner<'a>),
    /// Those after the bar of Magma's `MatrixLieAlgebra<F, n | ...>` or `sub<M | ...>`.
    AfterBar(Scanner<'a>),
    /// The last argument of GAP's `LieAlgebra(F, ...)`.
    Argument(Scanner<'a>),
}

impl<'a> Listing<'a> {
    /// The generators in the last call that makes an algebra, or else the last list.
    pub fn of(script: &Script<'a>) -> Result<Self> {
        let mut call = None;
        let makers = ["LieAlgebra", "MatrixLieAlgebra", "Subalgebra", "sub"];
        after_each(script, &makers, &mut |scanner| call = Self::in_call(scanner).or(call))?;
        if let Some(call) = call {
            return Ok(call);
        }
        let list = script
            .returned
            .or(script.lists.last().map(|list| list.value))
            .ok_or_else(|| no_list(script))?;
        script
            .require_last(&list, "the end of the file, after the list of matrices")
            .map(|()| Self::List(list))
    }

    pub fn in_call(mut scanner: Scanner<'a>) -> Option<Self> {
        if scanner.eat(b'<') {
            while !matches!(scanner.advance()?, b'|' | b';') {}
            return Some(Self::AfterBar(scanner));
        }
        let is_past_first = scanner.eat(b'(') && scanner.skip_item().is_ok() && scanner.eat(b',');
        (is_past_first && !scanner.at_digit()).then_some(Self::Argument(scanner))
    }

    pub fn start(self) -> Scanner<'a> {
        let (Self::List(start) | Self::AfterBar(start) | Self::Argument(start)) = self;
        start
    }

    pub fn read(self, scalars: &mut Scalars<'_, 'a>) -> Result<MatrixList> {
        let mut reader =
            Reader { list: MatrixList::new(scalars.field), scalars, stated_sizes: None };
        let mut scanner = self.start();
        match self {
            Self::List(_) => reader.matrices(&mut scanner).and_then(|()| scanner.finish())?,
            Self::Argument(_) => {
                reader.matrices(&mut scanner)?;
                if !scanner.eat(b',') {
                    scanner.expect(b')')?;
                }
            }
            Self::AfterBar(_) if reader.is_list_of_matrices(scanner)? => {
                reader.matrices(&mut scanner).and_then(|()| scanner.expect(b'>'))?;
            }
            Self::AfterBar(_) => scanner.list(b'>', |scanner| reader.matrix(scanner))?,
        }
        let size = reader.list.matrices.first().map(|first| first.rows() as i128);
        match (size, &ring_sizes(reader.scalars.script)?[..]) {
            (Some(size), all @ [stated, ..]) if !all.contains(&size) => Err(self.start().fault(
                format_args!("the matrices have size {size}, but their ring has size {stated}"),
            )),
            _ => Ok(reader.list),
        }
    }
}

/// Visits the place after each of these words, outside strings.
fn after_each<'a>(
    script: &Script<'a>,
    words: &[&str],
    visit: &mut dyn FnMut(Scanner<'a>),
) -> Result<()> {
    let mut scanner = script.start;
    while let Some(byte) = scanner.peek() {
        if scanner.at_string() {
            scanner.string()?;
        } else if !starts_word(byte) {
            scanner.advance();
        } else if is_one_of(&scanner.word(), words) {
            visit(scanner);
        }
    }
    Ok(())
}

/// The sizes that the file's rings of matrices state.
fn ring_sizes(script: &Script) -> Result<Vec<i128>> {
    let mut sizes = Vec::new();
    after_each(script, &RINGS, &mut |mut call| {
        call.advance();
        if call.skip_item().is_ok() && call.eat(b',') {
            sizes.extend(script.integer(&mut call).ok());
        }
    })?;
    Ok(sizes)
}

struct Reader<'r, 's, 'a> {
    scalars: &'r mut Scalars<'s, 'a>,
    list: MatrixList,
    /// Inside `Matrix( )`, the numbers before its last argument.
    stated_sizes: Option<Vec<i128>>,
}

impl<'a> Reader<'_, '_, 'a> {
    /// Whether the first item of a list is a matrix, and no row or entry.
    fn is_list_of_matrices(&self, scanner: Scanner<'a>) -> Result<bool> {
        let names = &self.scalars.script.names;
        let mut scanner = names.resolve(scanner)?;
        if open_list(&mut scanner).is_err() {
            return Ok(false);
        }
        let mut item = names.resolve(scanner)?;
        let (mut coerced, mut called) = (item, item);
        let is_coerced = !coerced.word().is_empty() && coerced.eat_all(b"![");
        Ok(is_coerced || is_one_of(&called.word(), &WRAPPERS) || item.eat_all(b"[["))
    }

    /// Reads what comes next, or what it stands for, and then any `* c` that scales its matrices.
    fn scaled(
        &mut self,
        scanner: &mut Scanner<'a>,
        read: fn(&mut Self, &mut Scanner<'a>) -> Result<()>,
    ) -> Result<()> {
        let (script, first) = (self.scalars.script, self.list.matrices.len());
        skip_ring(scanner, b'!');
        match script.names.eat_name(scanner)? {
            Some(_) if scanner.eat(b'!') => self.scaled(scanner, read)?,
            Some(binding) => script.names.enter(binding, |inner| self.scaled(inner, read))?,
            None => read(self, scanner)?,
        }
        while scanner.eat(b'*') {
            let scale: Elem = script.factor(self.scalars, scanner)?.value;
            self.list.matrices[first..].iter_mut().for_each(|own| *own = own.scaled(scale));
        }
        Ok(())
    }

    fn matrices(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        self.scaled(scanner, |reader, scanner| {
            open_list(scanner)?;
            skip_ring(scanner, b'|');
            scanner.list(b']', |scanner| reader.matrix(scanner))
        })
    }

    fn matrix(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        self.scaled(scanner, |reader, scanner| {
            if WRAPPERS.iter().any(|name| scanner.eat_call(name)) {
                let (mut next, mut sizes) = (*scanner, Vec::new());
                while next.skip_item().is_ok() && next.eat(b',') {
                    sizes.extend(reader.scalars.script.integer(scanner).ok());
                    *scanner = next;
                }
                reader.stated_sizes = Some(sizes);
                let names = &reader.scalars.script.names;
                return names
                    .nested(&{ *scanner }, || reader.matrix(scanner))
                    .and_then(|()| scanner.expect(b')'));
            }
            if is_printed(*scanner) {
                reader.printed(scanner)?;
            } else {
                reader.rows(scanner)?;
            }
            reader.list.end_matrix(scanner)
        })
    }

    /// A list of rows, or of all the entries.
    fn rows(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        let names = &self.scalars.script.names;
        open_list(scanner)?;
        let has_rows = names.resolve(*scanner)?.peek() == Some(b'[');
        let sizes = self.stated_sizes.take();
        if !has_rows {
            return self.entries(scanner, sizes);
        }
        scanner.list(b']', |scanner| {
            names.follow(scanner, &mut |scanner| {
                open_list(scanner)?;
                scanner
                    .list(b']', |scanner| self.list.push(self.scalars.read(scanner)?, scanner))?;
                self.list.end_row(scanner)
            })
        })
    }

    /// Only Magma lists the entries without their rows. Elsewhere this is a row of a single matrix.
    fn entries(&mut self, scanner: &mut Scanner<'a>, sizes: Option<Vec<i128>>) -> Result<()> {
        if sizes.is_none() && scanner.dialect != Dialect::Magma {
            return Err(scanner.expected("a row of a matrix, inside a list of matrices"));
        }
        let mut count = 0;
        scanner.list(b']', |scanner| {
            count += 1;
            self.list.push(self.scalars.read(scanner)?, scanner)
        })?;
        match sizes.into_iter().flatten().find(|size| size.checked_pow(2) != Some(count)) {
            Some(size) => {
                Err(scanner
                    .fault(format_args!("{count} entries make no square matrix of size {size}")))
            }
            None => Ok(()),
        }
    }

    fn printed(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        while scanner.eat(b'[') {
            while !scanner.eat(b']') {
                self.list.push(self.scalars.read_spaced(scanner)?, scanner)?;
            }
            self.list.end_row(scanner)?;
        }
        Ok(())
    }
}

/// Skips `MatrixAlgebra(F, n)` and a mark, if both come next.
fn skip_ring(scanner: &mut Scanner, mark: u8) {
    let mut ahead = *scanner;
    let is_ring = RINGS.iter().any(|name| ahead.eat_call(name));
    if is_ring && ahead.list(b')', Scanner::skip_item).is_ok() && ahead.eat(mark) {
        *scanner = ahead;
    }
}

/// Whether rows such as `[0 1] [0 0]` follow each other with no comma.
fn is_printed(mut scanner: Scanner) -> bool {
    scanner.eat(b'[') && scanner.skip_item().is_ok() && scanner.eat_all(b"][")
}

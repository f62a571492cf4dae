//! The names that a file assigns. A value is read only when something needs it.

use std::cell::Cell;
use std::collections::HashMap;

use super::DEEPEST_NESTING;
use super::reach::Reach;
use super::statement::{Name, Statement};
use crate::base::error::{Error, Result};
use crate::formats::scanner::{Scanner, shown};

const MOST_BINDINGS: usize = 100_000;
/// The text that names stand for may total this many times the file, and `FREE_BYTES` more.
/// That keeps reading linear when names are defined through each other.
const EXPANSION: usize = 16;
const FREE_BYTES: usize = 16 << 20;
/// What looking up a name counts for, in bytes.
const LOOKUP_BYTES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// The only generator of the value, as `w` in `F<w> := GF(9)`.
    Generator,
    /// The statement changes the name in a way that is not followed.
    Unknown,
}

/// What a value may be, or may contain.
#[derive(Clone, Copy, Default)]
pub struct Holds {
    /// Something that can be changed in place.
    pub list: bool,
    pub text: bool,
    pub field: bool,
}

impl Holds {
    /// A name that the file does not set holds nothing of the file's, unless a prompt sets it.
    pub fn of_unset(is_set_by_prompt: bool) -> Self {
        Self { list: is_set_by_prompt, text: is_set_by_prompt, field: false }
    }
}

#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub value: Scanner<'a>,
    pub role: Role,
    pub holds: Holds,
}

pub struct Names<'a> {
    /// The bindings of each name, in the order of the file.
    bindings: HashMap<Name<'a>, Vec<Binding<'a>>>,
    count: usize,
    /// The statements that could change any name, and those that could change any list.
    reaching_all: Vec<Scanner<'a>>,
    reaching_lists: Vec<Scanner<'a>>,
    depth: Cell<usize>,
    budget: Cell<usize>,
}

fn first_between<'s, 'a>(
    statements: &'s [Scanner<'a>],
    after: &Scanner,
    place: usize,
) -> Option<&'s Scanner<'a>> {
    let later = statements.partition_point(|statement| statement.end() <= after.end());
    statements.get(later).filter(|statement| statement.end() <= place)
}

pub fn not_followed(statement: &Scanner) -> Error {
    statement.fault(format_args!(
        "`{}` could change the table, and toral runs no code; export the finished table instead",
        shown(statement.rest())
    ))
}

impl<'a> Names<'a> {
    pub fn new(file_size: usize) -> Self {
        Self {
            bindings: HashMap::new(),
            count: 0,
            reaching_all: Vec::new(),
            reaching_lists: Vec::new(),
            depth: Cell::new(0),
            budget: Cell::new(file_size.saturating_mul(EXPANSION).saturating_add(FREE_BYTES)),
        }
    }

    pub fn bind(&mut self, name: Name<'a>, binding: Binding<'a>) -> Result<()> {
        self.count += 1;
        if self.count > MOST_BINDINGS {
            return Err(binding
                .value
                .fault(format_args!("there are more than {MOST_BINDINGS} assignments")));
        }
        self.bindings.entry(name).or_default().push(binding);
        Ok(())
    }

    pub fn assign(&mut self, statement: &Statement<'a>, holds: Holds) -> Result<()> {
        let Some(target) = &statement.target else { return Ok(()) };
        let value = statement.value;
        let role = if target.generators.len() == 1 { Role::Generator } else { Role::Unknown };
        for name in &target.generators {
            self.bind(name.clone(), Binding { value, role, holds: Holds::default() })?;
        }
        self.bind(target.name.clone(), Binding { value, role: Role::Value, holds })
    }

    pub fn doubt(&mut self, statement: Scanner<'a>, reach: Reach) {
        match reach {
            Reach::Nothing => {}
            Reach::Lists => self.reaching_lists.push(statement),
            Reach::Everything => self.reaching_all.push(statement),
        }
    }

    /// What the name's latest value holds, if it has one.
    pub fn holds(&self, name: &[u8]) -> Option<Holds> {
        Some(self.bindings.get(name)?.last()?.holds)
    }

    /// Refuses a list if a statement between its end and `place` could have changed it.
    pub fn require_unchanged(&self, list: &Scanner, place: usize) -> Result<()> {
        let doubts = [&self.reaching_all, &self.reaching_lists];
        match doubts.into_iter().find_map(|statements| first_between(statements, list, place)) {
            Some(statement) => Err(not_followed(statement)),
            None => Ok(()),
        }
    }

    /// What `name` stands for at `place`, if anything.
    pub fn lookup(&self, name: &[u8], place: usize) -> Result<Option<Binding<'a>>> {
        let all = self.bindings.get(name).map_or(&[][..], Vec::as_slice);
        let Some(&binding) =
            all[..all.partition_point(|binding| binding.value.end() <= place)].last()
        else {
            return Ok(None);
        };
        let doubt = first_between(&self.reaching_all, &binding.value, place);
        if let Some(statement) = doubt.or((binding.role == Role::Unknown).then_some(&binding.value))
        {
            return Err(statement.fault(format_args!(
                "this statement may set `{}`, in a way that toral does not follow",
                shown(name)
            )));
        }
        if binding.holds.list {
            self.require_unchanged(&binding.value, place)?;
        }
        Ok(Some(binding))
    }

    /// Takes the next word if it is a name with a value, and returns that.
    pub fn eat_name(&self, scanner: &mut Scanner<'a>) -> Result<Option<Binding<'a>>> {
        let mut ahead = *scanner;
        let name = ahead.word();
        if name.is_empty() || matches!(ahead.peek(), Some(b'(' | b'<')) {
            return Ok(None);
        }
        let binding =
            self.lookup(&name, scanner.position())?.filter(|binding| binding.role == Role::Value);
        if binding.is_some() {
            *scanner = ahead;
        }
        Ok(binding)
    }

    /// Runs `read` one level deeper, within the limit of nesting.
    pub fn nested<T>(&self, at: &Scanner, read: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.depth.get() == DEEPEST_NESTING {
            return Err(at.fault(format_args!(
                "names and brackets are nested past the limit of {DEEPEST_NESTING}"
            )));
        }
        self.depth.set(self.depth.get() + 1);
        let result = read();
        self.depth.set(self.depth.get() - 1);
        result
    }

    fn spend(&self, at: &Scanner, bytes: usize) -> Result<()> {
        let Some(left) = self.budget.get().checked_sub(bytes) else {
            return Err(at.fault(format_args!(
                "the names stand for more text than the limit of {EXPANSION} times the file and {} MiB", FREE_BYTES >> 20
            )));
        };
        self.budget.set(left);
        Ok(())
    }

    /// Reads the whole value of a binding.
    pub fn enter<T>(
        &self,
        binding: Binding<'a>,
        read: impl FnOnce(&mut Scanner<'a>) -> Result<T>,
    ) -> Result<T> {
        let mut scanner = binding.value;
        self.spend(&scanner, scanner.rest().len() + LOOKUP_BYTES)?;
        self.nested(&binding.value, || {
            let value = read(&mut scanner)?;
            scanner.finish().map(|()| value)
        })
    }

    /// Reads what comes next, or what it stands for if it is a name.
    #[inline]
    pub fn follow<T>(
        &self,
        scanner: &mut Scanner<'a>,
        read: &mut impl FnMut(&mut Scanner<'a>) -> Result<T>,
    ) -> Result<T> {
        match self.eat_name(scanner)? {
            Some(binding) => self.enter(binding, |inner| self.follow(inner, read)),
            None => read(scanner),
        }
    }

    /// Where the text starts that `follow` would read.
    pub fn resolve(&self, mut scanner: Scanner<'a>) -> Result<Scanner<'a>> {
        self.spend(&scanner, LOOKUP_BYTES)?;
        match self.eat_name(&mut scanner)? {
            Some(binding) => self.nested(&scanner, || self.resolve(binding.value)),
            None => Ok(scanner),
        }
    }

    /// The assignment that made the very object which the name at `scanner` stands for.
    pub fn origin(&self, mut scanner: Scanner<'a>) -> Result<Option<Binding<'a>>> {
        self.spend(&scanner, LOOKUP_BYTES)?;
        let Some(binding) = self.eat_name(&mut scanner)? else { return Ok(None) };
        let mut value = binding.value;
        match !value.word().is_empty() && value.peek().is_none() {
            true => self.nested(&scanner, || self.origin(binding.value)),
            false => Ok(Some(binding)),
        }
    }
}

//! Sage's `LieAlgebra(F, dictionary, names=...)`.

use super::basis::{Basis, key, open_sequence};
use crate::base::error::Result;
use crate::formats::scanner::{Scanner, shown};
use crate::formats::script::{Script, Source, Statement};

/// `scanner` stands at the first argument.
pub fn constructor<'a>(
    script: &Script<'a>,
    statement: &Statement<'a>,
    mut scanner: Scanner<'a>,
) -> Result<Source<'a>> {
    let ring = script.ring(&mut scanner)?;
    let mut table = None;
    let (mut basis, mut index_set) = (Basis::default(), Basis::default());
    for name in statement.target.iter().flat_map(|target| &target.generators) {
        basis.declare(name, &scanner)?;
    }
    while scanner.eat(b',') && scanner.peek() != Some(b')') {
        let mut value = scanner;
        let keyword = Some(value.word()).filter(|_| value.eat(b'=')).unwrap_or_default();
        if !keyword.is_empty() {
            scanner = value;
        }
        let is_table = script.names.resolve(scanner)?.peek() == Some(b'{');
        match &*keyword {
            b"" if is_table && table.is_none() => {
                let start = scanner;
                scanner.skip_item()?;
                table = Some(start.up_to(&scanner));
            }
            b"" | b"names" if basis.names.is_empty() => names(script, &mut scanner, &mut basis)?,
            b"index_set" if index_set.names.is_empty() => {
                names(script, &mut scanner, &mut index_set)?
            }
            // These choose Sage's methods, and leave the table as it is.
            b"category" | b"nilpotent" | b"step" => scanner.skip_item()?,
            _ => {
                return Err(scanner.fault(format_args!(
                    "only one dictionary and one list of names can be read, not `{}`",
                    shown(if keyword.is_empty() { scanner.rest() } else { &keyword })
                )));
            }
        }
    }
    let table = table.ok_or_else(|| scanner.expected("a dictionary of structure coefficients"))?;
    scanner.expect(b')')?;
    scanner.finish()?;
    let [names, index_set] =
        [basis, index_set].map(|keys| Some(keys.names).filter(|keys| !keys.is_empty()));
    let names = names.or_else(|| index_set.clone());
    let dim = names.as_ref().map(Vec::len);
    if index_set.as_ref().is_some_and(|keys| Some(keys.len()) != dim) {
        return Err(scanner.fault("the names and the index set differ in number"));
    }
    Ok(Source { ring: Some(ring), dim, names, index_set, ..Source::bare(table) })
}

fn names<'a>(script: &Script<'a>, scanner: &mut Scanner<'a>, basis: &mut Basis) -> Result<()> {
    script.names.follow(scanner, &mut |scanner| {
        if !(scanner.eat_call("list") || scanner.eat_call("tuple")) {
            return listed_names(script, scanner, basis);
        }
        if scanner.at_string() {
            return Err(scanner.expected("a list or a range"));
        }
        listed_names(script, scanner, basis).and_then(|()| scanner.expect(b')'))
    })
}

/// Reads `'e,f,h'`, `['e', 'f', 'h']`, `('e', 'f', 'h')` or `range(3)`.
fn listed_names<'a>(
    script: &Script<'a>,
    scanner: &mut Scanner<'a>,
    basis: &mut Basis,
) -> Result<()> {
    if scanner.at_string() {
        let mut names = scanner.string()?.split(|&byte| byte == b',');
        names.try_for_each(|name| basis.declare(name.trim_ascii(), scanner))
    } else if scanner.eat_call("range") {
        let dim = script.dimension(scanner)?;
        scanner.expect(b')')?;
        (0..dim).try_for_each(|index| basis.declare(index.to_string().as_bytes(), scanner))
    } else {
        let close = open_sequence(scanner)?;
        scanner.list(close, |scanner| basis.declare(&key(scanner)?, scanner))
    }
}

//! Sage's `LieAlgebra(F, dictionary, names=...)`.

use super::basis::{Basis, key};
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
    let mut basis = Basis::default();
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
            b"" | b"names" | b"index_set" if basis.names.is_empty() => {
                script
                    .names
                    .follow(&mut scanner, &mut |scanner| names(script, scanner, &mut basis))?;
            }
            b"category" => scanner.skip_item()?,
            _ => {
                return Err(scanner.fault(format_args!(
                    "only one dictionary and one list of names can be read, not `{}`; export L.structure_coefficients()",
                    shown(if keyword.is_empty() { scanner.rest() } else { &keyword })
                )));
            }
        }
    }
    let table = table.ok_or_else(|| scanner.expected("a dictionary of structure coefficients"))?;
    scanner.expect(b')')?;
    scanner.finish()?;
    let names = Some(basis.names).filter(|names| !names.is_empty());
    Ok(Source { ring: Some(ring), dim: names.as_ref().map(Vec::len), names, ..Source::bare(table) })
}

/// Reads `'e,f,h'`, `['e', 'f', 'h']`, `('e', 'f', 'h')` or `range(3)`.
fn names<'a>(script: &Script<'a>, scanner: &mut Scanner<'a>, basis: &mut Basis) -> Result<()> {
    if scanner.at_string() {
        let mut names = scanner.string()?.split(|&byte| byte == b',');
        names.try_for_each(|name| basis.declare(name.trim_ascii(), scanner))
    } else if scanner.eat_call("range") {
        let dim = script.dimension(scanner)?;
        scanner.expect(b')')?;
        (0..dim).try_for_each(|index| basis.declare(index.to_string().as_bytes(), scanner))
    } else {
        let close = if scanner.eat(b'(') { b')' } else { scanner.expect(b'[').map(|()| b']')? };
        scanner.list(close, |scanner| basis.declare(&key(scanner)?, scanner))
    }
}

//! GAP tables that are entered one product at a time, as `i, j, [ c, k, c, k, ... ]`.

use crate::base::error::Result;
use crate::formats::builder::check_dim;
use crate::formats::products::{Products, Terms};
use crate::formats::scanner::{Scanner, starts_word};
use crate::formats::script::{EMPTY_TABLE, Scalars, Script};
use crate::math::lie::Table;

/// Reads `[ [ i, j, [ c, k, ... ] ], ... ]`.
pub fn entries<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    dim: Option<usize>,
) -> Result<Table> {
    let mut products = Products::default();
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        scanner.expect(b'[')?;
        let at = *scanner;
        let (pair, terms) = entry(scalars, scanner)?;
        scanner.expect(b']')?;
        products.add(pair, &terms, at)
    })?;
    let dim = dim.map_or_else(|| products.largest_index(), Ok)?;
    products.table(scalars.field, dim, true)
}

/// Reads `EmptySCTable(...)`, and makes the calls of `SetEntrySCTable` on it.
pub fn edited_table<'a>(scalars: &mut Scalars<'_, 'a>, scanner: &mut Scanner<'a>) -> Result<Table> {
    let (script, field) = (scalars.script, scalars.field);
    let edits = edits_of(script, scanner)?;
    scanner.eat_call(EMPTY_TABLE);
    let dim = script.dimension(scanner)?;
    scanner.expect(b',')?;
    if !scalars.read(scanner)?.is_zero() {
        return Err(scanner.fault("the second argument of EmptySCTable must be the field's zero"));
    }
    let sign = if scanner.eat(b',') { Some(field.integer(symmetry(scanner)?)) } else { None };
    scanner.expect(b')')?;
    let mut products = Products::default();
    for mut edit in edits {
        let at = edit;
        let ([i, j], terms) = entry(scalars, &mut edit)?;
        edit.expect(b')')?;
        edit.finish()?;
        if let Some(sign) = sign {
            products.set(
                [j, i],
                &terms.iter().map(|(&k, &c)| (k, field.mul(sign, c))).collect(),
                at,
            );
        }
        products.set([i, j], &terms, at);
    }
    products.table(field, dim, false)
}

fn symmetry(scanner: &mut Scanner) -> Result<i64> {
    let start = *scanner;
    match &scanner.string()?.to_ascii_lowercase()[..] {
        b"antisymmetric" => Ok(-1),
        b"symmetric" => Ok(1),
        _ => Err(start.expected("\"antisymmetric\"")),
    }
}

/// Only a table that starts empty is followed through changes.
pub fn refuse_edits<'a>(script: &Script<'a>, table: &mut Scanner<'a>) -> Result<()> {
    match edits_of(script, table)?.first() {
        Some(edit) => {
            Err(edit.fault("SetEntrySCTable is followed only on a table that EmptySCTable made"))
        }
        None => Ok(()),
    }
}

/// The further arguments of each `SetEntrySCTable` whose first is this table.
fn edits_of<'a>(script: &Script<'a>, table: &mut Scanner<'a>) -> Result<Vec<Scanner<'a>>> {
    table.peek();
    let mut edits = Vec::new();
    for mut edit in script.edits.iter().copied() {
        let unknown = || edit.fault("toral cannot tell which table this SetEntrySCTable changes");
        let mut edited = script.names.origin(edit)?.ok_or_else(unknown)?.value;
        if edited.position() == table.position() {
            edit.word();
            edit.expect(b',')?;
            edits.push(edit);
        } else if !is_whole_table(&mut edited) {
            return Err(unknown());
        }
    }
    Ok(edits)
}

/// Whether a value is a table of its own, which shares no part with another.
fn is_whole_table(value: &mut Scanner) -> bool {
    if value.eat_call(EMPTY_TABLE) {
        return true;
    }
    while let Some(byte) = value.peek() {
        if starts_word(byte) && !value.eat_z() {
            return false;
        }
        value.advance();
    }
    true
}

fn entry<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
) -> Result<([i128; 2], Terms)> {
    let script = scalars.script;
    let mut pair = [0; 2];
    for index in &mut pair {
        *index = script.integer(scanner)?;
        scanner.expect(b',')?;
    }
    let mut terms = Terms::new();
    script.names.follow(scanner, &mut |scanner| {
        scanner.expect(b'[')?;
        scanner.list(b']', |scanner| {
            let value = scalars.read(scanner)?;
            if !scanner.eat(b',') {
                return Err(scanner.expected("`,` and an index, as in [ c, k, c, k ]"));
            }
            let k = script.integer(scanner)?;
            check_dim(k.max(1)).map_err(|cause| scanner.fault(cause))?;
            match terms.insert(k, value) {
                Some(_) => Err(scanner.fault(format_args!("an entry has the index {k} twice"))),
                None => Ok(()),
            }
        })
    })?;
    Ok((pair, terms))
}

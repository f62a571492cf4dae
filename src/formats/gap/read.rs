//! GAP's constructor, and its printed `StructureConstantsTable`.
//!
//! Entry j of row i is `[ [ k, ... ], [ c, ... ] ]`. A symmetry flag and the zero follow the rows.

use crate::base::error::{Locate, Result};
use crate::base::sort::distinct;
use crate::formats::builder::{Builder, check_dim};
use crate::formats::scanner::Scanner;
use crate::formats::script::{Scalars, Script, Source, count_items};
use crate::math::field::Elem;
use crate::math::lie::Table;

/// The arguments of `LieAlgebraByStructureConstants(`.
pub fn constructor<'a>(script: &Script<'a>, mut scanner: Scanner<'a>) -> Result<Source<'a>> {
    let ring = script.ring(&mut scanner)?;
    scanner.expect(b',')?;
    Ok(Source { ring: Some(ring), close, ..Source::bare(scanner) })
}

/// Names for printing the basis may follow the table.
fn close(scanner: &mut Scanner) -> Result<()> {
    while scanner.eat(b',') {
        scanner.skip_item()?;
    }
    scanner.expect(b')')?;
    scanner.finish()
}

pub fn table<'a>(scalars: &mut Scalars<'_, 'a>, scanner: &mut Scanner<'a>) -> Result<Table> {
    let (script, start) = (scalars.script, *scanner);
    scanner.expect(b'[')?;
    let dim =
        check_dim(count_items(script, *scanner)? as i128).map_err(|cause| start.fault(cause))?;
    let mut builder = Builder::new(scalars.field, dim);
    let mut indices: Vec<i128> = Vec::new();
    for i in 1..=dim as i128 {
        if !scanner.eat(b'[') {
            return Err(scanner.expected(format_args!("row {i} of {dim}")));
        }
        let mut j = 0;
        scanner.list(b']', |scanner| {
            j += 1;
            script.names.follow(scanner, &mut |scanner| {
                scanner.expect(b'[')?;
                read_indices(script, scanner, dim, &mut indices)?;
                read_coefficients(scalars, scanner, &indices, |k, value| {
                    builder.add([i, j, k], value).at(format_args!("entry [{i}][{j}]"))
                })?;
                scanner.expect(b']')
            })
        })?;
        if j != dim as i128 {
            return Err(scanner.fault(format_args!("row {i} has {j} entries, but row 1 has {dim}")));
        }
        scanner.eat(b',');
    }
    if scanner.peek() == Some(b'[') {
        return Err(scanner.fault(format_args!("there are more than {dim} rows of {dim} entries")));
    }
    scanner.list(b']', |scanner| scalars.read(scanner).map(drop))?;
    builder.require_both_orders().map_err(|cause| start.fault(cause))?;
    Ok(builder.finish())
}

/// Reads `[ k, ... ]`, which may be a range: `[ 1 .. 3 ]`, or with a step `[ 1, 3 .. 7 ]`.
fn read_indices<'a>(
    script: &Script<'a>,
    scanner: &mut Scanner<'a>,
    dim: usize,
    indices: &mut Vec<i128>,
) -> Result<()> {
    indices.clear();
    scanner.expect(b'[')?;
    scanner.list(b']', |scanner| {
        indices.push(script.integer(scanner)?);
        if scanner.eat_all(b"..") {
            let last = script.integer(scanner)?;
            let (first, step) = match indices[..] {
                [first] => (first, 1),
                [first, second] if (last - first).checked_rem(second - first) == Some(0) => {
                    (first, second - first)
                }
                _ => return Err(scanner.fault("a range needs a step that leads to its last entry")),
            };
            indices.clear();
            indices.extend(
                (0..=(last - first) / step).take(dim + 1).map(|steps| first + steps * step),
            );
        }
        if indices.len() > dim {
            return Err(scanner.fault(format_args!("an entry has more than {dim} indices")));
        }
        Ok(())
    })?;
    if !indices.is_sorted_by(|a, b| a < b) && distinct(indices.iter()).len() < indices.len() {
        return Err(scanner.fault("an entry has an index twice"));
    }
    Ok(())
}

/// Reads `, [ c, ... ]`.
fn read_coefficients<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    indices: &[i128],
    mut take: impl FnMut(i128, Elem) -> Result<()>,
) -> Result<()> {
    const UNEQUAL: &str = "an entry has different numbers of indices and coefficients";
    b",[".iter().try_for_each(|&byte| scanner.expect(byte))?;
    let mut waiting = indices.iter();
    scanner.list(b']', |scanner| {
        let value = scalars.read(scanner)?;
        let &k = waiting.next().ok_or_else(|| scanner.fault(UNEQUAL))?;
        take(k, value).map_err(|cause| scanner.fault(cause))
    })?;
    if waiting.next().is_some() { Err(scanner.fault(UNEQUAL)) } else { Ok(()) }
}

//! GAP's printed `StructureConstantsTable`.
//!
//! Entry j of row i is `[ [ k, ... ], [ c, ... ] ]`. A symmetry flag and the zero follow the rows.

use crate::error::{Locate, Result, bail};
use crate::field::{Elem, Field};
use crate::formats::builder::{Builder, check_dim};
use crate::formats::coordinates::Coordinates;
use crate::formats::elements::{Elements, PROMPT_FORM, field_arguments, field_named};
use crate::formats::scanner::Scanner;
use crate::lie::Table;

/// Reads the table at `start` over `wanted`, or else over the smallest field that holds it.
pub fn table(start: &Scanner, wanted: Option<Field>) -> Result<Table> {
    let dim = first_row_length(start.clone())?;
    let mut field = wanted.map_or_else(|| first_named_field(start.clone()), Ok)?;
    // The first entries rarely fail to show the whole field. When they do, reading starts again.
    let (table, needed) = loop {
        let mut elements = Elements::new(field);
        match (
            read(start.clone(), dim, field, &mut elements, wanted == Some(field)),
            elements.misfit,
        ) {
            (Err(_), Some(other)) if other.characteristic() == field.characteristic() => {
                field = Field::new(
                    field.characteristic(),
                    least_multiple(field.degree(), other.degree()),
                )
                .at(format_args!("no supported field holds both {field} and {other}"))?;
            }
            (result, _) => break result?,
        }
    };
    let smallest = Field::new(field.characteristic(), needed)?;
    let target = wanted.unwrap_or(smallest);
    if target == field {
        return Ok(table);
    }
    let (from, to) =
        (Coordinates::new(smallest, None, field)?, Coordinates::new(smallest, None, target)?);
    let mut builder = Builder::new(target, dim);
    table.try_for_each_constant(|place, value| {
        builder.add(place.map(|index| index as i128 + 1), to.element(from.code(value).into())?)
    })?;
    Ok(builder.finish())
}

fn least_multiple(a: usize, b: usize) -> usize {
    (1..=b).map(|times| a * times).find(|multiple| multiple.is_multiple_of(b)).unwrap_or(a * b)
}

fn first_row_length(mut scanner: Scanner) -> Result<usize> {
    let (mut depth, mut entries) = (0, 0);
    loop {
        match scanner.advance() {
            Some(b'[') if depth == 4 => {
                return Err(scanner.fault("lists are nested past the limit of 4"));
            }
            Some(b'[') => (depth, entries) = (depth + 1, entries + u128::from(depth == 2)),
            Some(b']') if depth <= 2 && entries == 0 => {
                return Err(scanner.fault("expected a table of structure constants, with rows of [ [ k, ... ], [ c, ... ] ]"));
            }
            Some(b']') if depth <= 2 => return check_dim(entries),
            Some(b']') => depth -= 1,
            Some(_) => {}
            None => return Err(scanner.expected("`]`")),
        }
    }
}

fn first_named_field(mut scanner: Scanner) -> Result<Field> {
    while !scanner.eat_z() {
        match scanner.advance() {
            Some(b'z') => return Err(scanner.fault(PROMPT_FORM)),
            Some(_) => {}
            None => bail!("the entries are integers and name no field; give one with --field"),
        }
    }
    let written = field_arguments(&mut scanner)?;
    field_named(&scanner, written)
}

/// The table, and the degree of the smallest field that holds it unless the field is `fixed`.
fn read(
    mut scanner: Scanner,
    dim: usize,
    field: Field,
    elements: &mut Elements,
    fixed: bool,
) -> Result<(Table, usize)> {
    let mut builder = Builder::new(field, dim);
    let mut needed = if fixed { field.degree() } else { 1 };
    let lies_in =
        |a: Elem, degree: usize| field.pow(a, field.characteristic().pow(degree as u32)) == a;
    let mut indices: Vec<u64> = Vec::new();
    scanner.expect(b'[')?;
    for i in 1..=dim {
        if !scanner.eat(b'[') {
            return Err(scanner.expected(format_args!("row {i} of {dim}")));
        }
        let mut j = 0;
        scanner.list(b']', |scanner| {
            j += 1;
            product(scanner, elements, &mut indices, dim, |k, value| {
                needed = next_degree(needed, field.degree(), |degree| lies_in(value, degree));
                builder.add([i as i128, j, k.into()], value).at(format_args!("entry [{i}][{j}]"))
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
    scanner.list(b']', |scanner| elements.read(scanner).map(drop))?;
    scanner.finish()?;
    builder.require_both_orders()?;
    Ok((builder.finish(), needed))
}

/// The least multiple of `degree` that divides `whole` and `fits`.
fn next_degree(degree: usize, whole: usize, fits: impl Fn(usize) -> bool) -> usize {
    (degree..whole).step_by(degree).find(|&d| whole.is_multiple_of(d) && fits(d)).unwrap_or(whole)
}

/// Reads `[ [ k, ... ], [ c, ... ] ]`.
fn product(
    scanner: &mut Scanner,
    elements: &mut Elements,
    indices: &mut Vec<u64>,
    dim: usize,
    mut take: impl FnMut(u64, Elem) -> Result<()>,
) -> Result<()> {
    const UNEQUAL: &str = "an entry has different numbers of indices and coefficients";
    indices.clear();
    b"[[".iter().try_for_each(|&byte| scanner.expect(byte))?;
    scanner.list(b']', |scanner| {
        indices.push(scanner.number()?);
        // GAP prints a range as [ 1 .. 3 ].
        if scanner.eat(b'.') && scanner.eat(b'.') {
            indices.extend((indices[indices.len() - 1]..=scanner.number()?).skip(1).take(dim));
        }
        if indices.len() > dim {
            Err(scanner.fault(format_args!("an entry has more than {dim} indices")))
        } else {
            Ok(())
        }
    })?;
    b",[".iter().try_for_each(|&byte| scanner.expect(byte))?;
    let mut waiting = indices.iter();
    scanner.list(b']', |scanner| {
        let value = elements.read(scanner)?;
        let &k = waiting.next().ok_or_else(|| scanner.fault(UNEQUAL))?;
        take(k, value).map_err(|cause| scanner.fault(cause))
    })?;
    if waiting.next().is_some() { Err(scanner.fault(UNEQUAL)) } else { scanner.expect(b']') }
}

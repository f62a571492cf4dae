//! Magma's constructor, and its sparse sequences of `<i, j, k, c>`.

use crate::base::error::Result;
use crate::formats::builder::{Builder, check_dim};
use crate::formats::scanner::Scanner;
use crate::formats::script::{Scalars, Script, Source, open_list};
use crate::math::lie::Table;

/// The arguments of `LieAlgebra<`.
pub fn constructor<'a>(script: &Script<'a>, mut scanner: Scanner<'a>) -> Result<Source<'a>> {
    let ring = script.ring(&mut scanner)?;
    if !scanner.eat(b',') {
        return Err(scanner.expected("`, n |` and structure constants"));
    }
    let dim = script.dimension(&mut scanner)?;
    scanner.expect(b'|')?;
    Ok(Source { ring: Some(ring), dim: Some(dim), close, ..Source::bare(scanner) })
}

/// Options such as `: Rep := "Sparse"` may follow the table.
fn close(scanner: &mut Scanner) -> Result<()> {
    if scanner.eat(b':') {
        while scanner.peek().is_some_and(|byte| byte != b'>') {
            scanner.advance();
        }
    }
    scanner.expect(b'>')?;
    scanner.finish()
}

pub fn tuples<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    dim: Option<usize>,
) -> Result<Table> {
    let script = scalars.script;
    let dim = dim.map_or_else(|| largest_index(script, *scanner), Ok)?;
    let mut builder = Builder::new(scalars.field, dim);
    let is_bracketed = scanner.peek() == Some(b'[');
    if is_bracketed {
        open_list(scanner)?;
    }
    while scanner.eat(b'<') {
        let place = indices(script, scanner)?;
        let value = scalars.read(scanner)?;
        scanner.expect(b'>')?;
        builder.add(place, value).map_err(|cause| scanner.fault(cause))?;
        scanner.eat(b',');
    }
    if is_bracketed && !scanner.eat(b']') {
        return Err(scanner.expected("`<i, j, k, c>` or `]`"));
    }
    Ok(builder.finish())
}

fn indices<'a>(script: &Script<'a>, scanner: &mut Scanner<'a>) -> Result<[i128; 3]> {
    let mut place = [0; 3];
    for index in &mut place {
        *index = script.integer(scanner)?;
        scanner.expect(b',')?;
    }
    Ok(place)
}

fn largest_index<'a>(script: &Script<'a>, mut scanner: Scanner<'a>) -> Result<usize> {
    let mut largest = 0;
    while let Some(byte) = scanner.advance() {
        if byte == b'<' {
            let own = indices(script, &mut scanner)?.into_iter().fold(1, i128::max);
            largest = check_dim(own).map_err(|cause| scanner.fault(cause))?.max(largest);
        }
    }
    if largest == 0 {
        return Err(scanner.fault("an empty list does not say the dimension of its algebra"));
    }
    Ok(largest)
}

//! Sage's structure coefficients: `{('e', 'f'): {'h': 1}}`, or as it prints them, `{('e', 'f'): h}`.

use super::basis::{Basis, key};
use crate::base::error::Result;
use crate::formats::notation::with_names;
use crate::formats::products::{Products, Terms};
use crate::formats::scanner::{Scanner, shown};
use crate::formats::script::{Scalars, eat_signs};
use crate::math::field::Elem;
use crate::math::lie::Table;

/// The table and its names: those `declared`, or else in the order of their first appearance.
pub fn dictionary<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    declared: Option<&[String]>,
) -> Result<(Table, Vec<String>)> {
    let mut basis = declared.map(Basis::closed).unwrap_or_default();
    let mut products = Products::default();
    if scanner.eat_word("Finite") {
        scanner.eat_word("family");
    }
    scanner.expect(b'{')?;
    scanner.list(b'}', |scanner| {
        scanner.expect(b'(')?;
        let at = *scanner;
        let mut pair = [0; 2];
        for (number, mark) in pair.iter_mut().zip(*b",)") {
            *number = basis.number(&key(scanner)?, scanner)?;
            scanner.expect(mark)?;
        }
        scanner.expect(b':')?;
        let read = if scanner.peek() == Some(b'{') { coefficients } else { combination };
        products.add(pair, &read(scalars, scanner, &mut basis)?, at)
    })?;
    if basis.names.is_empty() {
        return Err(scanner.fault("an empty dictionary does not say the dimension of its algebra"));
    }
    let table = products.table(scalars.field, basis.names.len(), true);
    Ok((table.map_err(|cause| with_names(cause, Some(&basis.names)))?, basis.names))
}

/// Reads `{'h': 1, 'e': -2}`.
fn coefficients<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    basis: &mut Basis,
) -> Result<Terms> {
    let mut terms = Terms::new();
    scanner.expect(b'{')?;
    scanner.list(b'}', |scanner| {
        let name = key(scanner)?;
        scanner.expect(b':')?;
        match terms.insert(basis.number(&name, scanner)?, scalars.read(scanner)?) {
            Some(_) => {
                Err(scanner.fault(format_args!("a product has the name `{}` twice", shown(&name))))
            }
            None => Ok(()),
        }
    })?;
    Ok(terms)
}

/// Reads `h - (z2+1)*e`, `2*L[0]` or `0`.
fn combination<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    basis: &mut Basis,
) -> Result<Terms> {
    let field = scalars.field;
    let mut terms = Terms::new();
    let mut after_zero = *scanner;
    if after_zero.eat(b'0') && matches!(after_zero.peek(), Some(b',' | b'}')) {
        *scanner = after_zero;
        return Ok(terms);
    }
    loop {
        let is_negative = eat_signs(scanner);
        let value = scalars.read_multiplier(scanner, is_vector)?;
        let sum = terms.entry(vector(scalars, scanner, basis)?).or_insert(Elem::ZERO);
        *sum = if is_negative { field.sub(*sum, value) } else { field.add(*sum, value) };
        if !matches!(scanner.peek(), Some(b'+' | b'-')) {
            return Ok(terms);
        }
    }
}

/// The basis vector is the last factor of its term.
fn is_vector(mut scanner: Scanner) -> bool {
    !scanner.word().is_empty() && !matches!(scanner.peek(), Some(b'*' | b'/' | b'^' | b'(' | b'.'))
}

fn vector<'a>(
    scalars: &Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    basis: &mut Basis,
) -> Result<i128> {
    let start = *scanner;
    let word = scanner.word();
    if *word == *b"L" && scanner.eat(b'[') {
        let number = basis.number(&key(scanner)?, scanner)?;
        return scanner.expect(b']').map(|()| number);
    }
    if !basis.is_closed && scalars.script.names.lookup(&word, start.position())?.is_some() {
        return Err(start.expected("a basis vector at the end of the term"));
    }
    basis.number(&word, scanner)
}

//! Sage's structure coefficients: `{('e', 'f'): {'h': 1}}`, or as it prints them, `{('e', 'f'): h}`.

use super::basis::{Basis, key, open_sequence};
use crate::base::error::Result;
use crate::formats::notation::with_names;
use crate::formats::products::{Products, Terms};
use crate::formats::scanner::{Scanner, shown};
use crate::formats::script::{Scalars, Source, eat_signs};
use crate::math::field::Elem;
use crate::math::lie::Table;

/// The table and its names: those declared, or else in the order of their first appearance.
pub fn dictionary<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    source: &Source,
) -> Result<(Table, Vec<String>)> {
    let mut products = Products::default();
    if scanner.eat_word("Finite") {
        scanner.eat_word("family");
    }
    scanner.expect(b'{')?;
    let mut basis = declared_keys(source, *scanner).map(Basis::closed).unwrap_or_default();
    scanner.list(b'}', |scanner| {
        scanner.expect(b'(')?;
        let at = *scanner;
        let mut pair = [0; 2];
        for (number, mark) in pair.iter_mut().zip(*b",)") {
            *number = basis.number(&key(scanner)?, scanner)?;
            scanner.expect(mark)?;
        }
        scanner.expect(b':')?;
        let read = if has_coefficients(*scanner) { coefficients } else { combination };
        products.add(pair, &read(scalars, scanner, &mut basis)?, at)
    })?;
    if basis.names.is_empty() {
        return Err(scanner.fault("an empty dictionary does not say the dimension of its algebra"));
    }
    let names = source.names.clone().unwrap_or(basis.names);
    let table = products.table(scalars.field, names.len(), true);
    Ok((table.map_err(|cause| with_names(cause, Some(&names)))?, names))
}

/// As in Sage, the keys are the names if the first is one, and otherwise the index set.
fn declared_keys<'s>(source: &'s Source, mut entries: Scanner) -> Option<&'s [String]> {
    let names = source.names.as_deref()?;
    let first = entries.eat(b'(').then(|| key(&mut entries).ok()).flatten();
    let is_named = first.is_none_or(|first| names.iter().any(|name| name.as_bytes() == first));
    Some(source.index_set.as_deref().filter(|_| !is_named).unwrap_or(names))
}

/// Whether a dictionary or a list of pairs comes next, and not a term such as `((w + 1)*w)*h`.
fn has_coefficients(mut scanner: Scanner) -> bool {
    let is_pair = |mut rest: Scanner| rest.eat(b'(') && key(&mut rest).is_ok() && rest.eat(b',');
    match scanner.advance() {
        Some(b'(') => is_pair(scanner) || scanner.eat(b')'),
        opening => matches!(opening, Some(b'{' | b'[')),
    }
}

/// Reads `{'h': 1, 'e': -2}`, or `[('h', 1), ('e', -2)]` with either kind of brackets.
fn coefficients<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    basis: &mut Basis,
) -> Result<Terms> {
    let mut terms = Terms::new();
    let mut term = |scanner: &mut Scanner<'a>, mark: u8| {
        let name = key(scanner)?;
        scanner.expect(mark)?;
        match terms.insert(basis.number(&name, scanner)?, scalars.read(scanner)?) {
            Some(_) => {
                Err(scanner.fault(format_args!("a product has the name `{}` twice", shown(&name))))
            }
            None => Ok(()),
        }
    };
    if scanner.eat(b'{') {
        scanner.list(b'}', |scanner| term(scanner, b':'))?;
    } else {
        let close = open_sequence(scanner)?;
        scanner.list(close, |scanner| {
            let close = open_sequence(scanner)?;
            term(scanner, b',')?;
            scanner.expect(close)
        })?;
    }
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

//! Magma's sparse `<i, j, k, c>` sequences, and the statements that may precede a list.

use crate::error::{Result, bail};
use crate::field::Field;
use crate::formats::builder::{Builder, check_dim};
use crate::formats::coordinates::require_subfield;
use crate::formats::elements::{Elements, field_arguments, field_named};
use crate::formats::scanner::Scanner;
use crate::lie::Table;

/// What the text before the first list says: `F<w> := GF(9); L := LieAlgebra<F, 3 |`.
#[derive(Default)]
pub struct Preamble {
    pub field: Option<Field>,
    generator: Option<String>,
    dim: Option<u64>,
}

impl Preamble {
    /// Leaves the scanner at the first `[`, or at a tuple that no `[` precedes.
    pub fn read(scanner: &mut Scanner) -> Result<Self> {
        const MOST_TOKENS: usize = 200;
        let (mut start, mut preamble, mut last_number) = (scanner.clone(), Self::default(), None);
        for _ in 0..MOST_TOKENS {
            match scanner.peek() {
                None => break,
                Some(b'[') => return Ok(preamble),
                Some(b'<') if at_tuple(scanner.clone()) => return Ok(preamble),
                Some(b'{') => {
                    return Err(scanner.fault(
                        "a JSON file must begin with its `{`; remove what stands before it",
                    ));
                }
                Some(b'0'..=b'9') => last_number = Some(scanner.number()?),
                Some(b'|') => {
                    scanner.advance();
                    preamble.dim = last_number;
                    if scanner.peek() == Some(b'>') {
                        return Ok(preamble);
                    }
                }
                Some(_) => preamble.read_name(scanner)?,
            }
        }
        if start.peek().is_none() {
            bail!("the file is empty");
        }
        Err(start.expected("a JSON object, a GAP list or a Magma sequence"))
    }

    fn read_name(&mut self, scanner: &mut Scanner) -> Result<()> {
        let name = scanner.word().to_lowercase();
        let mut ahead = scanner.clone();
        if name.is_empty() {
            scanner.advance();
        } else if ["gf", "finitefield", "galoisfield"].contains(&name.as_str()) && scanner.eat(b'(')
        {
            let written = field_arguments(scanner)?;
            self.field = Some(field_named(scanner, written)?);
        } else if name == "ext" {
            return Err(scanner.fault("a field on its own polynomial can be read only from JSON"));
        } else if ahead.eat(b'<') {
            let generator = ahead.word();
            if !generator.is_empty() && ahead.eat(b'>') && self.field.is_none() {
                self.generator = Some(generator);
            }
        }
        Ok(())
    }

    /// Whether the list at the scanner is Magma's and not GAP's.
    pub fn leads_to_tuples(&self, mut scanner: Scanner) -> bool {
        scanner.eat(b'[');
        self.dim.is_some() || at_tuple(scanner)
    }

    /// A reader for the elements that follow, inside `field`.
    pub fn elements(&self, field: Field) -> Result<Elements> {
        let own = self.field.unwrap_or(field);
        require_subfield(own, field)?;
        Ok(Elements::new(field).with_magma_generator(own.degree(), self.generator.clone()))
    }
}

fn at_tuple(mut scanner: Scanner) -> bool {
    scanner.eat(b'<') && scanner.peek().is_some_and(|byte| byte.is_ascii_digit())
}

pub fn table(start: &Scanner, preamble: &Preamble, wanted: Option<Field>) -> Result<Table> {
    let Some(field) = wanted.or(preamble.field) else {
        bail!("a Magma sequence does not name its field; give it with --field");
    };
    let dim = check_dim(preamble.dim.map_or_else(|| largest_index(start.clone()), Ok)?.into())?;
    let (mut scanner, mut elements) = (start.clone(), preamble.elements(field)?);
    let mut builder = Builder::new(field, dim);
    let bracketed = scanner.eat(b'[');
    while scanner.eat(b'<') {
        let place = indices(&mut scanner)?;
        let value = elements.read(&mut scanner)?;
        scanner.expect(b'>')?;
        builder.add(place.map(i128::from), value).map_err(|cause| scanner.fault(cause))?;
        scanner.eat(b',');
    }
    if bracketed && !scanner.eat(b']') {
        return Err(scanner.expected("`<i, j, k, c>` or `]`"));
    }
    if preamble.dim.is_some() {
        // Options such as `: Rep := "Sparse"` may follow.
        if scanner.eat(b':') {
            while scanner.peek().is_some_and(|byte| byte != b'>') {
                scanner.advance();
            }
        }
        scanner.expect(b'>')?;
    }
    scanner.finish()?;
    Ok(builder.finish())
}

fn indices(scanner: &mut Scanner) -> Result<[u64; 3]> {
    let mut place = [0; 3];
    for index in &mut place {
        *index = scanner.number()?;
        scanner.expect(b',')?;
    }
    Ok(place)
}

fn largest_index(mut scanner: Scanner) -> Result<u64> {
    let mut largest = 1;
    while let Some(byte) = scanner.advance() {
        if byte == b'<' {
            largest = indices(&mut scanner)?.into_iter().fold(largest, u64::max);
            check_dim(largest.into()).map_err(|cause| scanner.fault(cause))?;
        }
    }
    Ok(largest)
}

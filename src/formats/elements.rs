//! Field elements as GAP and Magma print them: sums of terms such as `2*Z(3,20)^5` or `F.1^7`.

use super::coordinates::{require_subfield, subfield_generator};
use super::scanner::Scanner;
use crate::error::Result;
use crate::field::{Elem, Field, prime_power};

/// Powers of a generator below this are remembered.
const REMEMBERED: u64 = 1 << 16;

pub const PROMPT_FORM: &str = "this is GAP's prompt form of an element, which has lost its field; \
    export the table with PrintTo(\"L.g\", StructureConstantsTable(Basis(L)));";

/// Reads the argument list of `Z(` or `GF(`: `q)`, `p^k)` or `p, k)`.
pub fn field_arguments(scanner: &mut Scanner) -> Result<(u64, u64)> {
    let base = scanner.number()?;
    let exponent = if scanner.eat(b'^') || scanner.eat(b',') { scanner.number()? } else { 1 };
    scanner.expect(b')')?;
    Ok((base, exponent))
}

pub fn field_named(scanner: &Scanner, (base, exponent): (u64, u64)) -> Result<Field> {
    let Some((p, k)) = prime_power(base) else {
        return Err(scanner.fault(format_args!("{base} is not a power of a prime below 256")));
    };
    Field::new(p, k * exponent.min(u16::MAX.into()) as usize).map_err(|cause| scanner.fault(cause))
}

/// The powers of the generator of one subfield.
struct Generator {
    written: (u64, u64),
    value: Elem,
    powers: Vec<Elem>,
}

/// Evaluates printed elements in one field.
pub struct Elements {
    field: Field,
    generators: Vec<Generator>,
    /// The degree of the field of Magma's `F.1`, and the name that the file gives that generator.
    magma: (usize, Option<String>),
    /// A field that the text names and that does not fit in `field`. Meeting one is an error.
    pub misfit: Option<Field>,
}

impl Elements {
    pub fn new(field: Field) -> Self {
        Self { field, generators: Vec::new(), magma: (field.degree(), None), misfit: None }
    }

    pub fn with_magma_generator(self, degree: usize, name: Option<String>) -> Self {
        Self { magma: (degree, name), ..self }
    }

    pub fn read(&mut self, scanner: &mut Scanner) -> Result<Elem> {
        let mut sum = Elem::ZERO;
        loop {
            let negative = !scanner.eat(b'+') && scanner.eat(b'-');
            let term = self.term(scanner)?;
            sum = if negative { self.field.sub(sum, term) } else { self.field.add(sum, term) };
            match scanner.peek() {
                Some(b'+' | b'-') => {}
                Some(b'z') => return Err(scanner.fault(PROMPT_FORM)),
                _ => return Ok(sum),
            }
        }
    }

    fn term(&mut self, scanner: &mut Scanner) -> Result<Elem> {
        let mut product = self.factor(scanner)?;
        while let Some(operator @ (b'*' | b'/')) = scanner.peek() {
            scanner.advance();
            let mut factor = self.factor(scanner)?;
            if operator == b'/' && factor.is_zero() {
                return Err(scanner.fault(format_args!("a denominator is zero in {}", self.field)));
            } else if operator == b'/' {
                factor = self.field.inv(factor);
            }
            product = self.field.mul(product, factor);
        }
        Ok(product)
    }

    fn factor(&mut self, scanner: &mut Scanner) -> Result<Elem> {
        let field = self.field;
        // Magma's coercion, as in F!2.
        if !matches!(scanner.peek(), Some(b'Z' | b'0'..=b'9')) {
            scanner.skip_name_and(b'!');
        }
        if scanner.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            return Ok(field.element(scanner.number()? % field.characteristic()));
        }
        let written = if scanner.eat_z() {
            Some(field_arguments(scanner)?)
        } else {
            self.magma_generator(scanner)?
        };
        let exponent = if scanner.eat(b'^') { scanner.number()? } else { 1 };
        let Some(written) = written else {
            return Ok(Elem::ONE);
        };
        let Generator { value, powers, .. } = self.generator(scanner, written)?;
        if exponent >= REMEMBERED {
            return Ok(field.pow(*value, exponent));
        }
        while powers.len() as u64 <= exponent {
            powers.push(field.mul(powers[powers.len() - 1], *value));
        }
        Ok(powers[exponent as usize])
    }

    /// The field of `F.1`, `$.1` or a named generator. Nothing for a prime field, where `F.1` is 1.
    fn magma_generator(&self, scanner: &mut Scanner) -> Result<Option<(u64, u64)>> {
        let (start, (degree, own_name)) = (scanner.clone(), &self.magma);
        let name = scanner.word();
        if own_name.as_ref() == Some(&name)
            || (!name.is_empty() && scanner.eat(b'.') && scanner.number()? == 1)
        {
            Ok((*degree > 1).then_some((self.field.characteristic(), *degree as u64)))
        } else if name
            .strip_prefix('z')
            .is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()))
        {
            Err(start.fault(PROMPT_FORM))
        } else {
            Err(start.expected("a field element such as 2, Z(3^2)^5 or F.1^5"))
        }
    }

    fn generator(&mut self, scanner: &Scanner, written: (u64, u64)) -> Result<&mut Generator> {
        let known = self.generators.iter().position(|generator| generator.written == written);
        if known.is_none() {
            let (own, field) = (field_named(scanner, written)?, self.field);
            if require_subfield(own, field).is_err() {
                self.misfit = Some(own);
                return Err(
                    scanner.fault(format_args!("an element of {own} does not lie in {field}"))
                );
            }
            let value = subfield_generator(field, own.degree());
            self.generators.push(Generator { written, value, powers: vec![Elem::ONE] });
        }
        let index = known.unwrap_or(self.generators.len() - 1);
        Ok(&mut self.generators[index])
    }
}

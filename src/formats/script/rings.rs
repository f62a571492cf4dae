//! The fields that a file can name.

use std::fmt;
use std::rc::Rc;

use super::Script;
use super::keywords::{FINITE_FIELD, GAP_EXTENSION, RESIDUES, is_one_of};
use super::names::{Binding, Role};
use crate::base::error::{Error, Result};
use crate::formats::Coordinates;
use crate::formats::scanner::{Dialect, Scanner, shown};
use crate::math::field::{Field, LARGEST_TABULATED_PRIME, prime_power};

const RATIONAL: [&str; 6] = ["Rationals", "RationalField", "Integers", "IntegerRing", "QQ", "ZZ"];

#[derive(Clone, PartialEq, Eq)]
pub struct NamedField {
    pub field: Field,
    /// Absent when it is Conway's, and for a large prime only if the file does not state it.
    pub modulus: Option<Rc<[u64]>>,
}

#[derive(Clone)]
pub enum Ring {
    Finite(NamedField),
    /// The integers or the rationals, whose tables make sense over any field.
    Rational,
    /// A name that the file never sets.
    Unset,
}

impl Ring {
    pub fn finite(&self) -> Option<&NamedField> {
        if let Self::Finite(named) = self { Some(named) } else { None }
    }
}

impl From<Field> for NamedField {
    fn from(field: Field) -> Self {
        Self { field, modulus: None }
    }
}

impl fmt::Display for NamedField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.field)?;
        self.modulus.as_ref().map_or(Ok(()), |modulus| write!(out, " on the modulus {modulus:?}"))
    }
}

/// GF(base^exponent).
pub fn field_of_size(at: &Scanner, (base, exponent): (i128, i128)) -> Result<Field> {
    let Some((p, k)) = u64::try_from(base).ok().and_then(prime_power) else {
        return Err(at.fault(format_args!("{base} is not a power of a prime below 2^64")));
    };
    Field::new(p, k * exponent.clamp(0, u16::MAX.into()) as usize).map_err(|cause| at.fault(cause))
}

impl<'a> Script<'a> {
    pub fn ring(&self, scanner: &mut Scanner<'a>) -> Result<Ring> {
        scanner.peek();
        let start = *scanner;
        let word = scanner.word();
        match scanner.peek() {
            _ if word.is_empty() => Err(start.expected("a field such as GF(9)")),
            Some(b'(' | b'<') => {
                self.names.nested(&start, || self.made_ring(start, &word, scanner))
            }
            _ => match self.names.lookup(&word, start.position())? {
                Some(binding) if binding.role == Role::Value => self.ring_of(binding),
                Some(_) => Err(start.expected("a field such as GF(9)")),
                None if is_one_of(&word, &RATIONAL) => Ok(Ring::Rational),
                None => Ok(Ring::Unset),
            },
        }
    }

    pub(super) fn ring_of(&self, binding: Binding<'a>) -> Result<Ring> {
        let place = binding.value.position();
        if let Some(ring) = self.rings.borrow().get(&place) {
            return Ok(ring.clone());
        }
        let ring = self.names.enter(binding, |inner| self.ring(inner))?;
        self.rings.borrow_mut().insert(place, ring.clone());
        Ok(ring)
    }

    fn made_ring(
        &self,
        start: Scanner<'a>,
        word: &[u8],
        scanner: &mut Scanner<'a>,
    ) -> Result<Ring> {
        if is_one_of(word, &RATIONAL) && scanner.eat_all(b"()") {
            Ok(Ring::Rational)
        } else if is_one_of(word, &FINITE_FIELD) && scanner.eat(b'(') {
            self.finite_field(scanner).map(Ring::Finite)
        } else if is_one_of(word, &["ExtensionField", "ext"]) && scanner.eat(b'<') {
            self.extension(scanner).map(Ring::Finite)
        } else if is_one_of(word, &[GAP_EXTENSION]) && scanner.eat(b'(') {
            self.algebraic_extension(scanner).map(Ring::Finite)
        } else if is_one_of(word, &RESIDUES) && scanner.eat(b'(') {
            let size = self.field_size(scanner)?;
            match field_of_size(scanner, size)? {
                field if field.degree() == 1 => Ok(Ring::Finite(field.into())),
                field => {
                    Err(start
                        .fault(format_args!("the integers modulo {} are no field", field.order())))
                }
            }
        } else {
            Err(unknown_field(&start, word))
        }
    }

    /// Reads `q)` or `p, k)`.
    #[inline]
    pub(super) fn field_size(&self, scanner: &mut Scanner<'a>) -> Result<(i128, i128)> {
        let base = self.integer(scanner)?;
        let exponent = if scanner.eat(b',') { self.integer(scanner)? } else { 1 };
        scanner.expect(b')').map(|()| (base, exponent))
    }

    /// The arguments of `GF(`. In Sage a generator's name and a modulus may follow the size.
    fn finite_field(&self, scanner: &mut Scanner<'a>) -> Result<NamedField> {
        if scanner.dialect != Dialect::Sage {
            let size = self.field_size(scanner)?;
            return field_of_size(scanner, size).map(NamedField::from);
        }
        let size = (self.integer(scanner)?, 1);
        let mut named = NamedField::from(field_of_size(scanner, size)?);
        while scanner.eat(b',') {
            if scanner.eat_word("modulus") {
                scanner.expect(b'=')?;
                let own = self.on_modulus(scanner, named.field.characteristic(), b"")?;
                if own.field != named.field {
                    return Err(
                        scanner.fault(format_args!("the modulus makes {}, not {named}", own.field))
                    );
                }
                named = own;
            } else {
                if scanner.eat_word("name") || scanner.eat_word("names") {
                    scanner.expect(b'=')?;
                }
                scanner.string()?;
            }
        }
        scanner.expect(b')').map(|()| named)
    }

    /// The prime of the field that is extended.
    fn base_prime(&self, scanner: &mut Scanner<'a>) -> Result<u64> {
        let base = self.ring(scanner)?;
        let base = base.finite().map(|base| base.field).filter(|base| base.degree() == 1);
        let fault = || scanner.fault("only an extension of a prime field GF(p) can be read");
        base.map(Field::characteristic).ok_or_else(fault)
    }

    /// Reads GAP's `K, f)`, where a name for printing the root may follow.
    fn algebraic_extension(&self, scanner: &mut Scanner<'a>) -> Result<NamedField> {
        let p = self.base_prime(scanner)?;
        scanner.expect(b',')?;
        let named = self.on_modulus(scanner, p, b"")?;
        if scanner.eat(b',') {
            scanner.string()?;
        }
        scanner.expect(b')').map(|()| named)
    }

    /// Reads `K, x | f>` or `K | f>`.
    fn extension(&self, scanner: &mut Scanner<'a>) -> Result<NamedField> {
        let p = self.base_prime(scanner)?;
        let variable = if scanner.eat(b',') { scanner.word() } else { Default::default() };
        scanner.expect(b'|')?;
        let mut ahead = *scanner;
        if ahead.at_digit() && ahead.number().is_ok() && ahead.eat(b'>') {
            return Err(
                scanner.fault("an extension by a degree does not say its modulus; write GF(p, k)")
            );
        }
        let named = self.on_modulus(scanner, p, &variable)?;
        scanner.expect(b'>').map(|()| named)
    }

    fn on_modulus(&self, scanner: &mut Scanner<'a>, p: u64, variable: &[u8]) -> Result<NamedField> {
        let modulus = self.modulus(scanner, Field::new(p, 1)?, variable)?;
        let field = Field::new(p, modulus.len() - 1).map_err(|cause| scanner.fault(cause))?;
        let is_implied = modulus == field.modulus() && p <= LARGEST_TABULATED_PRIME;
        Ok(NamedField { field, modulus: (!is_implied).then(|| modulus.into()) })
    }
}

impl NamedField {
    /// Whether it is on toral's own modulus.
    pub fn is_standard(&self) -> bool {
        self.modulus.as_deref().is_none_or(|modulus| modulus == self.field.modulus())
    }

    /// Its coordinates inside `field`.
    pub fn inside(&self, field: Field) -> Result<Coordinates> {
        Coordinates::new(self.field, self.modulus.as_deref(), field)
    }
}

#[cold]
fn unknown_field(at: &Scanner, word: &[u8]) -> Error {
    at.fault(format_args!(
        "toral cannot tell which field and modulus `{}` gives; write GF(q), or ExtensionField<GF(p), x | f>",
        shown(word)
    ))
}

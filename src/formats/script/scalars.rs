//! Field elements as people write them: `Z(3,20)^5`, `F!-2`, `w^-1`, `(F.1+1)^2`, `One(F)`.

use std::collections::HashMap;

use super::Script;
use super::expression::Domain;
use super::generators::Generators;
use super::integers::no_value;
use super::keywords::{GAP_RESIDUE, GAP_ROOT, is_one_of, makes_field};
use super::names::{Binding, Role};
use super::rings::{NamedField, Ring};
use crate::base::error::{Result, bail};
use crate::formats::scanner::{Dialect, Scanner};
use crate::formats::warnings::Vanished;
use crate::math::field::{Elem, Field};

pub const PROMPT_FORM: &str = "this is GAP's prompt form of an element, which has lost its field; \
    export the table with PrintTo(\"L.g\", StructureConstantsTable(Basis(L)));";
const EXAMPLES: &str = "a field element such as 2, Z(3^2)^5 or F.1^5";

/// `z`, `z2` and so on.
pub fn is_prompt_name(word: &[u8]) -> bool {
    word.strip_prefix(b"z").is_some_and(|rest| rest.iter().all(u8::is_ascii_digit))
}

#[derive(Clone, Copy)]
pub struct Scalar {
    pub value: Elem,
    /// Whether it is 0 in every field, as `0*Z(3)` is and `3` is not.
    is_written_zero: bool,
}

impl From<Elem> for Scalar {
    fn from(value: Elem) -> Self {
        Self { value, is_written_zero: value.is_zero() }
    }
}

/// Evaluates elements in one field.
pub struct Scalars<'s, 'a> {
    pub script: &'s Script<'a>,
    pub field: Field,
    pub generators: Generators,
    /// The fields of `$.1`, and of `F.1` for an F that is never set.
    implied: [Result<NamedField>; 2],
    /// The values of bindings, by their place.
    values: HashMap<usize, Scalar>,
    pub vanished: Vanished<'a>,
}

impl<'s, 'a> Scalars<'s, 'a> {
    pub fn new(
        script: &'s Script<'a>,
        field: Field,
        generators: Generators,
        implied: [Result<NamedField>; 2],
    ) -> Self {
        Self {
            script,
            field,
            generators,
            implied,
            values: HashMap::new(),
            vanished: Vanished::default(),
        }
    }

    #[inline]
    pub fn read(&mut self, scanner: &mut Scanner<'a>) -> Result<Elem> {
        let start = *scanner;
        let scalar = self.script.sum(self, scanner)?;
        if scanner.peek() == Some(b'z') {
            return Err(scanner.fault(PROMPT_FORM));
        }
        Ok(self.noted(scalar, start, scanner))
    }

    /// An entry of a vector such as `(0 -1 w + 1)`, where a sign with no blank after it starts the next.
    pub fn read_spaced(&mut self, scanner: &mut Scanner<'a>) -> Result<Elem> {
        let start = *scanner;
        let is_new_entry = |sign: &Scanner| {
            let follows_blank = sign.since(&start).last().is_some_and(u8::is_ascii_whitespace);
            follows_blank && !sign.rest().get(1).is_some_and(u8::is_ascii_whitespace)
        };
        let scalar = self.script.sum_until(self, scanner, is_new_entry)?;
        Ok(self.noted(scalar, start, scanner))
    }

    /// The coefficient of a term such as `2*(a+1)*h`, up to where `is_vector` holds.
    pub fn read_multiplier(
        &mut self,
        scanner: &mut Scanner<'a>,
        is_vector: impl Fn(Scanner) -> bool,
    ) -> Result<Elem> {
        let start = *scanner;
        let mut end = start;
        let mut product = Scalar::from(Elem::ONE);
        let mut divides = false;
        while divides || !is_vector(*scanner) {
            let factor = self.script.factor(self, scanner)?;
            let result =
                if divides { self.divide(product, factor) } else { self.multiply(product, factor) };
            product = result.map_err(|cause| scanner.fault(cause))?;
            end = *scanner;
            divides = scanner.eat(b'/');
            if !divides && !scanner.eat(b'*') {
                return Err(scanner.expected("`*` and a basis vector"));
            }
        }
        Ok(self.noted(product, start, &end))
    }

    #[inline]
    fn noted(&mut self, scalar: Scalar, start: Scanner<'a>, end: &Scanner<'a>) -> Elem {
        if scalar.value.is_zero() && !scalar.is_written_zero {
            self.vanished.add(start.up_to(end));
        }
        scalar.value
    }

    fn value_of(&mut self, binding: Binding<'a>, at: &Scanner) -> Result<Scalar> {
        let script = self.script;
        if binding.role == Role::Generator {
            return self.generator(at, &script.ring_of(binding)?, false);
        }
        let place = binding.value.position();
        if let Some(&value) = self.values.get(&place) {
            return Ok(value);
        }
        let value = script.names.enter(binding, |inner| script.sum(self, inner))?;
        self.values.insert(place, value);
        Ok(value)
    }

    fn generator(&mut self, at: &Scanner, ring: &Ring, is_dollar: bool) -> Result<Scalar> {
        let named = match ring {
            Ring::Finite(named) => named,
            Ring::Rational => return Err(at.expected(EXAMPLES)),
            Ring::Unset => self.implied[usize::from(!is_dollar)].as_ref().map_err(Clone::clone)?,
        };
        self.generators.of(at, named).map(Scalar::from)
    }

    /// A ring whose elements are about to be made.
    fn ring(&mut self, scanner: &mut Scanner<'a>) -> Result<Ring> {
        let ring = self.script.ring(scanner)?;
        match ring.finite() {
            Some(named) if named.field.characteristic() != self.field.characteristic() => {
                Err(scanner
                    .fault(format_args!("an element of {named} does not lie in {}", self.field)))
            }
            _ => Ok(ring),
        }
    }

    /// Reads `F!2`, `F.1`, or Sage's `F.gen()`, `F.one()` and `F.zero()`.
    fn in_ring(&mut self, scanner: &mut Scanner<'a>) -> Result<Scalar> {
        let (script, mut start) = (self.script, *scanner);
        let ring = self.ring(scanner)?;
        let first_generator = u64::from(scanner.dialect != Dialect::Sage);
        if scanner.eat(b'!') {
            return script.names.nested(&start, || script.factor(self, scanner));
        } else if scanner.dialect == Dialect::Sage && scanner.eat(b'(') {
            return self.converted(scanner, &ring);
        } else if !scanner.eat(b'.') {
            return Err(start.expected(EXAMPLES));
        }
        let is_dollar = start.peek() == Some(b'$');
        if scanner.at_digit() && scanner.number()? == first_generator {
            return self.generator(&start, &ring, is_dollar);
        }
        match (&*scanner.word(), scanner.eat_all(b"()")) {
            (b"gen", true) => self.generator(&start, &ring, is_dollar),
            (b"one", true) => Ok(Elem::ONE.into()),
            (b"zero", true) => Ok(Elem::ZERO.into()),
            _ => Err(start.expected(EXAMPLES)),
        }
    }

    /// Reads the rest of Sage's `F(2)`.
    fn converted(&mut self, scanner: &mut Scanner<'a>, ring: &Ring) -> Result<Scalar> {
        if matches!(ring, Ring::Unset) {
            return Err(scanner.expected(EXAMPLES));
        }
        self.script.bracketed(self, scanner)
    }

    /// An operand that starts with `word(`.
    fn call(
        &mut self,
        word: &[u8],
        start: Scanner<'a>,
        scanner: &mut Scanner<'a>,
    ) -> Result<Scalar> {
        let script = self.script;
        if is_one_of(word, &["One", "Zero"]) {
            scanner.expect(b'(')?;
            self.ring(scanner)?;
            let value = if is_one_of(word, &["One"]) { Elem::ONE } else { Elem::ZERO };
            return scanner.expect(b')').map(|()| value.into());
        }
        if is_one_of(word, &[GAP_ROOT]) && scanner.eat(b'(') {
            return self.defining_root(scanner);
        }
        if is_one_of(word, &[GAP_RESIDUE]) && scanner.eat(b'(') {
            return self.residue(scanner);
        }
        match script.names.lookup(word, start.position())? {
            Some(ring)
                if scanner.dialect == Dialect::Sage
                    && ring.role == Role::Value
                    && scanner.eat(b'(') =>
            {
                self.converted(scanner, &script.ring_of(ring)?)
            }
            _ if makes_field(word, *scanner) => {
                *scanner = start;
                self.in_ring(scanner)
            }
            _ => Err(start.expected(EXAMPLES)),
        }
    }

    /// Reads the rest of `RootOfDefiningPolynomial(F)`.
    fn defining_root(&mut self, scanner: &mut Scanner<'a>) -> Result<Scalar> {
        let start = *scanner;
        let ring = self.ring(scanner)?;
        scanner.expect(b')')?;
        match ring.finite() {
            Some(named) if named.field.degree() > 1 => self.generator(&start, &ring, false),
            _ => Err(start.expected("an extension field")),
        }
    }

    /// Reads the rest of `ZmodpZObj(a, p)`.
    fn residue(&mut self, scanner: &mut Scanner<'a>) -> Result<Scalar> {
        let (value, p) = self.script.field_size(scanner)?;
        self.generators.z(scanner, (p, 1))?;
        if p != i128::from(self.field.characteristic()) {
            return Err(scanner.fault(format_args!("{p} is not a prime")));
        }
        Ok(self.field.element(value.rem_euclid(p) as u64).into())
    }

    /// A name that the file never sets. Sage calls the generator of GF(p^k) `zk`.
    fn unset(&mut self, word: &[u8], at: Scanner<'a>) -> Result<Scalar> {
        let degree = word
            .strip_prefix(b"z")
            .and_then(|digits| str::from_utf8(digits).ok()?.parse::<u8>().ok());
        match degree {
            Some(degree @ 2..) if at.dialect == Dialect::Sage => self
                .generators
                .z(&at, (self.field.characteristic().into(), degree.into()))
                .map(Scalar::from),
            _ if is_prompt_name(word) && at.dialect == Dialect::Gap => Err(at.fault(PROMPT_FORM)),
            _ if word.is_empty() => Err(at.expected(EXAMPLES)),
            _ => {
                let example =
                    if at.dialect == Dialect::Sage { "F.<w> = GF(9)" } else { "F<w> := GF(9);" };
                let cause = no_value(at, "a field element");
                bail!("{cause}; a line such as `{example}` names a generator")
            }
        }
    }
}

impl<'a> Domain<'a> for Scalars<'_, 'a> {
    type Value = Scalar;

    #[inline]
    fn number(&self, number: u64) -> Scalar {
        Scalar {
            value: self.field.element(number % self.field.characteristic()),
            is_written_zero: number == 0,
        }
    }

    fn negate(&self, a: Scalar) -> Scalar {
        Scalar { value: self.field.neg(a.value), ..a }
    }

    fn add(&self, a: Scalar, b: Scalar) -> Result<Scalar> {
        let is_written_zero = a.is_written_zero && b.is_written_zero;
        Ok(Scalar { value: self.field.add(a.value, b.value), is_written_zero })
    }

    fn multiply(&self, a: Scalar, b: Scalar) -> Result<Scalar> {
        let is_written_zero = a.is_written_zero || b.is_written_zero;
        Ok(Scalar { value: self.field.mul(a.value, b.value), is_written_zero })
    }

    fn divide(&self, a: Scalar, b: Scalar) -> Result<Scalar> {
        if b.value.is_zero() {
            bail!("a denominator is zero in {}", self.field);
        }
        self.multiply(a, self.field.inv(b.value).into())
    }

    #[inline]
    fn power(&mut self, a: Scalar, exponent: i128) -> Result<Scalar> {
        if a.value.is_zero() && exponent != 0 {
            return if exponent > 0 { Ok(a) } else { self.divide(Elem::ONE.into(), a) };
        }
        let reduced = || exponent.rem_euclid((self.field.order() - 1).into()) as u64;
        let exponent = u64::try_from(exponent).unwrap_or_else(|_| reduced());
        Ok(self.generators.power(a.value, exponent).into())
    }

    #[inline]
    fn named(&mut self, scanner: &mut Scanner<'a>) -> Result<Scalar> {
        if scanner.eat_z() {
            let size = self.script.field_size(scanner)?;
            return self.generators.z(scanner, size).map(Scalar::from);
        }
        let start = *scanner;
        let word = scanner.word();
        match scanner.peek() {
            Some(b'!' | b'.') => {
                *scanner = start;
                self.in_ring(scanner)
            }
            Some(b'(') => self.call(&word, start, scanner),
            _ => match self.script.names.lookup(&word, start.position())? {
                Some(binding) => self.value_of(binding, &start),
                None => self.unset(&word, start),
            },
        }
    }
}

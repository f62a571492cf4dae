//! The polynomial on which a file builds its field.

use super::Script;
use super::expression::Domain;
use super::integers::no_value;
use super::keywords::is_one_of;
use super::names::Role;
use crate::base::error::{Result, bail};
use crate::formats::scanner::{Dialect, Scanner};
use crate::math::field::{Elem, Field, Poly};

/// No supported field has a higher degree.
const LARGEST_DEGREE: usize = 63;

struct Polynomials<'s, 'a> {
    script: &'s Script<'a>,
    prime_field: Field,
    /// The variable that `ExtensionField<K, x | ...>` declares.
    variable: &'s [u8],
}

impl<'a> Script<'a> {
    /// The coefficients of the polynomial made monic, constant term first.
    pub(super) fn modulus(
        &self,
        scanner: &mut Scanner<'a>,
        prime_field: Field,
        variable: &[u8],
    ) -> Result<Vec<u64>> {
        let poly = self.sum(&mut Polynomials { script: self, prime_field, variable }, scanner)?;
        if poly.degree() < 2 {
            return Err(scanner.fault("the field's polynomial must have degree 2 or more"));
        }
        Ok(poly.gcd(&poly).coefficients().iter().map(|&c| prime_field.code(c)).collect())
    }
}

impl<'a> Polynomials<'_, 'a> {
    /// Reads the arguments of GAP's `Indeterminate(`: the prime field, and perhaps a name.
    fn close_indeterminate(&self, scanner: &mut Scanner<'a>) -> Result<()> {
        let base = self.script.ring(scanner)?;
        if base.finite().is_none_or(|base| base.field != self.prime_field) {
            let cause = format!("expected an indeterminate over {}", self.prime_field);
            return Err(scanner.fault(cause));
        }
        if scanner.eat(b',') {
            scanner.string()?;
        }
        scanner.expect(b')')
    }

    /// Whether `ring` is `PolynomialRing(K)` or `K[]`, for a K that maps onto the prime field.
    fn check_ring(&self, mut ring: Scanner<'a>) -> Result<()> {
        let is_call = ring.eat_call("PolynomialRing");
        let base = self.script.ring(&mut ring)?;
        let fits = base.finite().is_none_or(|base| base.field == self.prime_field);
        if fits && (is_call || ring.eat(b'[')) {
            return Ok(());
        }
        Err(ring.fault(format_args!("expected a polynomial ring over {}", self.prime_field)))
    }
}

impl<'a> Domain<'a> for Polynomials<'_, 'a> {
    type Value = Poly;

    fn number(&self, number: u64) -> Poly {
        Poly::from_integers(self.prime_field, &[number % self.prime_field.characteristic()])
    }

    fn negate(&self, a: Poly) -> Poly {
        self.number(0).minus(&a)
    }

    fn add(&self, a: Poly, b: Poly) -> Result<Poly> {
        Ok(a.plus_multiple(Elem::ONE, &b))
    }

    fn multiply(&self, a: Poly, b: Poly) -> Result<Poly> {
        if a.degree() + b.degree() > LARGEST_DEGREE {
            bail!("a polynomial's degree is past the limit of {LARGEST_DEGREE}");
        }
        Ok(a.times(&b))
    }

    fn divide(&self, _: Poly, _: Poly) -> Result<Poly> {
        bail!("write the field's polynomial without division")
    }

    fn power(&mut self, a: Poly, exponent: i128) -> Result<Poly> {
        if !(0..=LARGEST_DEGREE as i128).contains(&exponent) {
            bail!("an exponent in a polynomial must be from 0 to the limit of {LARGEST_DEGREE}");
        }
        (0..exponent).try_fold(self.number(1), |power, _| self.multiply(power, a.clone()))
    }

    fn named(&mut self, scanner: &mut Scanner<'a>) -> Result<Poly> {
        let (script, start) = (self.script, *scanner);
        let name = scanner.word();
        let variable = Poly::linear(self.prime_field, Elem::ZERO);
        if !name.is_empty() && *name == *self.variable {
            return Ok(variable);
        }
        if is_one_of(&name, &["Indeterminate", "X"]) && scanner.eat(b'(') {
            return self.close_indeterminate(scanner).map(|()| variable);
        }
        match script.names.lookup(&name, start.position())? {
            Some(ring) if ring.role == Role::Generator => {
                self.check_ring(ring.value).map(|()| variable)
            }
            Some(binding) => {
                let mut outside = Polynomials { variable: b"", ..*self };
                script.names.enter(binding, |inner| script.sum(&mut outside, inner))
            }
            // Sage starts with x as a variable.
            None if scanner.dialect == Dialect::Sage && *name == *b"x" => Ok(variable),
            None => Err(no_value(start, "a polynomial")),
        }
    }
}

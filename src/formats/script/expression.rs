//! Arithmetic as all three languages write it, over any domain of values.

use super::Script;
use crate::base::error::Result;
use crate::formats::scanner::Scanner;

pub trait Domain<'a> {
    type Value;

    fn number(&self, number: u64) -> Self::Value;
    fn negate(&self, a: Self::Value) -> Self::Value;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn multiply(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn divide(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn power(&mut self, a: Self::Value, exponent: i128) -> Result<Self::Value>;
    /// Reads an operand that is neither a number nor in brackets.
    fn named(&mut self, scanner: &mut Scanner<'a>) -> Result<Self::Value>;
}

impl<'a> Script<'a> {
    #[inline]
    pub(super) fn sum<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
    ) -> Result<D::Value> {
        self.sum_until(domain, scanner, |_| false)
    }

    /// A sum that also ends before a sign of which `is_new_item` holds.
    #[inline]
    pub(super) fn sum_until<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
        is_new_item: impl Fn(&Scanner) -> bool,
    ) -> Result<D::Value> {
        let mut sum = self.product(domain, scanner)?;
        while matches!(scanner.peek(), Some(b'+' | b'-')) && !is_new_item(scanner) {
            let term = self.product(domain, scanner)?;
            sum = domain.add(sum, term).map_err(|cause| scanner.fault(cause))?;
        }
        Ok(sum)
    }

    #[inline]
    fn product<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
    ) -> Result<D::Value> {
        let mut product = self.factor(domain, scanner)?;
        while let Some(operator @ (b'*' | b'/')) = scanner.peek() {
            scanner.advance();
            let factor = self.factor(domain, scanner)?;
            let result = if operator == b'*' {
                domain.multiply(product, factor)
            } else {
                domain.divide(product, factor)
            };
            product = result.map_err(|cause| scanner.fault(cause))?;
        }
        Ok(product)
    }

    /// An operand with its signs and its exponent.
    #[inline]
    pub(super) fn factor<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
    ) -> Result<D::Value> {
        let is_negative = eat_signs(scanner);
        let mut value = self.operand(domain, scanner)?;
        if scanner.eat(b'^') || scanner.eat_all(b"**") {
            let exponent = self.exponent(scanner)?;
            value = domain.power(value, exponent).map_err(|cause| scanner.fault(cause))?;
        }
        Ok(if is_negative { domain.negate(value) } else { value })
    }

    #[inline]
    pub(super) fn operand<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
    ) -> Result<D::Value> {
        if scanner.at_digit() {
            Ok(domain.number(scanner.number()?))
        } else if scanner.eat(b'(') {
            self.bracketed(domain, scanner)
        } else {
            domain.named(scanner)
        }
    }

    /// A sum and the `)` after it.
    pub(super) fn bracketed<D: Domain<'a>>(
        &self,
        domain: &mut D,
        scanner: &mut Scanner<'a>,
    ) -> Result<D::Value> {
        let value = self.names.nested(&{ *scanner }, || self.sum(domain, scanner))?;
        scanner.expect(b')').map(|()| value)
    }
}

/// Takes any signs, and says whether they make a minus.
#[inline]
pub fn eat_signs(scanner: &mut Scanner) -> bool {
    let mut is_negative = false;
    while let Some(sign @ (b'+' | b'-')) = scanner.peek() {
        scanner.advance();
        is_negative ^= sign == b'-';
    }
    is_negative
}

//! Exact integers: dimensions, indices, exponents and the sizes of fields.

use super::Script;
use super::expression::{Domain, eat_signs};
use crate::base::error::{Error, Result, bail};
use crate::formats::builder::check_dim;
use crate::formats::scanner::{Scanner, shown};

struct Integers<'s, 'a>(&'s Script<'a>);

fn in_range(value: Option<i128>) -> Result<i128> {
    let is_small = |value: &i128| value.unsigned_abs() <= 1 << 64;
    value.filter(is_small).ok_or_else(|| Error::new("a number is past the limit of 2^64"))
}

impl<'a> Domain<'a> for Integers<'_, 'a> {
    type Value = i128;

    fn number(&self, number: u64) -> i128 {
        number.into()
    }

    fn negate(&self, a: i128) -> i128 {
        -a
    }

    fn add(&self, a: i128, b: i128) -> Result<i128> {
        in_range(a.checked_add(b))
    }

    fn multiply(&self, a: i128, b: i128) -> Result<i128> {
        in_range(a.checked_mul(b))
    }

    fn divide(&self, a: i128, b: i128) -> Result<i128> {
        if a.checked_rem(b) != Some(0) {
            bail!("{a}/{b} is not an integer");
        }
        Ok(a / b)
    }

    fn power(&mut self, a: i128, exponent: i128) -> Result<i128> {
        if exponent < 0 {
            bail!("{a}^{exponent} is not an integer");
        }
        in_range(u32::try_from(exponent).ok().and_then(|exponent| a.checked_pow(exponent)))
    }

    fn named(&mut self, scanner: &mut Scanner<'a>) -> Result<i128> {
        let script = self.0;
        match script.names.eat_name(scanner)? {
            Some(binding) => script.names.enter(binding, |inner| script.integer(inner)),
            None => Err(no_value(*scanner, "an integer")),
        }
    }
}

/// The error for an operand that is not understood.
#[cold]
pub fn no_value(at: Scanner, wanted: &str) -> Error {
    let mut after = at;
    let name = after.word();
    if name.is_empty() || matches!(after.peek(), Some(b'(' | b'<')) {
        return at.expected(wanted);
    }
    at.fault(format_args!("expected {wanted}, but `{}` has not been given one", shown(&name)))
}

impl<'a> Script<'a> {
    #[inline]
    pub fn integer(&self, scanner: &mut Scanner<'a>) -> Result<i128> {
        self.sum(&mut Integers(self), scanner)
    }

    pub fn dimension(&self, scanner: &mut Scanner<'a>) -> Result<usize> {
        check_dim(self.integer(scanner)?).map_err(|cause| scanner.fault(cause))
    }

    #[inline]
    pub(super) fn exponent(&self, scanner: &mut Scanner<'a>) -> Result<i128> {
        let sign = if eat_signs(scanner) { -1 } else { 1 };
        Ok(sign * self.operand(&mut Integers(self), scanner)?)
    }
}

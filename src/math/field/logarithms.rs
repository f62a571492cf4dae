//! Multiplication in small fields through tables of logarithms.

use std::hint::select_unpredictable;

use super::general::Digits;
use super::moduli::LARGEST_TABULATED_PRIME;
use super::{Arithmetic, Elem, Field, ternary};

const LARGEST_ORDER: u64 = 1 << 16;

/// How an element is turned into its code, and into a table's 32 bits.
enum Form {
    Plain,
    /// Each of its two words takes 16 bits.
    Ternary,
    Digits(Digits),
}

pub struct Logarithms {
    form: Form,
    group_order: usize,
    /// Indexed by code.
    logarithm: Vec<u16>,
    /// The powers of the generator.
    power: Vec<u32>,
}

impl Logarithms {
    /// The tables of `field`, unless it is too large for them.
    pub fn tabulate(field: Field) -> Option<Self> {
        if field.order() > LARGEST_ORDER || field.characteristic() > LARGEST_TABULATED_PRIME {
            return None;
        }
        let group_order = field.order() as usize - 1;
        let mut logarithm = vec![0; group_order + 1];
        let mut power = Vec::with_capacity(group_order);
        let (mut current, generator) = (Elem::ONE, field.generator());
        for exponent in 0..group_order {
            logarithm[field.code(current) as usize] = exponent as u16;
            power.push((current.low() | current.high() << 16) as u32);
            current = field.mul(current, generator);
        }
        let form = match &field.0.arithmetic {
            Arithmetic::Binary | Arithmetic::Prime(_) => Form::Plain,
            Arithmetic::Ternary => Form::Ternary,
            Arithmetic::Digits(digits) => Form::Digits(digits.clone()),
        };
        Some(Self { form, group_order, logarithm, power })
    }

    #[inline]
    pub fn log(&self, a: Elem) -> usize {
        let code = match &self.form {
            Form::Plain => a.low() as usize,
            Form::Ternary => ternary::short_code(a),
            Form::Digits(digits) => code_of_digits(digits, a),
        };
        self.logarithm[code].into()
    }

    /// The power of the generator, for an exponent below twice the group order.
    #[inline]
    fn exp(&self, exponent: usize) -> Elem {
        let bits = u64::from(self.power[exponent.min(exponent.wrapping_sub(self.group_order))]);
        match self.form {
            Form::Ternary => Elem::from_words(bits & 0xffff, bits >> 16),
            _ => Elem(bits.into()),
        }
    }

    #[inline]
    pub fn mul(&self, a: Elem, b: Elem) -> Elem {
        if !matches!(self.form, Form::Plain) {
            return self.mul_in_any_form(a, b);
        }
        let [first, second] = [a, b].map(|c| usize::from(self.logarithm[c.low() as usize]));
        let exponent = (first + second).min((first + second).wrapping_sub(self.group_order));
        let is_zero = (a.low() == 0) | (b.low() == 0);
        Elem(select_unpredictable(is_zero, 0, self.power[exponent]).into())
    }

    /// Kept apart, so that [`Self::mul`] is small enough to be inlined.
    #[inline(never)]
    fn mul_in_any_form(&self, a: Elem, b: Elem) -> Elem {
        let product = self.times_power(a, self.log(b));
        if b.is_zero() { Elem::ZERO } else { product }
    }

    /// `a` times the power of the generator with an exponent below the group order.
    #[inline]
    pub fn times_power(&self, a: Elem, exponent: usize) -> Elem {
        let product = self.exp(self.log(a) + exponent);
        if a.is_zero() { Elem::ZERO } else { product }
    }

    pub fn inv(&self, a: Elem) -> Elem {
        self.exp(self.group_order - self.log(a))
    }
}

/// Kept apart, so that a product is small enough to be inlined.
#[inline(never)]
fn code_of_digits(digits: &Digits, a: Elem) -> usize {
    digits.code(a) as usize
}

//! Multiplication in small fields through tables of logarithms.

use super::{Elem, Field, ternary};

const LARGEST_ORDER: u64 = 1 << 16;

pub struct Logarithms {
    ternary: bool,
    group_order: usize,
    /// Indexed by code.
    logarithm: Vec<u16>,
    /// Indexed by exponent: the low and high word of each power of the generator.
    power: Vec<[u16; 2]>,
}

impl Logarithms {
    /// The tables of `field`, unless it is too large for them.
    pub fn tabulate(field: Field) -> Option<Self> {
        if field.order() > LARGEST_ORDER {
            return None;
        }
        let group_order = field.order() as usize - 1;
        let mut logarithm = vec![0; group_order + 1];
        let mut power = Vec::with_capacity(group_order);
        let mut current = Elem::ONE;
        for exponent in 0..group_order {
            logarithm[field.code(current) as usize] = exponent as u16;
            power.push([current.low() as u16, current.high() as u16]);
            current = field.mul(current, field.generator());
        }
        Some(Self { ternary: field.characteristic() == 3, group_order, logarithm, power })
    }

    #[inline]
    pub fn log(&self, a: Elem) -> usize {
        self.logarithm[if self.ternary { ternary::short_code(a) } else { a.low() as usize }].into()
    }

    /// The power of the generator, for an exponent below twice the group order.
    #[inline]
    fn exp(&self, exponent: usize) -> Elem {
        let [low, high] = self.power[exponent.min(exponent.wrapping_sub(self.group_order))];
        Elem::from_words(low.into(), high.into())
    }

    #[inline]
    pub fn mul(&self, a: Elem, b: Elem) -> Elem {
        let product = self.exp(self.log(a) + self.log(b));
        if a.is_zero() | b.is_zero() { Elem::ZERO } else { product }
    }

    pub fn inv(&self, a: Elem) -> Elem {
        self.exp(self.group_order - self.log(a))
    }
}

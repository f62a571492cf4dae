//! Scalar arithmetic in GF(3^k) on two bit masks, without tables.

use super::{Elem, Field};

/// The value of each byte when its bits are read as base-3 digits.
const BITS_IN_BASE_THREE: [u16; 256] = {
    let mut values = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        values[byte] = 3 * values[byte / 2] + byte as u16 % 2;
        byte += 1;
    }
    values
};

pub fn element(mut code: u64) -> Elem {
    let (mut ones, mut twos, mut place) = (0, 0, 0);
    while code != 0 {
        let digit = code % 3;
        ones |= (digit & 1) << place;
        twos |= (digit >> 1) << place;
        code /= 3;
        place += 1;
    }
    Elem::from_words(ones, twos)
}

pub fn code(a: Elem) -> u64 {
    let value =
        |word: u64, byte: usize| u64::from(BITS_IN_BASE_THREE[(word >> (8 * byte)) as u8 as usize]);
    (0..5)
        .rev()
        .fold(0, |code, byte| code * 6561 + value(a.low(), byte) + 2 * value(a.high(), byte))
}

/// [`code`] for an element of at most 16 digits.
#[inline]
pub fn short_code(a: Elem) -> usize {
    let value = |word: u64| usize::from(BITS_IN_BASE_THREE[word as u8 as usize]);
    let digits = |shift: u32| value(a.low() >> shift) + 2 * value(a.high() >> shift);
    digits(0) + 6561 * digits(8)
}

#[inline]
pub fn add(a: Elem, b: Elem) -> Elem {
    let differ = (a.low() | b.high()) ^ (a.high() | b.low());
    Elem::from_words((a.high() | b.high()) ^ differ, (a.low() | b.low()) ^ differ)
}

#[inline]
pub fn neg(a: Elem) -> Elem {
    Elem::from_words(a.high(), a.low())
}

/// `a` times the digit of `b` at `place`.
#[inline]
fn times_digit(a: Elem, b: Elem, place: usize) -> Elem {
    let spread = |word: u64| (word >> place & 1).wrapping_neg();
    let (one, two) = (spread(b.low()), spread(b.high()));
    Elem::from_words(a.low() & one | a.high() & two, a.high() & one | a.low() & two)
}

fn shifted(a: Elem, places: usize) -> Elem {
    Elem::from_words(a.low() << places, a.high() << places)
}

fn length(a: Elem) -> usize {
    64 - (a.low() | a.high()).leading_zeros() as usize
}

/// Minus the modulus, which is what a digit at place k is replaced with.
fn negated_modulus(field: Field) -> Elem {
    add(field.overflow(), Elem::from_words(0, 1 << field.degree()))
}

pub fn mul(field: Field, a: Elem, b: Elem) -> Elem {
    let (k, reducer) = (field.degree(), negated_modulus(field));
    let (mut multiple, mut product) = (a, Elem::ZERO);
    for place in 0..length(b) {
        product = add(product, times_digit(multiple, b, place));
        multiple = add(shifted(multiple, 1), times_digit(reducer, multiple, k - 1));
    }
    product
}

/// target += scale * source, with the multiples of `scale` by the powers of x formed once.
pub fn add_multiple(field: Field, target: &mut [Elem], scale: Elem, source: &[Elem]) {
    let (k, reducer) = (field.degree(), negated_modulus(field));
    let (mut multiples, mut multiple) = ([[0; 2]; 64], scale);
    for entry in &mut multiples[..k] {
        *entry = [multiple.low(), multiple.high()];
        multiple = add(shifted(multiple, 1), times_digit(reducer, multiple, k - 1));
    }
    for (sum, c) in target.iter_mut().zip(source) {
        let mut places = c.low() | c.high();
        while places != 0 {
            let place = places.trailing_zeros() as usize;
            let sign = (c.high() >> place & 1) as usize;
            *sum = add(*sum, Elem::from_words(multiples[place][sign], multiples[place][1 - sign]));
            places &= places - 1;
        }
    }
}

/// Extended Euclid, with `u = a * cofactor` and `v = a * other` modulo the modulus throughout.
pub fn inv(field: Field, a: Elem) -> Elem {
    let (mut u, mut v, mut cofactor, mut other) =
        (a, negated_modulus(field), Elem::ONE, Elem::ZERO);
    loop {
        if length(u) > length(v) {
            (u, v, cofactor, other) = (v, u, other, cofactor);
        }
        if length(u) == 1 {
            return times_digit(cofactor, u, 0);
        }
        let shift = length(v) - length(u);
        let cancelling = |x: Elem| {
            neg(times_digit(times_digit(shifted(x, shift), u, length(u) - 1), v, length(v) - 1))
        };
        (v, other) = (add(v, cancelling(u)), add(other, cancelling(cofactor)));
    }
}

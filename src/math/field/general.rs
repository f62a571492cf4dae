//! Scalar arithmetic for p >= 5, digit by digit.

use super::{Elem, Field};

/// 5^27 is the last power below 2^64.
const MAX_DEGREE: usize = 27;

fn digits(field: Field, a: Elem) -> [u64; MAX_DEGREE] {
    let (p, mut rest) = (field.characteristic(), a.low());
    let mut digits = [0; MAX_DEGREE];
    for digit in &mut digits[..field.degree()] {
        (*digit, rest) = (rest % p, rest / p);
    }
    digits
}

fn assemble(field: Field, digit: impl Fn(usize) -> u64) -> Elem {
    let p = field.characteristic();
    Elem((0..field.degree()).rev().fold(0, |code, place| code * p + digit(place) % p).into())
}

pub fn add(field: Field, a: Elem, b: Elem) -> Elem {
    if field.degree() == 1 {
        let sum = a.low() + b.low();
        return Elem(sum.min(sum.wrapping_sub(field.characteristic())).into());
    }
    let (a, b) = (digits(field, a), digits(field, b));
    assemble(field, |place| a[place] + b[place])
}

pub fn neg(field: Field, a: Elem) -> Elem {
    if field.degree() == 1 {
        return Elem(if a.is_zero() { 0 } else { (field.characteristic() - a.low()).into() });
    }
    let a = digits(field, a);
    assemble(field, |place| field.characteristic() - a[place])
}

pub fn mul(field: Field, a: Elem, b: Elem) -> Elem {
    let (p, k) = (field.characteristic(), field.degree());
    let (a, b) = (digits(field, a), digits(field, b));
    let mut product = [0; 2 * MAX_DEGREE];
    for i in 0..k {
        for j in 0..k {
            product[i + j] += a[i] * b[j];
        }
    }
    for top in (k..2 * k - 1).rev() {
        let carried = product[top] % p;
        for (place, c) in field.modulus()[..k].iter().enumerate() {
            product[top - k + place] += carried * (p - c);
        }
    }
    assemble(field, |place| product[place])
}

//! Algebras of vector fields, which exist only in positive characteristic.

use super::{derived, from_constants, modulo_centre};
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;

/// The binomial coefficient modulo p, by Lucas's theorem.
fn binomial(n: usize, k: usize, p: usize) -> i64 {
    let digit = |n: usize, k: usize| {
        (0..k).fold(1, |value, i| value * (n as i64 - i as i64) / (i as i64 + 1))
    };
    if k == 0 { 1 } else { digit(n % p, k % p) * binomial(n / p, k / p, p) % p as i64 }
}

/// W(1; height), on the divided powers x^(i) d/dx. It is restricted only for height 1.
pub fn zassenhaus(field: Field, height: u32) -> Table {
    let p = field.characteristic() as usize;
    from_constants(field, p.pow(height), |i, j, k| {
        if i + j == k + 1 {
            field.integer(binomial(k, i, p) - binomial(k, j, p))
        } else {
            Elem::ZERO
        }
    })
}

/// W(n; 1), the derivations of the polynomials in n variables truncated at the p-th powers.
pub fn witt(field: Field, variables: usize) -> Table {
    let p = field.characteristic() as usize;
    let exponent = |vector: usize, place: usize| vector / variables / p.pow(place as u32) % p;
    // The coefficient of vector k in the field i applied to the function in vector j.
    let applied = |i: usize, j: usize, k: usize| {
        let direction = i % variables;
        let matches = |place: usize| {
            exponent(i, place) + exponent(j, place)
                == exponent(k, place) + usize::from(place == direction)
        };
        let occurs = j % variables == k % variables && (0..variables).all(matches);
        if occurs { exponent(j, direction) as i64 } else { 0 }
    };
    from_constants(field, variables * p.pow(variables as u32), |i, j, k| {
        field.integer(applied(i, j, k) - applied(j, i, k))
    })
}

/// The simple H(2; 1), of dimension p^2 - 2, from the Poisson bracket in two truncated variables.
pub fn hamiltonian(field: Field) -> Table {
    let p = field.characteristic() as usize;
    let poisson = from_constants(field, p * p, |i, j, k| {
        let occurs = i / p + j / p == k / p + 1 && i % p + j % p == k % p + 1;
        let determinant = (i / p * (j % p)) as i64 - (i % p * (j / p)) as i64;
        if occurs { field.integer(determinant) } else { Elem::ZERO }
    });
    modulo_centre(&derived(&poisson))
}

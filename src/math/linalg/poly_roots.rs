//! Roots of a polynomial in its field, by a gcd with x^q - x and splitting with traces.

use super::Matrix;
use crate::math::field::{Elem, Poly};

/// Row i is x^(p i) modulo a monic polynomial.
pub(super) fn frobenius_matrix(modulus: &Poly) -> Matrix {
    let (field, size) = (modulus.field(), modulus.degree());
    let p = field.characteristic() as usize;
    let top = Matrix::from_fn(field, 1, size, |_, j| field.neg(modulus.coefficients()[j]));
    let (mut powers, mut power) = (Matrix::zeros(field, size, size), Matrix::zeros(field, 1, size));
    let (mut next, reduced) = (power.clone(), (size - 1) / p);
    (0..=reduced).for_each(|i| powers.set(i, p * i, Elem::ONE));
    power.set(0, p * reduced, Elem::ONE);
    for exponent in p * reduced + 1..=p * (size - 1) {
        next.set(0, 0, Elem::ZERO);
        next.paste_columns(1, &power, 0..size - 1);
        next.add_multiple(power.get(0, size - 1), &top);
        std::mem::swap(&mut power, &mut next);
        if exponent.is_multiple_of(p) {
            powers.set_row(exponent / p, &power, 0);
        }
    }
    powers
}

/// The p-th power of residues modulo a monic polynomial of positive degree.
pub fn frobenius_map(modulus: &Poly) -> impl FnMut(&Poly) -> Poly {
    let (field, size) = (modulus.field(), modulus.degree());
    let (p, mut packed) = (field.characteristic() as usize, None::<Matrix>);
    move |last: &Poly| {
        let conjugates = last.coefficients().iter().map(|&c| field.frobenius(c)).enumerate();
        // Spreading and dividing is cheaper than building the matrix while few places overflow.
        if packed.is_none() && p * last.degree() < size + 8 {
            let mut spread = vec![Elem::ZERO; p * last.degree() + 1];
            conjugates.for_each(|(j, c)| spread[p * j] = c);
            return Poly::new(field, spread).modulo(modulus);
        }
        let mut row = Matrix::zeros(field, 1, size);
        conjugates.for_each(|(j, c)| row.set(0, j, c));
        row.times(packed.get_or_insert_with(|| frobenius_matrix(modulus))).row_as_poly(0)
    }
}

/// x, x^p, x^(p^2), ... modulo a monic polynomial of positive degree.
pub fn frobenius_orbit(modulus: &Poly) -> impl Iterator<Item = Poly> {
    let (field, mut power_of) = (modulus.field(), frobenius_map(modulus));
    let mut last: Option<Poly> = None;
    std::iter::from_fn(move || {
        last = Some(
            last.as_ref()
                .map_or_else(|| Poly::linear(field, Elem::ZERO).modulo(modulus), &mut power_of),
        );
        last.clone()
    })
}

/// The polynomial that gives the semisimple part of an operator with this minimal polynomial, if
/// all its roots lie in the field. It is the first of x, x^q, x^(q^2), ... that equals the next.
pub fn split_semisimple_polynomial(minimal: &Poly) -> Option<Poly> {
    let field = minimal.field();
    let mut powers = frobenius_orbit(minimal).step_by(field.degree());
    let mut power = powers.next()?;
    // A power that reaches the degree has killed the nilpotent part.
    for next in powers.take(2 + (minimal.degree() as u64).ilog(field.order()) as usize) {
        if next == power {
            return Some(power);
        }
        power = next;
    }
    None
}

/// Whether a monic polynomial is a product of distinct linear factors.
pub fn divides_field_polynomial(poly: &Poly) -> bool {
    poly.degree() <= 1
        || frobenius_orbit(poly).nth(poly.field().degree()) == frobenius_orbit(poly).next()
}

/// The distinct roots of a monic polynomial, in increasing order of representation.
pub fn roots(poly: &Poly) -> Vec<Elem> {
    let field = poly.field();
    let mut found = Vec::new();
    if poly.degree() <= 1 {
        split(poly.clone(), &[], Elem::ONE, &mut found);
        return found;
    }
    let mut orbit: Vec<Poly> = frobenius_orbit(poly).take(field.degree() + 1).collect();
    let linear_part = poly.gcd(&orbit[field.degree()].minus(&orbit[0]));
    orbit.pop();
    split(linear_part, &orbit, Elem::ONE, &mut found);
    found.sort_unstable();
    found
}

/// Separates distinct roots r by the trace of `scale * r`. As `scale` runs through the powers of
/// the generator it meets a basis of the field, and no two roots have the same traces on a basis.
fn split(poly: Poly, orbit: &[Poly], scale: Elem, found: &mut Vec<Elem>) {
    let field = poly.field();
    match poly.degree() {
        0 => return,
        1 => return found.push(field.neg(poly.coefficients()[0])),
        _ => {}
    }
    let orbit: Vec<Poly> = orbit.iter().map(|power| power.clone().modulo(&poly)).collect();
    let (mut trace, mut conjugate) = (Poly::new(field, Vec::new()), scale);
    for power in &orbit {
        trace = trace.plus_multiple(conjugate, power);
        conjugate = field.frobenius(conjugate);
    }
    let mut rest = poly;
    while rest.degree() > 0 {
        let factor = rest.gcd(&trace);
        rest = rest.divide(&factor).0;
        split(factor, &orbit, field.mul(scale, field.generator()), found);
        trace = trace.minus(&Poly::one(field));
    }
}

//! Roots of a polynomial in its field, by a gcd with x^q - x and splitting with traces.

use super::Matrix;
use crate::field::{Elem, Poly};

/// The map g -> g^p on polynomials modulo a monic one.
pub struct Frobenius {
    /// Row i is x^(p i).
    powers: Matrix,
}

impl Frobenius {
    pub fn modulo(modulus: &Poly) -> Self {
        let (field, size) = (modulus.field(), modulus.degree());
        let p = field.characteristic() as usize;
        let top = Matrix::from_fn(field, 1, size, |_, j| field.neg(modulus.coefficients()[j]));
        let mut powers = Matrix::zeros(field, size, size);
        let mut power = Matrix::zeros(field, 1, size);
        let mut next = power.clone();
        power.set(0, 0, Elem::ONE);
        for exponent in 0..=p * (size - 1) {
            if exponent.is_multiple_of(p) {
                powers.set_row(exponent / p, &power, 0);
            }
            next.set(0, 0, Elem::ZERO);
            next.paste_columns(1, &power, 0..size - 1);
            next.add_multiple(power.get(0, size - 1), &top);
            std::mem::swap(&mut power, &mut next);
        }
        Self { powers }
    }

    /// The p-th power of each row of coefficients.
    pub fn apply(&self, rows: &Matrix) -> Matrix {
        rows.map(|c| rows.field().frobenius(c)).times(&self.powers)
    }
}

/// x^(p^i) modulo a monic polynomial of positive degree, for i from 0 to k.
fn frobenius_orbit(modulus: &Poly) -> Vec<Poly> {
    let field = modulus.field();
    let mut orbit = vec![Poly::linear(field, Elem::ZERO).modulo(modulus)];
    let mut packed: Option<Frobenius> = None;
    for i in 0..field.degree() {
        let (p, last) = (field.characteristic() as usize, &orbit[i]);
        // Spreading and dividing is cheaper than building the matrix while few places overflow.
        let next = if packed.is_none() && p * last.degree() < modulus.degree() + 8 {
            let mut spread = vec![Elem::ZERO; p * last.degree() + 1];
            last.coefficients()
                .iter()
                .enumerate()
                .for_each(|(j, &c)| spread[p * j] = field.frobenius(c));
            Poly::new(field, spread).modulo(modulus)
        } else {
            let row = Matrix::from_fn(field, 1, modulus.degree(), |_, j| {
                last.coefficients().get(j).copied().unwrap_or_default()
            });
            let power = packed.get_or_insert_with(|| Frobenius::modulo(modulus)).apply(&row);
            Poly::new(field, power.entries_of_row(0).collect())
        };
        orbit.push(next);
    }
    orbit
}

/// Whether a monic polynomial is a product of distinct linear factors.
pub fn divides_field_polynomial(poly: &Poly) -> bool {
    poly.degree() <= 1 || {
        let orbit = frobenius_orbit(poly);
        orbit.first() == orbit.last()
    }
}

/// The distinct roots of a monic polynomial, in increasing order of representation.
pub fn roots(poly: &Poly) -> Vec<Elem> {
    let field = poly.field();
    let mut found = Vec::new();
    if poly.degree() <= 1 {
        split(poly.clone(), &[], Elem::ONE, &mut found);
        return found;
    }
    let mut orbit = frobenius_orbit(poly);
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

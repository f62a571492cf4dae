//! Roots of a polynomial in its field, by a gcd with x^q - x and splitting with traces.

use super::Matrix;
use crate::math::field::{Elem, Field, Poly};

/// Up to this prime, p steps cost less than a power by squaring.
const LARGEST_STEPPED_PRIME: u64 = 31;

/// The root in `field` of the modulus of a subfield. On Conway polynomials it is the one that they
/// prescribe, and otherwise the least.
pub fn subfield_generator(field: Field, subfield: Field) -> Elem {
    if field.is_conway() || subfield == field || subfield.degree() == 1 {
        return field.pow(field.generator(), (field.order() - 1) / (subfield.order() - 1));
    }
    roots(&Poly::from_integers(field, subfield.modulus()))[0]
}

/// Multiplies a row of coefficients by x modulo a monic polynomial.
struct Shift {
    /// The highest power of x, in terms of the lower ones.
    top: Matrix,
    spare: Matrix,
}

impl Shift {
    fn modulo(modulus: &Poly) -> Self {
        let (field, size) = (modulus.field(), modulus.degree());
        let top = Matrix::from_fn(field, 1, size, |_, j| field.neg(modulus.coefficients()[j]));
        Self { top, spare: Matrix::zeros(field, 1, size) }
    }

    fn apply(&mut self, row: &mut Matrix) {
        let last = row.columns() - 1;
        self.spare.set(0, 0, Elem::ZERO);
        self.spare.paste_columns(1, row, 0..last);
        self.spare.add_multiple(row.get(0, last), &self.top);
        std::mem::swap(row, &mut self.spare);
    }
}

/// The first `count` of `row` and its images under repeated steps.
fn iterates(mut row: Matrix, count: usize, mut step: impl FnMut(&mut Matrix)) -> Matrix {
    let mut rows = Matrix::with_capacity(row.field(), count, row.columns());
    rows.append(&row);
    for _ in 1..count {
        step(&mut row);
        rows.append(&row);
    }
    rows
}

fn x_to_the_p(modulus: &Poly) -> Poly {
    let field = modulus.field();
    Poly::linear(field, Elem::ZERO).pow_modulo(field.characteristic(), modulus)
}

/// Row i is x^(p i) modulo a monic polynomial.
pub(super) fn frobenius_matrix(modulus: &Poly) -> Matrix {
    let (field, size) = (modulus.field(), modulus.degree());
    let (p, mut shift) = (field.characteristic(), Shift::modulo(modulus));
    if p > LARGEST_STEPPED_PRIME {
        let first = Matrix::row_of_poly(&x_to_the_p(modulus), size);
        let multiplication = iterates(first, size, |row| shift.apply(row));
        let one = Matrix::row_of_poly(&Poly::one(field), size);
        return iterates(one, size, |row| *row = row.times(&multiplication));
    }
    let (p, mut power) = (p as usize, Matrix::zeros(field, 1, size));
    let (mut powers, reduced) = (Matrix::zeros(field, size, size), (size - 1) / p);
    (0..=reduced).for_each(|i| powers.set(i, p * i, Elem::ONE));
    power.set(0, p * reduced, Elem::ONE);
    for row in reduced + 1..size {
        (0..p).for_each(|_| shift.apply(&mut power));
        powers.set_row(row, &power, 0);
    }
    powers
}

/// The p-th power of residues modulo a monic polynomial of positive degree.
pub fn frobenius_map(modulus: &Poly) -> impl FnMut(&Poly) -> Poly {
    let (field, size) = (modulus.field(), modulus.degree());
    let (p, mut packed) = (field.characteristic(), None::<Matrix>);
    move |last: &Poly| {
        let conjugates = last.coefficients().iter().map(|&c| field.frobenius(c)).enumerate();
        // Spreading and dividing is cheaper than building the matrix while few places overflow.
        let degree = p.saturating_mul(last.degree() as u64);
        if packed.is_none() && degree < size as u64 + 8 {
            let mut spread = vec![Elem::ZERO; degree as usize + 1];
            conjugates.for_each(|(j, c)| spread[(p * j as u64) as usize] = c);
            return Poly::new(field, spread).modulo(modulus);
        }
        // A prime field seldom asks for a second power.
        if p > LARGEST_STEPPED_PRIME && field.degree() == 1 && last.degree() == 1 {
            return last.pow_modulo(p, modulus);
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
    for factor in level_sets(poly, &trace) {
        split(factor, &orbit, field.mul(scale, field.generator()), found);
    }
}

/// The factors of a squarefree polynomial on whose roots `function` is constant. Its values there
/// lie in the prime field.
pub(super) fn level_sets(mut rest: Poly, function: &Poly) -> Vec<Poly> {
    let field = rest.field();
    let (p, one) = (field.characteristic(), Poly::one(field));
    let (mut function, mut factors) = (function.clone().modulo(&rest), Vec::new());
    while function.degree() > 0 {
        // Over a large prime, about half of the values are squares.
        let is_stepped = p <= LARGEST_STEPPED_PRIME;
        let factor = match is_stepped {
            true => rest.gcd(&function),
            false => rest.gcd(&function.pow_modulo((p - 1) / 2, &rest).minus(&one)),
        };
        function = function.minus(&one);
        if (1..rest.degree()).contains(&factor.degree()) {
            rest = rest.divide(&factor).0;
            factors.extend(if is_stepped { vec![factor] } else { level_sets(factor, &function) });
            function = function.modulo(&rest);
        }
    }
    factors.push(rest);
    factors
}

//! An irreducible factor of a polynomial, by the method of Cantor and Zassenhaus.

use super::Matrix;
use super::poly_roots::{frobenius_map, frobenius_orbit, level_sets};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Poly};

/// A monic irreducible factor of least degree, of a monic polynomial of positive degree.
pub fn irreducible_factor(poly: &Poly, rng: &mut Rng) -> Poly {
    let field = poly.field();
    let x = Poly::linear(field, Elem::ZERO);
    let q_th_powers = frobenius_orbit(poly).step_by(field.degree()).enumerate().skip(1);
    let mut products = q_th_powers.map(|(degree, power)| (degree, poly.gcd(&power.minus(&x))));
    let (degree, mut product) =
        products.find(|(_, product)| product.degree() > 0).expect("an orbit has no end");
    while product.degree() > degree {
        let trace = random_trace(&product, degree * field.degree(), rng);
        let parts = level_sets(product, &trace).into_iter();
        product = parts.min_by_key(Poly::degree).expect("a polynomial has a level set");
    }
    product
}

/// The trace of a random residue, where each factor of `modulus` gives a field of this degree.
fn random_trace(modulus: &Poly, degree: usize, rng: &mut Rng) -> Poly {
    let residue = Matrix::random(modulus.field(), 1, modulus.degree(), rng).row_as_poly(0);
    let mut p_th_power = frobenius_map(modulus);
    (1..degree).fold(residue.clone(), |sum, _| p_th_power(&sum).plus_multiple(Elem::ONE, &residue))
}

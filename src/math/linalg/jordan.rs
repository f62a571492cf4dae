//! The Jordan decomposition of an operator, whose eigenvalues need not lie in the field.

use super::poly_roots::{frobenius_matrix, frobenius_orbit};
use super::{Matrix, Multiplier};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Poly};

/// Powers of an operator that are kept while a polynomial in it is evaluated.
const MOST_POWERS: usize = 12;

/// The nilpotent part of x modulo a monic polynomial.
///
/// A high power of Frobenius has the semisimple residues as its image, and the nilpotent ones as its kernel.
fn nilpotent_polynomial(modulus: &Poly) -> Poly {
    let (field, degree) = (modulus.field(), modulus.degree());
    if modulus.is_squarefree() {
        return Poly::new(field, Vec::new());
    }
    let steps = (degree as u64 - 1).ilog(field.characteristic()) as usize + 1;
    let frobenius = frobenius_matrix(modulus);
    let iterate =
        (1..steps).fold(frobenius.clone(), |power, _| power.conjugate().times(&frobenius));
    // The map is semilinear, so the kernel of its matrix has to be conjugated back.
    let back = steps.next_multiple_of(field.degree()) - steps;
    let nilpotent = (0..back).fold(iterate.kernel().basis().clone(), |basis, _| basis.conjugate());
    let mut both = nilpotent.clone();
    both.append(&iterate);
    let x = Matrix::identity(field, degree).row(1);
    let part = both.solver().solve(&x).column_range(0..nilpotent.rows).times(&nilpotent);
    part.row_as_poly(0)
}

impl Matrix {
    /// The images of `vectors` under the nilpotent part.
    pub fn nilpotent_images(&self, vectors: &Self) -> Self {
        vectors.times_polynomial(&nilpotent_polynomial(&self.annihilator(vectors)), self)
    }

    /// The images of `vectors` under self^q - self, which is zero just for a split semisimple operator.
    pub fn frobenius_defect(&self, vectors: &Self) -> Self {
        if vectors.is_zero() {
            return vectors.clone();
        }
        let power = frobenius_orbit(&self.annihilator(vectors)).nth(self.field().degree());
        let x = Poly::linear(self.field(), Elem::ZERO);
        vectors.times_polynomial(&power.expect("an orbit has no end").minus(&x), self)
    }

    /// The images of `vectors` under self^p.
    pub fn p_th_power_images(&self, vectors: &Self) -> Self {
        let p = self.field().characteristic();
        if vectors.is_zero() {
            return vectors.clone();
        }
        // Many vectors are better served by the power itself.
        let steps = vectors.rows as u64 * p.min(self.rows as u64);
        if steps > 2 * u64::from(p.ilog2()) * self.rows as u64 {
            return vectors.times(&self.pow(p));
        }
        if p <= 3 * self.rows as u64 {
            let operator = Multiplier::new(self, vectors.rows, p as usize);
            return (1..p).fold(operator.apply(vectors), |images, _| operator.apply(&images));
        }
        let x = Poly::linear(self.field(), Elem::ZERO);
        vectors.times_polynomial(&x.pow_modulo(p, &self.annihilator(vectors)), self)
    }

    /// A vector that the nilpotent part does not kill, or nothing if the operator is semisimple.
    /// The answer is exact; `rng` only makes it come sooner.
    pub fn nilpotent_witness(&self, rng: &mut Rng) -> Option<Self> {
        let mut vectors = Self::probes(self.field(), self.rows, rng);
        loop {
            let divisor = self.annihilator(&vectors);
            if !divisor.is_squarefree() {
                return self.nilpotent_images(&vectors).first_nonzero_row().map(|i| vectors.row(i));
            }
            // If no row is left, a squarefree polynomial kills the operator.
            let missed = self.evaluate(&divisor).first_nonzero_row()?;
            vectors.append(&Self::identity(self.field(), self.rows).row(missed));
        }
    }

    /// poly(self), by the method of Paterson and Stockmeyer.
    fn evaluate(&self, poly: &Poly) -> Self {
        let step = poly.coefficients().len().isqrt().clamp(1, MOST_POWERS);
        let mut powers = vec![Self::identity(self.field(), self.rows), self.clone()];
        for exponent in 1..step {
            powers.push(powers[exponent].times(self));
        }
        let mut value = Self::zeros(self.field(), self.rows, self.rows);
        for block in poly.coefficients().chunks(step).rev() {
            if !value.is_zero() {
                value = value.times(&powers[step]);
            }
            block.iter().zip(&powers).for_each(|(&c, power)| value.add_multiple(c, power));
        }
        value
    }
}

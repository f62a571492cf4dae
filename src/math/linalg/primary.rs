//! The primary decomposition of an operator, by Berlekamp's subalgebra.

use super::poly_roots::frobenius_orbit;
use super::{Matrix, Spectrum, Subspace};
use crate::math::field::{Elem, Poly};

/// A basis of the residues g with g^q = g modulo a monic polynomial, which has one element for each
/// irreducible factor.
fn fixed_residues(modulus: &Poly) -> Vec<Poly> {
    let (field, degree) = (modulus.field(), modulus.degree());
    let x_to_the_q = frobenius_orbit(modulus).nth(field.degree()).expect("an orbit has no end");
    let mut frobenius = Matrix::zeros(field, degree, degree);
    let mut power = Poly::one(field);
    for row in 0..degree {
        power.coefficients().iter().enumerate().for_each(|(j, &c)| frobenius.set(row, j, c));
        power = power.times(&x_to_the_q).modulo(modulus);
    }
    let fixed = frobenius.minus_scalar(Elem::ONE).kernel();
    (0..fixed.dim()).map(|row| fixed.basis().row_as_poly(row)).collect()
}

impl Matrix {
    /// The generalised eigenspaces, if every eigenvalue lies in the field.
    pub fn split_components(&self) -> Option<Vec<Subspace>> {
        let spectrum = Some(Spectrum::of(self)).filter(Spectrum::is_split)?;
        let space = |&(value, dim): &(Elem, usize)| self.generalised_eigenspace(value, dim);
        Some(spectrum.eigenvalues.iter().map(space).collect())
    }

    /// An invariant subspace for each irreducible factor of the characteristic polynomial.
    pub fn primary_components(&self) -> Vec<Subspace> {
        let identity = Self::identity(self.field(), self.rows);
        let mut components = vec![Subspace::whole(self.field(), self.rows)];
        let residues = fixed_residues(&self.characteristic_polynomial());
        for residue in &residues {
            if components.len() == residues.len() {
                break;
            }
            let separator = identity.times_polynomial(residue, self);
            let cut = |component: &Subspace| {
                let parts = component.restrict(&separator).split_components();
                let parts = parts.expect("the q-th power fixes the separator");
                parts.iter().map(|part| component.part(part)).collect::<Vec<Subspace>>()
            };
            components = components.iter().flat_map(cut).collect();
        }
        components
    }
}

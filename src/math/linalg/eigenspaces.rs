//! The eigenspaces of an operator, for its eigenvalues in the field.

use super::{Matrix, Spectrum, Subspace};
use crate::base::rng::Rng;
use crate::math::field::Elem;

impl Matrix {
    /// Its only eigenvalue, if it is a multiple of the identity.
    pub fn as_scalar(&self) -> Option<Elem> {
        let corner = (self.rows() > 0).then(|| self.get(0, 0))?;
        self.minus_scalar(corner).is_zero().then_some(corner)
    }

    pub fn eigenspaces(&self) -> Vec<(Elem, Subspace)> {
        self.eigenspaces_among(
            Spectrum::of(self).eigenvalues.into_iter().map(|(value, _)| value).collect(),
        )
    }

    pub fn generalised_eigenspaces(&self) -> Vec<(Elem, Subspace)> {
        let space = |(value, dim): (Elem, usize)| (value, self.generalised_eigenspace(value, dim));
        Spectrum::of(self).eigenvalues.into_iter().map(space).collect()
    }

    fn eigenspaces_among(&self, values: Vec<Elem>) -> Vec<(Elem, Subspace)> {
        let kernels = values.into_iter().map(|value| (value, self.minus_scalar(value).kernel()));
        kernels.filter(|(_, kernel)| kernel.dim() > 0).collect()
    }

    /// For p <= 3, the images of the projections, which cost less than kernels. If t^p is not t, it
    /// gives nothing.
    fn eigenspaces_by_projections(&self) -> Vec<(Elem, Subspace)> {
        let field = self.field();
        let square = if field.characteristic() == 2 { self.clone() } else { self.times(self) };
        let plus = |sign: Elem| {
            let mut sum = square.clone();
            sum.add_multiple(sign, self);
            (sign, sum)
        };
        let mut projections = match field.characteristic() {
            2 => vec![(Elem::ONE, self.clone())],
            _ => Vec::from([Elem::ONE, field.integer(-1)].map(plus)),
        };
        projections.insert(1, (Elem::ZERO, square.minus_scalar(Elem::ONE)));
        let images = projections.into_iter().map(|(value, matrix)| (value, matrix.into_span()));
        let spaces: Vec<(Elem, Subspace)> = images.filter(|(_, image)| image.dim() > 0).collect();
        // The ranks add up to the size only if the matrices are projections.
        let total: usize = spaces.iter().map(|(_, space)| space.dim()).sum();
        if total == self.rows() { spaces } else { Vec::new() }
    }

    /// The same for an operator t with t^p = t. A power of t + c then has at most three eigenvalues,
    /// so no polynomial has to be factored.
    pub fn prime_field_eigenspaces(&self, rng: &mut Rng) -> Vec<(Elem, Subspace)> {
        let (field, p) = (self.field(), self.field().characteristic());
        let signs = [1, 0, -1].map(|n| field.integer(n)).into();
        if p <= 3 {
            return self.eigenspaces_by_projections();
        }
        let shifted = self.minus_scalar(field.element(rng.below(p)));
        let mut spaces = Vec::new();
        for (_, part) in shifted.pow((p - 1) / 2).eigenspaces_among(signs) {
            let action = part.restrict(self);
            if let Some(value) = action.as_scalar() {
                spaces.push((value, part));
                continue;
            }
            let inner = action.prime_field_eigenspaces(rng).into_iter();
            spaces.extend(inner.map(|(value, inner)| (value, part.part(&inner))));
        }
        spaces
    }
}

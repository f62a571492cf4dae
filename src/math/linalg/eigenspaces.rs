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

    fn eigenspaces_among(&self, values: Vec<Elem>) -> Vec<(Elem, Subspace)> {
        let kernels = values.into_iter().map(|value| (value, self.minus_scalar(value).kernel()));
        kernels.filter(|(_, kernel)| kernel.dim() > 0).collect()
    }

    /// The same for an operator t with t^p = t. A power of t + c then has at most three eigenvalues,
    /// so no polynomial has to be factored.
    pub fn prime_field_eigenspaces(&self, rng: &mut Rng) -> Vec<(Elem, Subspace)> {
        let (field, p) = (self.field(), self.field().characteristic());
        let signs = (0..p.min(3) as i64).map(|n| field.integer(1 - n)).collect();
        if p <= 3 {
            return self.eigenspaces_among(signs);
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

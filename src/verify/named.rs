//! A name with its basis, which is what the verifier is asked about.

use crate::base::sort::Arrange;
use crate::math::linalg::Matrix;
use crate::math::roots::{Component, RootDatum};

/// A root datum, and a basis of an algebra on which it has the table of that root datum.
#[derive(Clone, Debug)]
pub struct Named {
    pub datum: RootDatum,
    pub basis: Matrix,
}

impl Named {
    /// The same vectors in an algebra where those of its own are `basis`.
    pub fn within(self, basis: &Matrix) -> Self {
        Self { basis: self.basis.over(basis.field()).times(basis), ..self }
    }

    /// Each component with its own rows.
    pub fn parts(&self) -> Vec<(Component, Matrix)> {
        let (p, mut end) = (self.basis.field().characteristic(), 0);
        let part = |&component: &Component| {
            end += component.dim(p);
            (component, self.basis.row_range(end - component.dim(p)..end))
        };
        self.datum.components().iter().map(part).collect()
    }

    /// The direct sum of at least one, in the order of names.
    pub fn sum(summands: Vec<Self>) -> Self {
        let mut parts: Vec<(Component, Matrix)> = summands.iter().flat_map(Self::parts).collect();
        parts.arrange_by_key(|part| part.0);
        let mut basis = summands[0].basis.row_range(0..0);
        parts.iter().for_each(|(_, rows)| basis.append(rows));
        Self { datum: RootDatum::sum(parts.into_iter().map(|part| part.0).collect()), basis }
    }
}

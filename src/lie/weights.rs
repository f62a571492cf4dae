//! Weight spaces of a split toral subalgebra.

use std::collections::BTreeMap;

use super::Table;
use crate::field::Elem;
use crate::linalg::{Matrix, Spectrum, Subspace};

pub struct WeightSpace {
    /// The eigenvalue of each basis vector of the torus.
    pub weight: Vec<Elem>,
    pub space: Subspace,
}

impl WeightSpace {
    pub fn has_zero_weight(&self) -> bool {
        self.weight.iter().all(|value| value.is_zero())
    }
}

/// The joint eigenspaces of the rows of `torus`, which commute.
pub fn weight_spaces(table: &Table, torus: &Matrix) -> Vec<WeightSpace> {
    let whole =
        WeightSpace { weight: Vec::new(), space: Subspace::whole(table.field(), table.dim()) };
    table.ads(torus).fold(vec![whole], |spaces, ad| {
        let refine = |WeightSpace { weight, space }: WeightSpace| {
            let action = space.restrict(&ad);
            Spectrum::of(&action).eigenvalues.into_iter().map(move |(value, _)| WeightSpace {
                weight: [&weight[..], &[value]].concat(),
                space: space.part(&action.minus_scalar(value).kernel()),
            })
        };
        spaces.into_iter().flat_map(refine).collect()
    })
}

/// The paper's notation: `2^3 4^1` is three spaces of dimension 2 and one of dimension 4.
pub fn describe_dimensions(dimensions: impl Iterator<Item = usize>) -> String {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    dimensions.for_each(|dim| *counts.entry(dim).or_default() += 1);
    counts.iter().map(|(dim, count)| format!("{dim}^{count}")).collect::<Vec<_>>().join(" ")
}

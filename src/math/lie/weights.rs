//! Weight spaces of a split toral subalgebra.

use std::collections::BTreeMap;

use super::Table;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};

pub struct WeightSpace {
    /// The eigenvalue of each basis vector of the torus.
    pub weight: Vec<Elem>,
    pub space: Subspace,
}

impl WeightSpace {
    pub fn uncut(space: Subspace) -> Self {
        Self { weight: Vec::new(), space }
    }

    pub fn has_zero_weight(&self) -> bool {
        self.weight.iter().all(|value| value.is_zero())
    }
}

/// The joint eigenspaces of the rows of `torus`, which commute.
pub fn weight_spaces(table: &Table, torus: &Matrix) -> Vec<WeightSpace> {
    let mut spaces = vec![WeightSpace::uncut(Subspace::whole(table.field(), table.dim()))];
    for ad in table.ads(torus) {
        spaces = refine(spaces, &ad, &mut Matrix::eigenspaces)
            .into_iter()
            .map(|(_, part)| part)
            .collect();
    }
    spaces
}

/// Cuts spaces that `ad` keeps by the `eigenspaces` of its action on each. A part comes with the
/// place of the space that it was cut from.
pub fn refine(
    spaces: Vec<WeightSpace>,
    ad: &Matrix,
    eigenspaces: &mut dyn FnMut(&Matrix) -> Vec<(Elem, Subspace)>,
) -> Vec<(usize, WeightSpace)> {
    let mut stacked = ad.row_range(0..0);
    spaces.iter().for_each(|whole| stacked.append(whole.space.basis()));
    let images = stacked.times(ad);
    let (mut parts, mut start) = (Vec::new(), 0);
    for (place, WeightSpace { mut weight, space }) in spaces.into_iter().enumerate() {
        let action = space.coordinates(&images.row_range(start..start + space.dim()));
        start += space.dim();
        if let Some(value) = action.as_scalar() {
            weight.push(value);
            parts.push((place, WeightSpace { weight, space }));
            continue;
        }
        for (value, inner) in eigenspaces(&action) {
            let weight = [&weight[..], &[value]].concat();
            parts.push((place, WeightSpace { weight, space: space.part(&inner) }));
        }
    }
    parts
}

/// The paper's notation: `2^3 4^1` is three spaces of dimension 2 and one of dimension 4.
pub fn describe_dimensions(dimensions: impl Iterator<Item = usize>) -> String {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    dimensions.for_each(|dim| *counts.entry(dim).or_default() += 1);
    counts.iter().map(|(dim, count)| format!("{dim}^{count}")).collect::<Vec<_>>().join(" ")
}

//! Weight spaces of a split toral subalgebra.

use std::ops::Range;

use super::Table;
use crate::base::system::allowance::filled;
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
    if let Some(parts) = table.rows_by_summand(torus) {
        return joined_weight_spaces(table, parts, torus.rows());
    }
    let mut spaces = vec![WeightSpace::uncut(Subspace::whole(table.field(), table.dim()))];
    let pad = |spaces: &mut [WeightSpace], length: usize| {
        spaces.iter_mut().for_each(|space| space.weight.resize(length, Elem::ZERO));
    };
    for (row, ad) in table.acting_ads(torus) {
        pad(&mut spaces, row);
        let parts = refine(spaces, &|columns| ad.column_range(columns), &mut Matrix::eigenspaces);
        spaces = parts.into_iter().map(|(_, part)| part).collect();
    }
    pad(&mut spaces, torus.rows());
    spaces
}

/// The weight spaces of each summand, under its own rows among `count`. That of weight zero is last.
fn joined_weight_spaces(
    table: &Table,
    parts: Vec<(Vec<usize>, Matrix)>,
    count: usize,
) -> Vec<WeightSpace> {
    let mut spaces = Vec::new();
    let mut zero = Subspace::zero(table.field(), table.dim());
    for (summand, (numbers, rows)) in table.summands().iter().zip(parts) {
        for own in weight_spaces(&summand.table, &rows) {
            let space = summand.embed_space(&own.space);
            if own.has_zero_weight() {
                zero.add_disjoint(&space);
                continue;
            }
            let mut weight = filled(Elem::ZERO, count);
            numbers.iter().zip(own.weight).for_each(|(&row, value)| weight[row] = value);
            spaces.push(WeightSpace { weight, space });
        }
    }
    spaces.extend(
        (zero.dim() > 0).then(|| WeightSpace { weight: vec![Elem::ZERO; count], space: zero }),
    );
    spaces
}

/// Cuts spaces by the `eigenspaces` of an operator that keeps them, of which `columns_of` gives a range
/// of columns. A part comes with the place of the space that it was cut from.
pub fn refine(
    spaces: Vec<WeightSpace>,
    columns_of: &dyn Fn(Range<usize>) -> Matrix,
    eigenspaces: &mut dyn FnMut(&Matrix) -> Vec<(Elem, Subspace)>,
) -> Vec<(usize, WeightSpace)> {
    let Some(first) = spaces.first() else { return Vec::new() };
    let (mut stacked, mut window) = (first.space.basis().row_range(0..0), first.space.pivot_span());
    for WeightSpace { space, .. } in &spaces {
        stacked.append(space.basis());
        let span = space.pivot_span();
        window = window.start.min(span.start)..window.end.max(span.end);
    }
    // On a random basis, small spaces have their pivots in the same few columns.
    let images = stacked.times(&columns_of(window.clone()));
    let (mut parts, mut start) = (Vec::new(), 0);
    for (place, WeightSpace { mut weight, space }) in spaces.into_iter().enumerate() {
        let action = space.coordinates_in(&images, start..start + space.dim(), window.start);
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
    describe_counts(dimensions.collect(), 1)
}

/// The same, where each value counts `times` times.
pub fn describe_counts(mut values: Vec<usize>, times: u128) -> String {
    values.sort_unstable();
    let run = |equal: &[usize]| format!("{}^{}", equal[0], equal.len() as u128 * times);
    values.chunk_by(|a, b| a == b).map(run).collect::<Vec<String>>().join(" ")
}

//! The joint generalised eigenspaces of some elements of C, for their eigenvalues in the field.

use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, WeightSpace};
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::coroots::{cut_by, opposite_lines, zero_space};

/// A draw that could help fails to with a chance of about 1/q. So many against one end the refining.
const ODDS_OF_A_STALL: u64 = 16;

pub struct Pieces<'a> {
    /// The sum of the first pieces, which is a subalgebra, in C and by itself.
    sum: Subspace,
    algebra: Subquotient<'a>,
    /// In the coordinates of that sum.
    spaces: Vec<WeightSpace>,
}

impl<'a> Pieces<'a> {
    pub fn of(c: &Subquotient<'a>, ad: &Matrix) -> Self {
        let eigenspaces = ad.generalised_eigenspaces();
        let mut stacked = ad.row_range(0..0);
        eigenspaces.iter().for_each(|(_, space)| stacked.append(space.basis()));
        let sum = stacked.into_span();
        let mut algebra = c.subalgebra(&sum);
        algebra.forget_rent();
        let inside = |(value, space): (_, Subspace)| WeightSpace {
            weight: vec![value],
            space: sum.coordinates(space.basis()).into_span(),
        };
        let spaces = eigenspaces.into_iter().map(inside).collect();
        Self { sum, algebra, spaces }
    }

    /// Offers the bracket in C of each pair of opposite lines, until one is taken.
    pub fn offer_coroots<T>(&mut self, offer: &mut dyn FnMut(&Matrix) -> Option<T>) -> Option<T> {
        let zero = zero_space(&self.spaces)?;
        opposite_lines(&self.spaces)
            .find_map(|[x, y]| offer(&self.algebra.bracket_in(zero, x, y).times(self.sum.basis())))
    }

    /// Finer pieces, by a random element of the zero space. Nothing once that has stopped helping.
    pub fn refined(mut self, rng: &mut Rng) -> Option<Self> {
        let shape = |spaces: &[WeightSpace]| {
            (spaces.len(), spaces.iter().map(|piece| piece.space.dim()).sum::<usize>())
        };
        let before = shape(&self.spaces);
        for _ in 0..=(ODDS_OF_A_STALL - 1).ilog(self.algebra.field().order()) {
            let element = zero_space(&self.spaces)?.basis().random_combinations(1, rng);
            self.spaces = cut_by(self.spaces, &self.algebra.ad(&element));
            if shape(&self.spaces) != before {
                return Some(self);
            }
        }
        None
    }
}

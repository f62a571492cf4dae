//! A cheap and exact way to reject candidates in a dead end, where hundreds are offered in vain.
//!
//! Pullbacks act on each weight space of H. One with an eigenvalue outside the field on a small
//! weight space is not split in L, and that is seen without forming its adjoint matrix.

use crate::base::sort::Arrange;
use crate::math::field::Elem;
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Spectrum, Subspace};
use crate::solve::search::state::Search;

/// Rejections at one level before weight spaces are worth finding.
const WORTHWHILE_AFTER: u32 = 6;

struct Witness {
    space: Subspace,
    /// For each basis vector of the space, its brackets with the pullback of the basis of M.
    brackets: Matrix,
}

/// What one level has learnt from its rejections.
#[derive(Default)]
pub struct Screen {
    rejections: u32,
    /// The adjoint matrix of a random element of H, and its eigenvalues that are not yet looked at.
    element: Option<(Matrix, Vec<(Elem, usize)>)>,
    unused: Vec<Subspace>,
    witnesses: Vec<Witness>,
}

/// Whether `images` of the basis lie in `space`, and show an eigenvalue outside the field.
fn shows_not_split(space: &Subspace, images: &Matrix) -> bool {
    space.contains(images) && !space.coordinates(images).has_split_spectrum()
}

impl Screen {
    /// Whether the pullback of `h` is certainly not split.
    pub fn rejects(&self, h: &Matrix) -> bool {
        self.witnesses.iter().any(|Witness { space, brackets }| {
            shows_not_split(space, &h.times_each(brackets, space.dim()))
        })
    }

    /// Looks for a weight space of `torus` that would have shown why `h` was rejected.
    pub fn learn(&mut self, search: &mut Search, m: &mut Subquotient, torus: &Matrix, h: &Matrix) {
        self.rejections += 1;
        // A search that finds nothing is wasted, so it is repeated ever more rarely.
        let due = self.rejections.is_multiple_of(WORTHWHILE_AFTER)
            && (self.rejections / WORTHWHILE_AFTER).is_power_of_two();
        if !due || search.table.field().order() == 2 {
            return;
        }
        let (element, eigenvalues) = self.element.get_or_insert_with(|| {
            let ad = search.table.ad(&torus.random_combinations(1, &mut search.rng));
            let mut eigenvalues = Spectrum::of(&ad).eigenvalues;
            eigenvalues.retain(|&(_, dim)| dim > 1 && 4 * dim <= ad.rows());
            eigenvalues.arrange_by_key(|&(_, dim)| std::cmp::Reverse(dim));
            (ad, eigenvalues)
        });
        let ad = m.ad_of_pullback(h);
        let shows = |space: &Subspace| shows_not_split(space, &space.images(&ad));
        while !self.unused.iter().any(shows) {
            let Some((value, dim)) = eigenvalues.pop() else { return };
            self.unused.push(element.generalised_eigenspace(value, dim));
        }
        if let Some(space) =
            self.unused.iter().position(shows).map(|place| self.unused.remove(place))
        {
            let brackets = m.brackets_with_pullback(space.basis());
            self.witnesses.push(Witness { space, brackets });
        }
    }
}

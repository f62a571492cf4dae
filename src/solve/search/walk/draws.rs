//! Random elements of a subalgebra, as their matrices on it.

use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::state::Search;

/// Over a field this large, the combinations of two random elements are random enough.
const PENCIL_FROM: u64 = 64;
/// A hasty draw combines only so many basis vectors.
const HASTY_VECTORS: usize = 8;

/// The elements drawn so far from one subalgebra.
#[derive(Default)]
pub struct Draws(Vec<Matrix>);

impl Draws {
    /// [`Self::action`] for an element with many zero coordinates, whose part of the table is not read.
    /// On a random basis it is as good as any. It is never taken for evidence that `c` is abelian.
    pub fn hasty_action(&mut self, search: &mut Search, c: &Subspace) -> Matrix {
        if c.dim() > HASTY_VECTORS && has_random_basis(search.table) {
            let action = self.draw(search, c, &c.narrowest_vectors(HASTY_VECTORS));
            if !action.is_zero() {
                return action;
            }
            self.0.clear();
        }
        self.action(search, c)
    }

    pub fn action(&mut self, search: &mut Search, c: &Subspace) -> Matrix {
        self.draw(search, c, c.basis())
    }

    fn draw(&mut self, search: &mut Search, c: &Subspace, vectors: &Matrix) -> Matrix {
        let field = search.table.field();
        if let ([first, second], true) = (&self.0[..], field.order() >= PENCIL_FROM) {
            let mut action = first.clone();
            action.add_multiple(field.random(&mut search.rng), second);
            return action;
        }
        let element = vectors.random_combinations(1, &mut search.rng);
        let action = search.table.action(&element, c);
        self.0.truncate(1);
        self.0.push(action.clone());
        action
    }
}

/// A guess, from the bracket of the first and the last basis vector having few zero coordinates.
fn has_random_basis(table: &Table) -> bool {
    let ad = table.basis_ad(0);
    let zeros = ad.entries_of_row(table.dim() - 1).filter(|entry| entry.is_zero()).count();
    4 * zeros < table.dim()
}

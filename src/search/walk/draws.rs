//! Random elements of a subalgebra, as their matrices on it.

use crate::linalg::{Matrix, Subspace};
use crate::search::state::Search;

/// Over a field this large, the combinations of two random elements are random enough.
const PENCIL_FROM: u64 = 64;

/// The elements drawn so far from one subalgebra.
#[derive(Default)]
pub struct Draws(Vec<Matrix>);

impl Draws {
    pub fn action(&mut self, search: &mut Search, c: &Subspace) -> Matrix {
        let field = search.table.field();
        if let ([first, second], true) = (&self.0[..], field.order() >= PENCIL_FROM) {
            let mut action = first.clone();
            action.add_multiple(field.random(&mut search.rng), second);
            return action;
        }
        let element = c.basis().random_combinations(1, &mut search.rng);
        let action = search.table.action(&element, c);
        self.0.truncate(1);
        self.0.push(action.clone());
        action
    }
}

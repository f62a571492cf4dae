//! Cartan subalgebras and the reductive rank.

use super::Subquotient;
use crate::base::rng::Rng;
use crate::math::linalg::{Matrix, Subspace};

/// A Cartan subalgebra, found without regular elements, which small fields may lack.
///
/// It centralises the semisimple parts of random elements until a confirming run of them is
/// nilpotent. By Engel's theorem what is left is then nilpotent.
pub fn cartan_subalgebra<'a>(algebra: &Subquotient<'a>, rng: &mut Rng) -> Subquotient<'a> {
    narrow_to_cartan(algebra, Subspace::whole(algebra.field(), algebra.dim()), rng).1
}

/// A Cartan subalgebra of the subalgebra `within`, as a subspace of `algebra`.
pub fn cartan_within(algebra: &Subquotient, within: Subspace, rng: &mut Rng) -> Subspace {
    let chain = narrow_to_cartan(algebra, within.clone(), rng).0;
    chain.iter().fold(within, |space, inner| space.part(inner))
}

/// It also gives each smaller subalgebra in the coordinates of the one before.
fn narrow_to_cartan<'a>(
    algebra: &Subquotient<'a>,
    within: Subspace,
    rng: &mut Rng,
) -> (Vec<Subspace>, Subquotient<'a>) {
    let field = algebra.field();
    let (mut chain, mut current) = (Vec::new(), algebra.subalgebra(&within));
    let mut nilpotent_run = 0;
    while nilpotent_run < field.confirmations() && current.dim() > 1 {
        let count = nilpotent_run.clamp(1, field.confirmations() - nilpotent_run);
        let ads = current.ads(&Matrix::random(field, count, current.dim(), rng));
        match ads.iter().map(Matrix::null_component).find(|null| !null.is_whole()) {
            Some(null) => {
                (current, nilpotent_run) = (current.subalgebra(&null), 0);
                chain.push(null);
            }
            None if nilpotent_run == 0 && ads[0].is_zero() && current.is_abelian(rng) => break,
            None => nilpotent_run += count,
        }
    }
    (chain, current)
}

/// The dimension of the centraliser of a Cartan subalgebra, which is the rank by the paper's lemma.
/// A Cartan subalgebra is its own normaliser, so that centraliser is its centre.
pub fn reductive_rank(algebra: &Subquotient, rng: &mut Rng) -> usize {
    cartan_subalgebra(algebra, rng).centre(rng).dim()
}

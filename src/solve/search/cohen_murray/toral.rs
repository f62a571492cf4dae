//! Step 1: a random maximal toral subalgebra.

use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, cartan_within};
use crate::math::linalg::Matrix;
use crate::solve::search::observer::Failure;

/// An abelian subalgebra T of M.
pub struct Toral {
    pub basis: Matrix,
    /// The action on M of each basis vector that is not central.
    pub ads: Vec<Matrix>,
}

impl Toral {
    /// It centralises the semisimple parts of random elements, until what is left is abelian.
    pub fn random(m: &mut Subquotient, rng: &mut Rng) -> Result<Self, Failure> {
        let mut null = m.random_ad(rng).null_component();
        // What is this small is mostly abelian, and its adjoint matrices are then needed anyway.
        if null.dim().pow(2) <= 2 * m.dim()
            && let Some(toral) = Self::if_abelian(m, null.basis())
        {
            return Ok(toral);
        }
        null = cartan_within(m, null, rng);
        Self::if_abelian(m, null.basis()).ok_or(Failure::CartanNotAbelian)
    }

    fn if_abelian(m: &mut Subquotient, basis: &Matrix) -> Option<Self> {
        let mut ads = m.ads(basis);
        ads.retain(|ad| !ad.is_zero());
        ads.iter().all(|ad| basis.times(ad).is_zero()).then(|| Self { basis: basis.clone(), ads })
    }

    pub fn is_split_in_m(&self, rng: &mut Rng) -> bool {
        self.ads.iter().all(|ad| ad.is_split_semisimple(Matrix::probes(ad.field(), ad.rows(), rng)))
    }
}

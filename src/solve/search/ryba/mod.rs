//! A reconstruction of Ryba's search, from what the paper says of it. docs/algorithms.md numbers the steps.

mod pieces;

use super::collected::Collected;
use super::coroots::centraliser_if_split;
use super::method::{Method, Scope};
use super::observer::Failure;
use super::state::{Attempt, Search};
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};
use pieces::Pieces;

pub struct Ryba;

impl Method for Ryba {
    fn name(&self) -> &str {
        "ryba-style"
    }

    fn version(&self, _: Scope) -> u32 {
        1
    }

    fn is_reconstruction(&self) -> bool {
        true
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        let mut torus = Collected::zero(search.table);
        let failure = descend(search, &mut torus).err();
        Attempt::ended(torus.basis().clone(), failure)
    }
}

fn descend(search: &mut Search, torus: &mut Collected) -> Result<(), Failure> {
    let mut c = Subquotient::whole(search.table);
    loop {
        search.enter_level(torus.basis(), c.dim(), &|| c.basis());
        // The first try's element is drawn early, since it nearly always shows that C is not abelian.
        let mut first = Some(c.random_ad(&mut search.rng));
        // Step 1.
        if first.as_ref().is_some_and(Matrix::is_zero) && c.is_abelian(&mut search.rng) {
            let is_split = torus.add_new_if_split(search, &c.basis());
            return if is_split { Ok(()) } else { Err(Failure::AbelianNotSplit) };
        }
        let centraliser = search.keep_trying(|search| {
            let ad = first.take().unwrap_or_else(|| c.random_ad(&mut search.rng));
            try_element(search, &mut c, torus, &ad)
        })?;
        c = c.subalgebra(&centraliser);
    }
}

/// The next C, if the element with this adjoint matrix leads to one.
fn try_element(
    search: &mut Search,
    c: &mut Subquotient,
    torus: &mut Collected,
    ad: &Matrix,
) -> Option<Subspace> {
    // Step 2.
    let mut pieces = Pieces::of(c, ad);
    loop {
        // Step 3.
        let mut offer = |h: &Matrix| centraliser_if_split(search, c, torus, h, "coroot");
        if let Some(centraliser) = pieces.offer_coroots(&mut offer) {
            return Some(centraliser);
        }
        // Step 4.
        pieces = pieces.refined(&mut search.rng)?;
    }
}

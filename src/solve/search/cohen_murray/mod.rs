//! A reconstruction of Cohen and Murray's search. docs/algorithms.md numbers the steps.

mod ideals;
mod split_element;
mod toral;

use super::collected::Collected;
use super::method::{Method, Scope};
use super::observer::{Failure, Step};
use super::state::{Attempt, Search};
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};
use ideals::commuting_ideals;
use split_element::centraliser_of_split_element;
use toral::Toral;

pub struct CohenMurray;

impl Method for CohenMurray {
    fn name(&self) -> &str {
        "cohen-murray-style"
    }

    fn version(&self, _: Scope) -> u32 {
        1
    }

    fn is_reconstruction(&self) -> bool {
        true
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        let mut torus = Collected::zero(search.table);
        let failure = solve(search, Subquotient::whole(search.table), &mut torus).err();
        Attempt::ended(torus.basis().clone(), failure)
    }
}

/// What steps 1 to 3 find in M.
enum Found {
    SplitTorus(Matrix),
    Centraliser(Subspace),
}

/// A split maximal toral subalgebra of `m`, in its coordinates. It is added to H too.
fn solve(
    search: &mut Search,
    mut m: Subquotient,
    torus: &mut Collected,
) -> Result<Matrix, Failure> {
    // M holds only a part of what H lacks, so a diagnosis is not shown it.
    search.report(Step::Level { m_dim: m.dim(), torus_dim: torus.dim() });
    let centraliser =
        match search.keep_trying(|search| try_torus(search, &mut m, torus).transpose())?? {
            Found::SplitTorus(basis) => return Ok(basis),
            Found::Centraliser(centraliser) => centraliser,
        };
    // Step 4.
    let mut c = m.subalgebra(&centraliser);
    let mut answers = Matrix::zeros(c.field(), 0, c.dim());
    for ideal in commuting_ideals(&mut c, &mut search.rng)? {
        answers.append(&solve(search, c.subalgebra(&ideal), torus)?.times(ideal.basis()));
    }
    // Step 5.
    let whole = Subspace::whole(c.field(), c.dim());
    let answer = c.ads(&answers).iter().fold(whole, |space, ad| space.kernel_of(ad));
    match torus.add_new_if_split(search, &c.pull_back(answer.basis())) {
        true => Ok(answer.basis().times(centraliser.basis())),
        false => Err(Failure::AbelianNotSplit),
    }
}

fn try_torus(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
) -> Result<Option<Found>, Failure> {
    // Step 1. What is not split in M is not split in L.
    let t = Toral::random(m, &mut search.rng)?;
    let is_split =
        t.is_split_in_m(&mut search.rng) && torus.add_new_if_split(search, &m.pull_back(&t.basis));
    search.report(Step::Case { name: "torus", accepted: is_split });
    if is_split {
        return Ok(Some(Found::SplitTorus(t.basis)));
    }
    // Steps 2 and 3.
    Ok(centraliser_of_split_element(search, m, torus, &t).map(Found::Centraliser))
}

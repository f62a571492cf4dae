//! The paper's two algorithms, and the choice between them by the characteristic.

mod char2;
mod collected;
mod descent;
mod find_split_element;
mod odd;
mod screen;

use super::observer::Failure;
use super::state::{Attempt, Search};
use char2::Pullbacks;
use collected::Collected;
pub use find_split_element::candidate;

pub fn repaired(search: &mut Search) -> Attempt {
    attempt(search, Pullbacks::Repaired)
}

pub fn plain(search: &mut Search) -> Attempt {
    attempt(search, Pullbacks::AsPrinted)
}

fn attempt(search: &mut Search, pullbacks: Pullbacks) -> Attempt {
    let field = search.table.field();
    let mut torus = Collected::zero(search.table);
    let result = match field.characteristic() {
        2 => char2::split_maximal_toral_subalgebra_2(search, &mut torus, pullbacks),
        _ => odd::split_maximal_toral_subalgebra_3(search, &mut torus),
    };
    // The final check. Each element was split when it was added, so only commuting is in doubt.
    let failure = if torus.is_abelian() {
        result.err()
    } else {
        Some(result.err().filter(|&why| why == Failure::Timeout).unwrap_or(Failure::FinalCheck))
    };
    Attempt::ended(torus.basis().clone(), failure)
}

//! `SplitMaximalToralSubalgebra2`. Line numbers are the paper's.

use std::cmp::Ordering;

use super::descent::{Semisimple, centraliser_modulo, centraliser_of_semisimple_part, descend};
use super::find_split_element::{Candidate, candidate};
use super::reading::Reading;
use super::screen::Screen;
use super::{Next, Paper, Position};
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::collected::Collected;
use crate::solve::search::observer::{Failure, Step};
use crate::solve::search::state::Search;

/// Whether a pullback in characteristic 2 is replaced by its semisimple part.
#[derive(Clone, Copy, PartialEq)]
pub enum Pullbacks {
    AsPrinted,
    /// In H, and in the descent to the next M.
    Repaired,
    /// In H alone. That loses rank, and is kept only to replay the rows that it made.
    HalfRepaired,
}

/// Lines 1 and 2.
pub fn start<'a>(search: &mut Search<'a>) -> Position<'a> {
    let rank = search.rank();
    // All attempts share what is known about L.
    search.algebra.centre(&mut search.rng);
    Position { m: search.algebra.clone(), torus: Collected::zero(search.table), rank }
}

/// One round of the loop.
pub fn step<'a>(search: &mut Search, position: &mut Position<'a>, paper: Paper) -> Next<'a> {
    let Position { m, torus, rank } = position;
    // Line 3.
    match torus.dim().cmp(rank) {
        Ordering::Less if m.dim() == 0 => return Err(Failure::MExhausted),
        Ordering::Less => {}
        Ordering::Equal => return Ok(None),
        Ordering::Greater => return Err(Failure::FinalCheck),
    }
    search.enter_level(torus.basis(), m.dim(), &|| m.basis());
    let centre = m.centre(&mut search.rng);
    if centre.dim() > 0 {
        // Lines 4 to 7: take out the centre.
        let split = torus.add_if_split(search, m, centre.basis());
        search.report(Step::Centre { dim: centre.dim(), split });
        if !split && paper.pullbacks != Pullbacks::AsPrinted {
            for element in centre.basis().row_batches(1) {
                torus.add_semisimple_part(search, m, &element);
            }
        }
        if split || !paper.reading.follows(Reading::CentreKept) {
            let whole = Subspace::whole(m.field(), m.dim());
            return Ok(Some(descend(search, m, &whole, centre.basis())));
        }
    }
    let screen = &mut Screen::default();
    let h_prime =
        search.keep_trying(|search| try_random_element(search, m, torus, paper, screen))?;
    // Lines 21 and 22.
    Ok(Some(match paper.pullbacks {
        Pullbacks::Repaired => centraliser_of_semisimple_part(search, m, &h_prime),
        _ => centraliser_modulo(search, m, &h_prime),
    }))
}

/// Lines 9 to 20: an element h' of M whose pullback has been added to H.
fn try_random_element(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
    paper: Paper,
    screen: &mut Screen,
) -> Option<Matrix> {
    let mut offer = |search: &mut Search, m: &mut Subquotient, h: &Matrix| {
        if screen.rejects(h) {
            return false;
        }
        let added = match paper.pullbacks {
            Pullbacks::AsPrinted => torus.add_if_split(search, m, h),
            _ => torus.add_semisimple_part(search, m, h),
        };
        if !added {
            screen.learn(search, m, torus.basis(), h);
        }
        added
    };
    // Line 9.
    let h = Semisimple::of(search.choose_element(m)?)?;
    // Lines 10 and 11. An element that is not split in M cannot be split in L.
    if h.spectrum.is_split() {
        let action = h.ad.split_semisimple_part(&mut search.rng);
        let element = action
            .and_then(|action| m.element_acting_as(|v| action.apply(v), &mut search.rng))
            .filter(|h| offer(search, m, h));
        search.report(Step::SplitElement { accepted: element.is_some() });
        if element.is_some() {
            return element;
        }
    }
    // Lines 13 to 17.
    for &(v, dim) in &h.spectrum.eigenvalues {
        search.report(Step::Eigenspace { value: m.field().code(v), dim });
        let eigenspace = h.ad.generalised_eigenspace(v, dim);
        if let Some((case, found)) = candidate(m, &eigenspace, paper, &mut search.rng) {
            let h_prime = match found {
                Candidate::Fixed(h_prime) => h_prime,
                Candidate::AnyOf(space) => Some(search.choose_nonzero(&space)?),
            };
            let h_prime = h_prime.filter(|h| offer(search, m, h));
            search.report(Step::Case { name: case.name(), accepted: h_prime.is_some() });
            if h_prime.is_some() {
                return h_prime;
            }
        }
    }
    None
}

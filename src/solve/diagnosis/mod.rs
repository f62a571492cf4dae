//! Why an attempt failed: the step at which it lost the rank, and whether its H can be extended.
//!
//! An attempt is open while some split maximal toral subalgebra T of L contains H, and the rest of T
//! can still come from M. A verified T shows that. docs/results.md defines the verdicts.

mod record;
#[cfg(test)]
mod tests;
mod verdicts;

use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, Table, cartan_subalgebra};
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::{Limits, Search, Step};
use crate::verify::{accepts, centraliser_within, further_semisimple, unobstructed};
use record::Level;
pub use record::{FailedAttempt, Record};
pub use verdicts::{Cause, Extension, Loss};

/// Walks for one subalgebra, before it counts as not found.
const WALKS: usize = 60;
const FIRST_WALKS: usize = 4;

pub struct Diagnosis {
    pub loss: Loss,
    pub extension: Extension,
}

pub fn diagnose(table: &Table, attempt: &FailedAttempt) -> Diagnosis {
    let levels = &attempt.levels;
    let mut from_the_end = levels.iter().enumerate().rev();
    let last_open = from_the_end.find_map(|(index, level)| match completion(table, level) {
        Extension::Found(torus) => Some((index, torus)),
        _ => None,
    });
    let loss = match &last_open {
        None => Loss::NeverOpen,
        Some((index, torus)) => match levels.get(index + 1) {
            Some(next) => Loss::AtStep(index + 1, cause(table, next, torus.rows())),
            None => Loss::None,
        },
    };
    let known = last_open.map(|(_, torus)| torus);
    let extension = match known.filter(|torus| torus.clone().into_span().contains(&attempt.torus)) {
        Some(torus) => Extension::Found(torus),
        _ => extension(table, &attempt.torus),
    };
    Diagnosis { loss, extension }
}

/// Looks in all of L for a split maximal toral subalgebra that contains `torus`.
pub fn extension(table: &Table, torus: &Matrix) -> Extension {
    let rest = Matrix::identity(table.field(), table.dim());
    completion(table, &Level { torus: torus.clone(), rest, factored_out: torus.row_range(0..0) })
}

/// Looks for a T that shows a level to be open.
fn completion(table: &Table, level: &Level) -> Extension {
    let room = level.room();
    let centraliser = match centraliser_within(table, &level.torus, &room) {
        Ok(centraliser) => centraliser,
        Err(obstacle) => return Extension::Impossible(obstacle),
    };
    let mut silence = |_: Step| {};
    let mut search = Search::new(table, Limits::default(), Rng::new(0, "diagnosis"), &mut silence);
    let mut walk = |round: usize| {
        let mut torus = level.torus.clone();
        if centraliser.dim() > torus.rows() {
            let found = search.torus_inside(&centraliser, round)?;
            torus.append(&level.torus.clone().into_span().extend(found));
        }
        Some(torus).filter(|torus| level.reach(torus) == torus.rows() && accepts(table, torus))
    };
    // In a large centraliser, a few walks cost less than the search for an obstacle.
    if let Some(torus) = (0..FIRST_WALKS).find_map(&mut walk) {
        return Extension::Found(torus);
    }
    match unobstructed(table, &level.torus, &room) {
        Ok(_) => (FIRST_WALKS..WALKS).find_map(walk).map_or(Extension::NotFound, Extension::Found),
        Err(obstacle) => Extension::Impossible(obstacle),
    }
}

/// What is wrong with the first level that is not open.
fn cause(table: &Table, level: &Level, rank: usize) -> Cause {
    let whole = Subspace::whole(table.field(), table.dim());
    if let Err(obstacle) = unobstructed(table, &level.torus, &whole) {
        return Cause::DeadEnd(obstacle);
    }
    let Ok(centraliser) = unobstructed(table, &level.torus, &level.room()) else {
        return Cause::MNotSplit;
    };
    let rng = &mut Rng::new(0, "diagnosis");
    let algebra = Subquotient::whole(table).subalgebra(&centraliser);
    let mut cartan = cartan_subalgebra(&algebra, rng);
    let centre = cartan.centre(rng);
    match level.reach(&further_semisimple(table, &level.torus, &cartan.pull_back(centre.basis()))) {
        reach if reach < rank => Cause::RankShort { reach, rank },
        _ => Cause::NoneFound,
    }
}

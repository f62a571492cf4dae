//! An isomorphism between algebras without a name, from their root lines.

use super::evidence::Valencies;
use super::lines::RootLines;
use super::scale::fit;
use super::untwist::{Rules, root_lines};
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::solve::search::{Algorithm, Limits, Observer, Search, search_and};

/// The tori of an algebra without a name need not be conjugate. So many are drawn on each side.
const TORI: usize = 12;
/// The search for those ends after so many in a row without root lines.
const BARREN_TORI: usize = 4;
const ATTEMPTS_PER_TORUS: u32 = 4;

/// The images of the first basis, which are not verified, or else what the lines show of each algebra.
pub fn by_lines(
    tables: [&Table; 2],
    rng: &mut Rng,
    observer: &mut dyn Observer,
) -> Result<Matrix, [Option<Valencies>; 2]> {
    let lines = tables.map(|table| some_root_lines(table, rng, observer));
    let mut pairs = lines[0].iter().flat_map(|own| lines[1].iter().map(move |other| (own, other)));
    let images = pairs.find_map(|(own, other)| {
        let images = fit(&own.frame, &other.frame, rng)?.basis(&own.frame, other)?;
        Some(own.basis.inverse()?.times(&images))
    });
    images.ok_or_else(|| lines.map(|all| all.iter().find_map(|own| Valencies::of(&own.frame))))
}

fn some_root_lines(table: &Table, rng: &mut Rng, observer: &mut dyn Observer) -> Vec<RootLines> {
    let limits = Limits { max_attempts: ATTEMPTS_PER_TORUS, ..Limits::default() };
    let rules = Rules { keep_torus: false, only_named: false };
    let mut all: Vec<RootLines> = Vec::new();
    let mut barren = 0;
    while all.len() < TORI && barren < BARREN_TORI {
        let mut found = None;
        search_and(
            table,
            &Algorithm::WALK,
            limits,
            rng.word(),
            observer,
            &mut |search: &mut Search, torus: &Matrix| {
                found = root_lines(search, torus, rules);
                Ok(())
            },
        );
        barren = if found.is_some() { 0 } else { barren + 1 };
        all.extend(found);
        // All lines that integer gradings tell apart are conjugate.
        if all.last().is_some_and(|own| own.frame.has_distinct_degrees()) {
            break;
        }
    }
    all
}

//! An isomorphism between algebras without a name, from their root lines.

use super::evidence::Valencies;
use super::lines::RootLines;
use super::scale::fit;
use super::untwist::{Rules, root_lines};
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use crate::solve::search::{Limits, Observer, Search};

/// The tori of an algebra without a name need not be conjugate. So many are drawn on each side.
const TORI: usize = 12;
/// The search for those ends after so many in a row without root lines.
const BARREN_TORI: usize = 4;
const ATTEMPTS_PER_TORUS: usize = 4;

/// The images of the first basis, which are not verified, or else what the lines show of each algebra.
/// Tori are drawn in the `likely` subalgebras, and failing that anywhere.
pub fn by_lines(
    tables: [&Table; 2],
    likely: [&Subspace; 2],
    rng: &mut Rng,
    observer: &mut dyn Observer,
) -> Result<Matrix, [Option<Valencies>; 2]> {
    let lines = [0, 1].map(|side| {
        let (table, likely) = (tables[side], likely[side]);
        let own = some_root_lines(table, likely, rng, observer);
        if !own.is_empty() || likely.is_whole() {
            return own;
        }
        some_root_lines(table, &Subspace::whole(table.field(), table.dim()), rng, observer)
    });
    let mut pairs = lines[0].iter().flat_map(|own| lines[1].iter().map(move |other| (own, other)));
    let images = pairs.find_map(|(own, other)| {
        let images = fit(&own.frame, &other.frame, rng)?.basis(&own.frame, other)?;
        Some(own.basis.inverse()?.times(&images))
    });
    images.ok_or_else(|| lines.map(|all| all.iter().find_map(|own| Valencies::of(&own.frame))))
}

fn some_root_lines(
    table: &Table,
    inside: &Subspace,
    rng: &mut Rng,
    observer: &mut dyn Observer,
) -> Vec<RootLines> {
    let search =
        &mut Search::new(table, Limits::default(), Rng::new(rng.word(), "lines"), observer);
    let rules = Rules { keep_torus: false, only_named: false };
    let mut all: Vec<RootLines> = Vec::new();
    let mut barren = 0;
    while all.len() < TORI && barren < BARREN_TORI {
        let torus = (0..ATTEMPTS_PER_TORUS).find_map(|round| search.torus_inside(inside, round));
        let found = torus.and_then(|torus| root_lines(search, &torus, rules));
        barren = if found.is_some() { 0 } else { barren + 1 };
        all.extend(found);
        // All lines that integer gradings tell apart are conjugate.
        if all.last().is_some_and(|own| own.frame.has_distinct_degrees()) {
            break;
        }
    }
    all
}

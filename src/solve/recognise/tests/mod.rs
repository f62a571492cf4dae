mod names;
mod others;

use super::*;
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::identify::tests::{algebra, datum, field, has_table_on, scrambled};

/// The name that is found on a random basis, and then the other names.
#[track_caller]
fn names_of(table: &Table, seed: u64) -> Vec<String> {
    let table = scrambled(table, seed);
    let Ok(identified) = identify(&table, seed, &mut |_| {}) else {
        panic!("no name in dimension {} over {}, seed {seed}", table.dim(), table.field());
    };
    let Named { datum, basis } = identified.named;
    assert!(has_table_on(&table, &basis, &chevalley(&datum, table.field())), "{datum}");
    let others = aliases(&datum, table.field()).names;
    [datum].iter().chain(&others).map(RootDatum::to_string).collect()
}

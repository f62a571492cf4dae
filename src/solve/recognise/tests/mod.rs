mod names;
mod others;

use super::*;
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn datum(name: &str) -> RootDatum {
    name.parse().unwrap()
}

fn algebra(name: &str, order: &str) -> Table {
    chevalley(&datum(name), field(order))
}

fn scrambled(table: &Table, seed: u64) -> Table {
    table.on_random_basis(&mut Rng::new(seed, "basis"))
}

/// Rewrites the whole table, so it shares nothing with the verifier either.
fn has_table_on(table: &Table, basis: &Matrix, wanted: &Table) -> bool {
    let rewritten = table.on_basis(basis, &basis.inverse().unwrap());
    (0..table.dim()).all(|i| rewritten.basis_ad(i) == wanted.basis_ad(i))
}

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

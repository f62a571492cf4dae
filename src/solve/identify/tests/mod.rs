mod forms;
mod glued;
mod structure;

use super::*;
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, Term, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::verify::verify_structure;

pub fn field(name: &str) -> Field {
    name.parse().unwrap()
}

pub fn datum(name: &str) -> RootDatum {
    name.parse().unwrap()
}

pub fn algebra(name: &str, order: &str) -> Table {
    chevalley(&datum(name), field(order))
}

pub fn scrambled(table: &Table, seed: u64) -> Table {
    table.on_random_basis(&mut Rng::new(seed, "basis"))
}

/// Rewrites the whole table, so it shares nothing with the verifier either.
pub fn has_table_on(table: &Table, basis: &Matrix, wanted: &Table) -> bool {
    let rewritten = table.on_basis(basis, &basis.inverse().unwrap());
    (0..table.dim()).all(|i| rewritten.basis_ad(i) == wanted.basis_ad(i))
}

/// The answer on a random basis, once the verifier has accepted all of it.
#[track_caller]
fn identified(table: &Table, seed: u64) -> Identity {
    let table = scrambled(table, seed);
    let identity = identify(&table, &mut Namer::new(seed, &mut |_| {}));
    assert_eq!(verify_structure(&table, &identity.structure), Ok(()));
    if let Some(named) = &identity.structure.named {
        assert_eq!(datum(&named.datum.to_string()), named.datum);
        assert!(has_table_on(&table, &named.basis, &chevalley(&named.datum, table.field())));
    }
    identity
}

#[track_caller]
fn name_of(table: &Table, seed: u64) -> String {
    identified(table, seed).structure.named.map_or("none".into(), |named| named.datum.to_string())
}

/// The algebra with [b_i, b_j] = c b_k for each `(i, j, k, c)`.
pub fn with_products(order: &str, dim: usize, products: &[(usize, usize, u32, i64)]) -> Table {
    let field = field(order);
    let mut terms = vec![Vec::new(); dim];
    for &(i, j, column, c) in products {
        terms[i].push(Term { row: j as u32, column, value: field.integer(c) });
        terms[j].push(Term { row: i as u32, column, value: field.integer(-c) });
    }
    Table::sparse(field, terms)
}

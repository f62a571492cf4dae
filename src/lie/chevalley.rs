//! Chevalley Lie algebras, with the paper's conventions CBZ1 to CBZ4.

use super::table::{Table, Term};
use crate::field::Field;
use crate::roots::{Component, Lattice, RootDatum, RootSystem, Simple, structure_constants};

/// The algebra of a root datum, as a sparse table.
///
/// Each component contributes its positive roots by height, their negatives, then a basis of Y.
pub fn chevalley(datum: &RootDatum, field: Field) -> Table {
    let mut terms: Vec<Vec<Term>> = vec![Vec::new(); datum.dim()];
    let mut offset = 0;
    for component in datum.components() {
        offset += match *component {
            Component::Torus(rank) => rank,
            Component::Simple(simple) => {
                integer_products(simple, |i, j, k, c| {
                    let (i, j, column, value) =
                        (offset + i, offset + j, (offset + k) as u32, field.integer(c));
                    if !value.is_zero() {
                        terms[i].push(Term { row: j as u32, column, value });
                        terms[j].push(Term { row: i as u32, column, value: field.neg(value) });
                    }
                });
                simple.dim()
            }
        };
    }
    Table::sparse(field, terms)
}

/// Calls `product(i, j, k, c)` for the coefficient c of b_k in [b_i, b_j], once for each pair {i, j}.
fn integer_products(simple: Simple, mut product: impl FnMut(usize, usize, usize, i64)) {
    let system = RootSystem::new(simple.family, simple.rank);
    let (lattice, constants) =
        (Lattice::new(&system, simple.isogeny), structure_constants(&system));
    let y = |i: usize| system.count() + i;
    // CBZ1, [y_i, y_j] = 0, needs no entry.
    for (a, constants) in constants.iter().enumerate() {
        // CBZ2: [X_a, y_i] = <a, y_i> X_a.
        (0..simple.rank)
            .for_each(|i| product(a, y(i), a, lattice.root_on_y(system.coefficients(a), i)));
        if a < system.negative(a) {
            // CBZ3: [X_-a, X_a] is the sum of the <e_i, coroot of a> y_i.
            let coroot = system.coroot(a);
            (0..simple.rank).for_each(|i| {
                product(system.negative(a), a, y(i), lattice.e_on_coroot(i, &coroot))
            });
        }
        // CBZ4. The first three are opposite in sign to Carter's, so his constants are negated too.
        for (b, &n) in constants[..a].iter().enumerate().filter(|(_, n)| **n != 0) {
            if let Some(sum) = system.sum(a, b) {
                product(a, b, sum, -n);
            }
        }
    }
}

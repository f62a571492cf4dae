//! Chevalley Lie algebras, with the paper's conventions CBZ1 to CBZ4.

use super::table::{Table, Term};
use crate::base::system::allowance::claim;
use crate::math::field::{Elem, Field};
use crate::math::roots::{Component, Lattice, RootDatum, RootSystem, structure_constants};

/// The algebra of a root datum, as a sparse table.
///
/// Each component contributes its positive roots by height, their negatives, then a basis of Y.
pub fn chevalley(datum: &RootDatum, field: Field) -> Table {
    let p = field.characteristic();
    let mut terms: Vec<Vec<Term>> = vec![Vec::new(); datum.dim(p)];
    let mut offset = 0;
    for &component in datum.components() {
        chevalley_constants(component, field, |place, value| {
            let [i, j, k] = place.map(|index| offset + index);
            let column = k as u32;
            // Two terms, in lists that double as they grow.
            claim(4 * size_of::<Term>());
            terms[i].push(Term { row: j as u32, column, value });
            terms[j].push(Term { row: i as u32, column, value: field.neg(value) });
        });
        offset += component.dim(p);
    }
    Table::sparse(field, terms)
}

/// Visits each non-zero coefficient of b_k in [b_i, b_j] as `([i, j, k], value)`, for one order of
/// each pair {i, j}. Where one of the two lies in the torus, it is b_j.
pub fn chevalley_constants(
    component: Component,
    field: Field,
    mut visit: impl FnMut([usize; 3], Elem),
) {
    integer_products(component, field.characteristic(), |i, j, k, c| {
        let value = field.integer(c);
        if !value.is_zero() {
            visit([i, j, k], value);
        }
    });
}

fn integer_products(
    component: Component,
    p: u64,
    mut product: impl FnMut(usize, usize, usize, i64),
) {
    let Some((family, rank)) = component.system() else { return };
    let system = RootSystem::new(family, rank);
    let lattice = Lattice::new(&system, component, p);
    let torus_dim = component.rank(p);
    let y = |i: usize| system.count() + i;
    // CBZ1, [y_i, y_j] = 0, needs no entry.
    for (a, constants) in structure_constants(&system).iter().enumerate() {
        // CBZ2: [X_a, y_i] = <a, y_i> X_a.
        (0..torus_dim)
            .for_each(|i| product(a, y(i), a, lattice.root_on_y(system.coefficients(a), i)));
        if a < system.negative(a) {
            // CBZ3: [X_-a, X_a] is the sum of the <e_i, coroot of a> y_i.
            let coroot = system.coroot(a);
            (0..torus_dim).for_each(|i| {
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

//! Chevalley Lie algebras, with the paper's conventions CBZ1 to CBZ4.

use super::forms::form_constants;
use super::table::{Table, Term};
use crate::base::system::allowance::claim;
use crate::math::field::{Elem, Field};
use crate::math::linalg::Matrix;
use crate::math::roots::{Component, RootDatum, RootSystem, structure_constants};

/// The algebra of a name, as a sparse table. The name must have one over the field.
///
/// Each component contributes its positive roots by height, their negatives, then a basis of Y.
pub fn chevalley(datum: &RootDatum, field: Field) -> Table {
    let p = field.characteristic();
    let mut terms: Vec<Vec<Term>> = vec![Vec::new(); datum.dim(p)];
    let mut offset = 0;
    for &component in datum.components() {
        chevalley_constants(component, field, &mut |place, value| {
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
    visit: &mut dyn FnMut([usize; 3], Elem),
) {
    if let Component::Form(form) = component {
        return form_constants(*form, field, visit);
    }
    let mut product = |place: [usize; 3], value: Elem| {
        if !value.is_zero() {
            visit(place, value);
        }
    };
    let (coroots, roots) = component.torus_maps(field);
    let (roots, torus) = (roots.transposed(), component.root_count());
    let (mut first, mut first_node) = (0, 0);
    for (family, rank) in component.systems() {
        let system = RootSystem::new(family, rank);
        let nodes = first_node..first_node + rank;
        let combined = |coefficients: &dyn Fn(usize) -> Vec<i64>, of: &Matrix| {
            let rows: Vec<Vec<i64>> = (0..system.count()).map(coefficients).collect();
            let integers =
                Matrix::from_fn(field, rows.len(), rank, |a, i| field.integer(rows[a][i]));
            integers.times(&of.row_range(nodes.clone()))
        };
        let values = combined(&|a| system.coefficients(a).to_vec(), &roots);
        let own_coroots = combined(&|a| system.coroot(a), &coroots);
        // CBZ1, [y_i, y_j] = 0, needs no entry.
        for (a, constants) in structure_constants(&system).iter().enumerate() {
            let (x, opposite) = (first + a, first + system.negative(a));
            // CBZ2: [X_a, y_i] = <a, y_i> X_a.
            values.support(a).for_each(|(i, c)| product([x, torus + i, x], c));
            if x < opposite {
                // CBZ3: [X_-a, X_a] is the sum of the <e_i, coroot of a> y_i.
                own_coroots.support(a).for_each(|(i, c)| product([opposite, x, torus + i], c));
            }
            // CBZ4. The first three are opposite in sign to Carter's, so his constants are negated too.
            for (b, &n) in constants[..a].iter().enumerate().filter(|(_, n)| **n != 0) {
                if let Some(sum) = system.sum(a, b) {
                    product([x, first + b, first + sum], field.integer(-n));
                }
            }
        }
        (first, first_node) = (first + system.count(), nodes.end);
    }
}

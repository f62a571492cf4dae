//! Lie algebras for tests, beyond the split Chevalley ones.

mod cartan_type;
mod linear;
mod subsystems;
mod twisted;

pub use cartan_type::{hamiltonian, witt, zassenhaus};
pub use linear::{derivations, generated_by_matrices, group_algebra, semidirect};
pub use subsystems::{levi_subsystems, maximal_rank_subsystems, parabolic_roots, with_roots};
pub use twisted::twisted_by_minus_one;

use super::{Subquotient, Table, chevalley, jacobi_violation};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::RootDatum;

/// The table in which `constant(i, j, k)` is the coefficient of b_k in [b_i, b_j].
fn from_constants(
    field: Field,
    dim: usize,
    constant: impl Fn(usize, usize, usize) -> Elem,
) -> Table {
    checked(Matrix::from_fn(field, dim * dim, dim, |row, k| constant(row / dim, row % dim, k)))
}

fn checked(products: Matrix) -> Table {
    let table = Table::dense(products);
    assert!((0..table.dim()).all(|i| table.basis_ad(i).first_nonzero(i).is_none()));
    assert_eq!(jacobi_violation(&table, &mut Rng::new(0, "family")), None);
    table
}

fn own_table(mut algebra: Subquotient) -> Table {
    checked(algebra.products())
}

pub fn subalgebra(table: &Table, space: &Subspace) -> Table {
    own_table(Subquotient::whole(table).subalgebra(space))
}

pub fn derived(table: &Table) -> Table {
    let mut span = Subspace::zero(table.field(), table.dim());
    (0..table.dim()).for_each(|i| drop(span.extend(table.basis_ad(i))));
    subalgebra(table, &span)
}

pub fn modulo_centre(table: &Table) -> Table {
    let whole = Subspace::whole(table.field(), table.dim());
    let centre =
        (0..table.dim()).fold(whole.clone(), |centre, i| centre.kernel_of(&table.basis_ad(i)));
    own_table(Subquotient::whole(table).quotient(&whole, centre.basis()))
}

pub fn direct_sum(first: &Table, second: &Table) -> Table {
    let [left, right] = [first, second].map(ads);
    let offset = first.dim();
    from_constants(first.field(), offset + second.dim(), |i, j, k| {
        if i.max(j).max(k) < offset {
            left[i].get(j, k)
        } else if i.min(j).min(k) >= offset {
            right[i - offset].get(j - offset, k - offset)
        } else {
            Elem::ZERO
        }
    })
}

fn ads(table: &Table) -> Vec<Matrix> {
    (0..table.dim()).map(|i| table.basis_ad(i)).collect()
}

/// The positive root spaces and the torus of a simple root datum.
pub fn borel(name: &str, field: Field) -> Table {
    let datum: RootDatum = name.parse().unwrap();
    let roots = datum.dim(0) - datum.rank(0);
    let rows: Vec<usize> = (0..roots / 2).chain(roots..datum.dim(0)).collect();
    let space = Matrix::identity(field, datum.dim(0)).select_rows(&rows).into_span();
    subalgebra(&chevalley(&datum, field), &space)
}

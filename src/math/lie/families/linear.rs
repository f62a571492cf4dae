//! Algebras of matrices.

use super::{ads, checked, from_constants};
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

fn as_row(matrix: &Matrix) -> Matrix {
    let size = matrix.rows();
    Matrix::from_fn(matrix.field(), 1, size * size, |_, j| matrix.get(j / size, j % size))
}

fn as_matrices(space: &Subspace) -> Vec<Matrix> {
    let (rows, size) = (space.basis(), space.basis().columns().isqrt());
    let matrix =
        |row| Matrix::from_fn(rows.field(), size, size, |i, j| rows.get(row, i * size + j));
    (0..space.dim()).map(matrix).collect()
}

/// The commutators of all pairs of basis vectors of a space of matrices, each as a row.
fn commutators(space: &Subspace) -> Matrix {
    let (basis, mut rows) = (as_matrices(space), space.basis().row_range(0..0));
    for a in &basis {
        for b in &basis {
            let mut commutator = b.times(a);
            commutator.subtract(&a.times(b));
            rows.append(&as_row(&commutator));
        }
    }
    rows
}

fn table_of(space: &Subspace) -> Table {
    let products = commutators(space);
    assert!(space.contains(&products));
    checked(space.coordinates(&products))
}

fn generated(generators: &[Matrix]) -> Subspace {
    let mut space = as_row(&generators[0]).into_span();
    generators.iter().for_each(|matrix| drop(space.extend(as_row(matrix))));
    while space.extend(commutators(&space)).rows() > 0 {}
    space
}

/// The Lie algebra that some matrices generate. Nothing adds their powers, so it is rarely restricted.
pub fn generated_by_matrices(generators: &[Matrix]) -> Table {
    table_of(&generated(generators))
}

/// That algebra, acting on its natural module as an abelian ideal.
pub fn semidirect(generators: &[Matrix]) -> Table {
    let (field, size) = (generators[0].field(), generators[0].rows());
    let padded = |matrix: &Matrix| {
        let mut larger = matrix.widened(size + 1);
        larger.append(&Matrix::zeros(field, 1, size + 1));
        larger
    };
    let translation = |column: usize| {
        Matrix::from_fn(field, size + 1, size + 1, |i, j| Elem(((i, j) == (size, column)).into()))
    };
    let affine: Vec<Matrix> =
        generators.iter().map(padded).chain((0..size).map(translation)).collect();
    generated_by_matrices(&affine)
}

/// The group algebra of the permutations that `generators` give, under the commutator.
pub fn group_algebra(field: Field, generators: &[&[usize]]) -> Table {
    let compose = |a: &[usize], b: &[usize]| -> Vec<usize> { a.iter().map(|&i| b[i]).collect() };
    let mut group: Vec<Vec<usize>> = vec![(0..generators[0].len()).collect()];
    let mut next = 0;
    while next < group.len() {
        for generator in generators {
            let product = compose(&group[next], generator);
            if !group.contains(&product) {
                group.push(product);
            }
        }
        next += 1;
    }
    let is_product =
        |i: usize, j: usize, k: usize| i64::from(compose(&group[i], &group[j]) == group[k]);
    from_constants(field, group.len(), |i, j, k| {
        field.integer(is_product(i, j, k) - is_product(j, i, k))
    })
}

pub fn derivations(table: &Table) -> Table {
    let (field, dim, ads) = (table.field(), table.dim(), ads(table));
    // For the D that sends b_r to b_c, the coefficient of b_k in D[b_i, b_j] - [D b_i, b_j] - [b_i, D b_j].
    let equations = Matrix::from_fn(field, dim * dim, dim.pow(3), |unknown, equation| {
        let (r, c) = (unknown / dim, unknown % dim);
        let (i, j, k) = (equation / dim / dim, equation / dim % dim, equation % dim);
        let term = |occurs: bool, value: Elem| if occurs { value } else { Elem::ZERO };
        let moved = field.add(term(i == r, ads[c].get(j, k)), term(j == r, ads[i].get(c, k)));
        field.sub(term(k == c, ads[i].get(j, r)), moved)
    });
    table_of(&equations.kernel())
}

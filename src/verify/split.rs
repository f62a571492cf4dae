//! The exact test of A^q = A on commuting adjoint matrices.

use super::generators::generators;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, PowerMap, Subspace};

/// Up to this dimension, whole powers of matrices cost less than the proof that elements generate.
const LARGEST_POWERED_DIM: usize = 256;

/// The label of the first adjoint matrix A with A^q != A.
pub fn first_not_split(table: &Table, commuting: &[(usize, Matrix)]) -> Option<usize> {
    let field = commuting.first()?.1.field();
    if field.degree() > 2 && split_by_p_map(commuting) {
        return None;
    }
    let generators = cheap_generators(table, commuting.len());
    let is_split = |ad: &Matrix| match &generators {
        // A^q - A is a derivation, so it is zero if it is zero on generators.
        Some(generators) => {
            let images = generators.times(ad);
            (1..field.order()).fold(images.clone(), |rows, _| rows.times(ad)) == images
        }
        None => ad.pow(field.order()) == *ad,
    };
    commuting.iter().find(|(_, ad)| !is_split(ad)).map(|(label, _)| *label)
}

/// Generators of L, if q products with them cost less than a q-th power, for `count` matrices.
fn cheap_generators(table: &Table, count: usize) -> Option<Matrix> {
    let (q, dim) = (table.field().order(), table.dim());
    let squarings = q.ilog2() as usize;
    let may_pay = dim > LARGEST_POWERED_DIM && (5..dim as u64).contains(&q) && count >= 8;
    may_pay
        .then(|| generators(table, &Subspace::whole(table.field(), dim)))
        .filter(|generators| generators.rows() * q as usize <= squarings * dim)
}

/// Proves A^q = A for all the matrices from their p-th powers alone, which is k times less work.
///
/// That needs their span to hold those powers, so `false` proves nothing.
fn split_by_p_map(commuting: &[(usize, Matrix)]) -> bool {
    let (field, size) = (commuting[0].1.field(), commuting[0].1.rows());
    let as_rows = |matrices: &mut dyn Iterator<Item = Matrix>| {
        let mut stack = Matrix::zeros(field, 0, size);
        matrices.for_each(|matrix| stack.append(&matrix));
        stack.flattened(size)
    };
    let rows = as_rows(&mut commuting.iter().map(|(_, matrix)| matrix.clone()));
    // On a random basis the first row of each matrix tells them apart, and saves a long elimination.
    [size, rows.columns()].into_iter().any(|width| {
        let sample = |rows: &Matrix| rows.column_range(0..width);
        let basis = sample(&rows).independent_rows();
        let others: Vec<usize> = (0..rows.rows()).filter(|row| !basis.contains(row)).collect();
        let basis_rows = rows.select_rows(&basis);
        let solver = sample(&basis_rows).solver();
        let coordinates = |rows: &Matrix| {
            Some(solver.solve(&sample(rows))).filter(|found| found.times(&basis_rows) == *rows)
        };
        let powers =
            || as_rows(&mut basis.iter().map(|&i| commuting[i].1.pow(field.characteristic())));
        let p_map = coordinates(&rows.select_rows(&others)).and_then(|_| coordinates(&powers()));
        p_map.is_some_and(|p_map| {
            PowerMap::on_basis(p_map).q_map() == Matrix::identity(field, basis.len())
        })
    })
}

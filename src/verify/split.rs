//! The exact test of A^q = A on commuting matrices.

use crate::linalg::{Matrix, PowerMap};

/// The label of the first matrix A with A^q != A.
pub fn first_not_split(commuting: &[(usize, Matrix)]) -> Option<usize> {
    let field = commuting.first()?.1.field();
    if field.degree() > 2 && split_by_p_map(commuting) {
        return None;
    }
    commuting
        .iter()
        .find(|(_, matrix)| matrix.pow(field.order()) != *matrix)
        .map(|(label, _)| *label)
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

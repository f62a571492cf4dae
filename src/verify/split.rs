//! The exact test of A^q = A on commuting matrices.

use crate::linalg::Matrix;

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
/// On commuting matrices the p-th power is semilinear. If it keeps their span, it is a small matrix
/// there, and its k-th iterate is the q-th power. `false` proves nothing.
fn split_by_p_map(commuting: &[(usize, Matrix)]) -> bool {
    let (field, size) = (commuting[0].1.field(), commuting[0].1.rows());
    let as_rows = |matrices: &mut dyn Iterator<Item = Matrix>| {
        let mut stack = Matrix::zeros(field, 0, size);
        matrices.for_each(|matrix| stack.append(&matrix));
        stack.flattened(size)
    };
    let rows = as_rows(&mut commuting.iter().map(|(_, matrix)| matrix.clone()));
    let span = rows.clone().into_span();
    let coordinates = span.coordinates(&rows);
    let basis = coordinates.independent_rows();
    let powers = as_rows(&mut basis.iter().map(|&i| commuting[i].1.pow(field.characteristic())));
    let Some(to_basis) =
        coordinates.select_rows(&basis).inverse().filter(|_| span.contains(&powers))
    else {
        return false;
    };
    let p_map = span.coordinates(&powers).times(&to_basis);
    let identity = Matrix::identity(field, basis.len());
    (0..field.degree())
        .fold(identity.clone(), |iterate, _| iterate.map(|c| field.frobenius(c)).times(&p_map))
        == identity
}

//! Elements that are proved to generate a Lie algebra.

use crate::lie::Table;
use crate::linalg::{Matrix, Subspace};
use crate::rng::Rng;

/// So many adjoint matrices are kept to enlarge the span. Fewer can only ask for more generators.
const MOST_OPERATORS: usize = 12;

/// Random elements that generate the algebra. They are few, unless it is far from perfect.
///
/// The span of their repeated brackets is computed until it is everything, so chance decides only how
/// many they are.
pub fn generators(table: &Table) -> Matrix {
    let (field, dim) = (table.field(), table.dim());
    let rng = &mut Rng::new(0, "generators");
    let mut generators = Matrix::zeros(field, 0, dim);
    let mut operators: Vec<Matrix> = Vec::new();
    let mut span = Subspace::zero(field, dim);
    while !span.is_whole() {
        let count = (generators.rows() / 2).max(2).min(dim - span.dim());
        let batch = Matrix::random(field, count, dim, rng);
        generators.append(&batch);
        let mut images = batch.clone();
        let useful = batch.row_range(0..count.min(MOST_OPERATORS - operators.len()));
        for ad in table.ads(&useful) {
            images.append(&span.images(&ad));
            operators.push(ad);
        }
        while images.rows() > 0 {
            let new = span.extend(images);
            images = new.row_range(0..0);
            if !span.is_whole() {
                operators.iter().for_each(|ad| images.append(&new.times(ad)));
            }
        }
    }
    generators
}

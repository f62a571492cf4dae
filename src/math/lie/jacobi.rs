//! The Jacobi identity, checked exactly on small tables and at random on large ones.

use super::Table;
use crate::base::rng::Rng;
use crate::math::linalg::Matrix;

/// Up to this dimension every pair of basis vectors is tested.
const EXACT_UP_TO: usize = 16;

/// Basis vectors (from 0) whose Jacobi sum is not zero, if there are any.
///
/// The defect ad[x,y] - [ad x, ad y] is bilinear, so a random pair misses a faulty table with
/// probability at most 1 - (1 - 1/q)^2. Enough pairs are drawn to bring that below 2^-32.
/// The defect is only applied to probe vectors, which adds as much again.
pub fn jacobi_violation(table: &Table, rng: &mut Rng) -> Option<[usize; 3]> {
    let (field, dim) = (table.field(), table.dim());
    if dim > EXACT_UP_TO && !table.summands().is_empty() {
        return table.summands().iter().find_map(|summand| {
            Some(jacobi_violation(&summand.table, rng)?.map(|index| summand.places[index]))
        });
    }
    let basis = Matrix::identity(field, dim);
    let probes = if dim <= EXACT_UP_TO { basis.clone() } else { Matrix::probes(field, dim, rng) };
    let first_fault = |ad_x: &Matrix, others: &Matrix| {
        let brackets = others.times(ad_x);
        let moved = probes.times(ad_x);
        let fault = |(index, (ad_y, ad_bracket)): (usize, (Matrix, Matrix))| {
            let defect = |vectors: &Matrix, moved: &Matrix| {
                let mut defect = vectors.times(&ad_bracket);
                defect.subtract(&vectors.times(&ad_y).times(ad_x));
                defect.add_product(moved, &ad_y);
                defect.first_nonzero_row()
            };
            defect(&probes, &moved)?;
            Some((index, defect(&basis, ad_x)?))
        };
        table.ads(others).zip(table.ads(&brackets)).enumerate().find_map(fault)
    };
    let complete = |i: usize| first_fault(&table.basis_ad(i), &basis).map(|(j, k)| [i, j, k]);
    if dim <= EXACT_UP_TO {
        return (0..dim).find_map(complete);
    }
    let miss = (2.0 - 1.0 / field.order() as f64) / field.order() as f64;
    let pairs = (32.0 / -miss.log2()).ceil() as usize;
    let xs = Matrix::random(field, pairs, dim, rng);
    let faulty = table
        .ads(&xs)
        .find(|ad_x| first_fault(ad_x, &Matrix::random(field, 1, dim, rng)).is_some())?;
    // The sum is alternating, so a basis vector that fails with x fails with a basis vector too.
    complete(first_fault(&faulty, &basis)?.0)
}

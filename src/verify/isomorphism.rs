//! The certificate for an isomorphism, and so for a Chevalley basis.
//!
//! By the Jacobi identity, the x with f[x, y] = [fx, fy] for all y form a subalgebra. So a linear
//! map f is a homomorphism if that holds on a generating set.

use super::generators::generators;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::RootDatum;

/// Why some vectors are not the images of a basis under an isomorphism. Vectors count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    /// The vectors, or one of the two algebras, have another field or dimension.
    #[error("it belongs to an algebra of another field or dimension")]
    OtherAlgebra,
    /// There are this many vectors, where the dimension is the second number.
    #[error("not a basis: the number of vectors is {0}, and the dimension is {1}")]
    Count(usize, usize),
    /// The vectors are linearly dependent.
    #[error("not a basis: the vectors are linearly dependent")]
    Dependent,
    /// The bracket of these two vectors is not the one in the other table.
    #[error("wrong product: the bracket of basis vectors {0} and {1} is not the one in the table")]
    Product(usize, usize),
}

/// Checks that the rows of `basis` are a Chevalley basis of `datum` in `table`.
pub fn verify_basis(datum: &RootDatum, table: &Table, basis: &Matrix) -> Result<(), Mismatch> {
    check(&model(datum, table)?, table, basis)
}

/// Most tables of names lie over the prime field, where all work on them costs less.
fn model(datum: &RootDatum, table: &Table) -> Result<Table, Mismatch> {
    datum.require_over(table.field()).map_err(|_| Mismatch::OtherAlgebra)?;
    Ok(chevalley(datum, datum.field_of_table(table.field())))
}

/// Checks that the rows of `lifts` have the table of `datum` modulo an ideal.
pub fn verify_section(
    datum: &RootDatum,
    table: &Table,
    lifts: &Matrix,
    ideal: &Subspace,
) -> Result<(), Mismatch> {
    check_modulo(&model(datum, table)?, table, lifts, ideal)
}

/// Checks that `to` has the table of `from` on the rows of `images`.
pub fn verify_isomorphism(from: &Table, to: &Table, images: &Matrix) -> Result<(), Mismatch> {
    if from.field() == to.field() { check(from, to, images) } else { Err(Mismatch::OtherAlgebra) }
}

/// The same, where `from` may lie over the prime field.
fn check(from: &Table, to: &Table, images: &Matrix) -> Result<(), Mismatch> {
    if from.dim() != to.dim() {
        return Err(Mismatch::OtherAlgebra);
    }
    check_modulo(from, to, images, &Subspace::zero(to.field(), to.dim()))
}

/// Checks that `images` give an embedding of `from` in `to` modulo an ideal.
fn check_modulo(
    from: &Table,
    to: &Table,
    images: &Matrix,
    ideal: &Subspace,
) -> Result<(), Mismatch> {
    let (field, dim) = (to.field(), from.dim());
    if (images.field(), images.columns()) != (field, to.dim()) {
        return Err(Mismatch::OtherAlgebra);
    }
    if images.rows() != dim {
        return Err(Mismatch::Count(images.rows(), dim));
    }
    if ideal.reduce(images.clone()).independent_rows().len() < dim {
        return Err(Mismatch::Dependent);
    }
    // The first basis vector whose product with one of `elements` is not kept.
    let first_wrong = |elements: &Matrix| {
        let their_images = elements.over(field).times(images);
        let mut rows: Vec<usize> = (0..elements.rows()).collect();
        rows.retain(|&row| {
            !from.is_plainly_central(elements, row) || !to.is_plainly_central(&their_images, row)
        });
        let [elements, their_images] = [elements, &their_images].map(|all| all.select_rows(&rows));
        let pairs = from.ads(&elements).zip(to.ads(&their_images));
        pairs.filter(|(own, other)| !own.is_zero() || !other.is_zero()).find_map(|(own, other)| {
            let mut difference = own.over(field).times(images);
            difference.subtract(&images.times(&other));
            ideal.reduce(difference).first_nonzero_row()
        })
    };
    let Some(i) = first_wrong(&generators(from, &Subspace::whole(from.field(), dim))) else {
        return Ok(());
    };
    let basis_vector = Matrix::identity(from.field(), dim).row(i);
    let j = first_wrong(&basis_vector).expect("a generator is a sum of basis vectors");
    Err(Mismatch::Product(i.min(j) + 1, i.max(j) + 1))
}

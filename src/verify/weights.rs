//! The certificate for the weight spaces of a torus.

use crate::math::field::Elem;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;

/// Why some weights, each with vectors, are not the weight spaces. They count from 1.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum WrongWeights {
    #[error("weight {0} does not have one value for each basis vector of the torus")]
    Length(usize),
    #[error("weight {0} has no vector, or is listed twice")]
    Listing(usize),
    #[error("basis vector {1} of the torus does not act on space {0} by its weight")]
    Action(usize, usize),
    #[error("the vectors of the spaces are no basis of the algebra")]
    NoBasis,
}

/// Eigenvectors that make a basis span each weight space, so nothing need be computed anew.
pub fn verify_weights(
    table: &Table,
    torus: &Matrix,
    spaces: &[(Vec<Elem>, Matrix)],
) -> Result<(), WrongWeights> {
    let mut all = torus.row_range(0..0);
    for (index, (weight, vectors)) in spaces.iter().enumerate() {
        if weight.len() != torus.rows() {
            return Err(WrongWeights::Length(index + 1));
        }
        if vectors.rows() == 0 || spaces[..index].iter().any(|(other, _)| other == weight) {
            return Err(WrongWeights::Listing(index + 1));
        }
        all.append(vectors);
    }
    if all.rows() != table.dim() || all.independent_rows().len() < all.rows() {
        return Err(WrongWeights::NoBasis);
    }
    for (i, ad) in table.ads(torus).enumerate() {
        let (images, mut start) = (all.times(&ad), 0);
        for (index, (weight, vectors)) in spaces.iter().enumerate() {
            if images.row_range(start..start + vectors.rows()) != vectors.scaled(weight[i]) {
                return Err(WrongWeights::Action(index + 1, i + 1));
            }
            start += vectors.rows();
        }
    }
    Ok(())
}

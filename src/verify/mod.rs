//! The certificate for an answer. It is exact, uses no randomness and knows nothing of the search.
//!
//! H is a split maximal toral subalgebra if it is abelian, ad(h)^q = ad(h) on a basis, and the
//! centraliser of H is nilpotent with centre H.

mod split;
#[cfg(test)]
mod tests;

use crate::lie::Table;
use crate::linalg::{Matrix, Subspace};

/// Why a subspace is not a split maximal toral subalgebra. Vectors count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The torus has another field or dimension than the algebra.
    #[error("it belongs to an algebra of another field or dimension")]
    OtherAlgebra,
    /// The vectors are linearly dependent.
    #[error("not a basis: the vectors are linearly dependent")]
    Dependent,
    /// Two basis vectors have a non-zero bracket.
    #[error("not abelian: basis vectors {0} and {1} do not commute")]
    NotAbelian(usize, usize),
    /// A basis vector h has ad(h)^q different from ad(h).
    #[error(
        "not split: basis vector {0} is not split semisimple, since ad(h)^q differs from ad(h)"
    )]
    NotSplit(usize),
    /// The centraliser, of this dimension, is not nilpotent.
    #[error("not maximal: its centraliser, of dimension {0}, is not nilpotent")]
    CentraliserNotNilpotent(usize),
    /// The centre of the centraliser has this larger dimension.
    #[error("not maximal: the centre of its centraliser has the larger dimension {0}")]
    LargerCentre(usize),
}

impl Rejection {
    /// Whether the subspace is split toral and only maximality fails.
    pub(crate) fn is_split_toral(&self) -> bool {
        matches!(self, Self::CentraliserNotNilpotent(_) | Self::LargerCentre(_))
    }
}

/// Checks that the rows of `torus` are a basis of a split maximal toral subalgebra.
pub fn verify(table: &Table, torus: &Matrix) -> Result<(), Rejection> {
    if (torus.field(), torus.columns()) != (table.field(), table.dim()) {
        return Err(Rejection::OtherAlgebra);
    }
    if torus.independent_rows().len() < torus.rows() {
        return Err(Rejection::Dependent);
    }
    let mut centraliser = Subspace::whole(table.field(), table.dim());
    let mut acting: Vec<(usize, Matrix)> = Vec::new();
    for (i, ad) in table.ads(torus).enumerate().filter(|(_, ad)| !ad.is_zero()) {
        let brackets = torus.times(&ad);
        if let Some(j) = (0..torus.rows()).find(|&j| brackets.first_nonzero(j).is_some()) {
            return Err(Rejection::NotAbelian(i + 1, j + 1));
        }
        centraliser = centraliser.kernel_of(&ad);
        acting.push((i + 1, ad));
    }
    if let Some(position) = split::first_not_split(&acting) {
        return Err(Rejection::NotSplit(position));
    }
    if centraliser.dim() == torus.rows() {
        Ok(())
    } else {
        check_centraliser(table, &centraliser, torus.rows())
    }
}

fn check_centraliser(
    table: &Table,
    centraliser: &Subspace,
    torus_dim: usize,
) -> Result<(), Rejection> {
    let (field, dim) = (table.field(), centraliser.dim());
    let ads: Vec<Matrix> =
        table.ads(centraliser.basis()).map(|ad| centraliser.restrict(&ad)).collect();
    let mut lower_central = Subspace::whole(field, dim);
    while lower_central.dim() > 0 {
        let mut next = Subspace::zero(field, dim);
        for ad in &ads {
            next.extend(lower_central.basis().times(ad));
            if next.dim() == lower_central.dim() {
                return Err(Rejection::CentraliserNotNilpotent(dim));
            }
        }
        lower_central = next;
    }
    // The centre contains H, so equal dimensions mean equality.
    match ads.iter().fold(Subspace::whole(field, dim), |centre, ad| centre.kernel_of(ad)).dim() {
        centre_dim if centre_dim == torus_dim => Ok(()),
        centre_dim => Err(Rejection::LargerCentre(centre_dim)),
    }
}

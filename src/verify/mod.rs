//! The certificate for an answer. Each verdict is exact, and it knows nothing of the searches.
//!
//! H is split toral if it is abelian and ad(h)^q = ad(h) on a basis. It is maximal if its centraliser
//! holds no other semisimple element. docs/algorithms.md says when that can be decided.

mod centraliser;
mod generators;
mod invariants;
mod isomorphism;
mod named;
mod obstacle;
mod series;
mod split;
mod structure;
#[cfg(test)]
mod tests;
mod weights;
mod witness;

use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use centraliser::Centraliser;
pub use generators::{Generators, generators};
pub use invariants::{Invariants, MOST_TERMS};
pub use isomorphism::{Mismatch, verify_basis, verify_isomorphism, verify_section};
pub use named::Named;
pub use obstacle::{Obstacle, centraliser_within, further_semisimple, unobstructed};
pub use series::{Series, verify_series};
use split::Splitting;
pub use structure::{Section, Structure, verify_structure};
pub use weights::verify_weights;
use witness::{Catch, Hunt};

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
    /// The centraliser, of this dimension, is not nilpotent, and holds a further semisimple element.
    #[error(
        "not maximal: its centraliser, of dimension {0}, is not nilpotent and holds a further semisimple element"
    )]
    CentraliserNotNilpotent(usize),
    /// The centre of the centraliser has this larger dimension, and holds a further semisimple element.
    #[error(
        "not maximal: the centre of its centraliser has the larger dimension {0} and holds a further semisimple element"
    )]
    LargerCentre(usize),
    /// The subspace is split toral, and may or may not be maximal. Its centraliser, of this dimension,
    /// is not nilpotent and is too large to enumerate, and no further semisimple element was found
    /// there. This happens only in algebras that are not restricted.
    #[error(
        "undecided: it is split toral and no further semisimple element was found, but its centraliser, \
         of dimension {0}, is not nilpotent and is too large to enumerate"
    )]
    Undecided(usize),
}

impl Rejection {
    /// Whether the subspace is split toral and only maximality is wanting.
    pub(crate) fn is_split_toral(&self) -> bool {
        matches!(
            self,
            Self::CentraliserNotNilpotent(_) | Self::LargerCentre(_) | Self::Undecided(_)
        )
    }
}

/// A rejection with its evidence.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub why: Rejection,
    /// Where the subspace is not maximal, a semisimple element outside it that commutes with it.
    pub witness: Option<Matrix>,
}

impl From<Rejection> for Refusal {
    fn from(why: Rejection) -> Self {
        Self { why, witness: None }
    }
}

/// Checks that the rows of `torus` are a basis of a split maximal toral subalgebra.
pub fn verify(table: &Table, torus: &Matrix) -> Result<(), Refusal> {
    if in_all_summands(table, torus, is_maximal_in_nilpotent) == Some(true) {
        return Ok(());
    }
    let Some(centraliser) = check_split_toral(table, torus)? else { return Ok(()) };
    let mut hunt = Hunt::new(table, torus);
    let (why, witness) = if centraliser.is_nilpotent() {
        let centre = centraliser.centre();
        let Some(witness) = hunt.among_commuting(centre.basis()) else { return Ok(()) };
        (Rejection::LargerCentre(centre.dim()), witness)
    } else {
        let dim = centraliser.space().dim();
        match hunt.anywhere_in(&centraliser) {
            Catch::Witness(witness) => (Rejection::CentraliserNotNilpotent(dim), witness),
            Catch::NoneExists => return Ok(()),
            Catch::NoneFound => return Err(Rejection::Undecided(dim).into()),
        }
    };
    Err(Refusal { why, witness: Some(witness) })
}

/// Whether [`verify`] accepts `torus`. It spares the hunt through Cartan subalgebras.
pub fn accepts(table: &Table, torus: &Matrix) -> bool {
    if in_all_summands(table, torus, is_maximal_in_nilpotent) == Some(true) {
        return true;
    }
    in_all_summands(table, torus, accepts) != Some(false) && is_shown_maximal(table, torus, true)
}

/// Unlike enumeration, this settles a direct sum when it settles each summand.
fn is_maximal_in_nilpotent(table: &Table, torus: &Matrix) -> bool {
    is_shown_maximal(table, torus, false)
}

fn is_shown_maximal(table: &Table, torus: &Matrix, may_enumerate: bool) -> bool {
    let has_no_witness = |centraliser: Centraliser| {
        let mut hunt = Hunt::new(table, torus);
        match centraliser.is_nilpotent() {
            true => hunt.among_commuting(centraliser.centre().basis()).is_none(),
            false => {
                may_enumerate && matches!(hunt.by_enumeration(&centraliser), Catch::NoneExists)
            }
        }
    };
    check_split_toral(table, torus).is_ok_and(|larger| larger.is_none_or(has_no_witness))
}

/// Checks all but maximality.
pub fn verify_split_toral(table: &Table, torus: &Matrix) -> Result<(), Rejection> {
    let holds = |table: &Table, rows: &Matrix| verify_split_toral(table, rows).is_ok();
    if in_all_summands(table, torus, holds) == Some(true) {
        return Ok(());
    }
    check_split_toral(table, torus).map(drop)
}

/// The longest start of the rows that is a basis of a split toral subalgebra.
pub fn split_toral_start(table: &Table, torus: &Matrix) -> Matrix {
    let mut starts = (1..=torus.rows()).rev().map(|rows| torus.row_range(0..rows));
    let checked = starts.find(|start| verify_split_toral(table, start).is_ok());
    checked.unwrap_or_else(|| torus.row_range(0..0))
}

/// Checks all but maximality, and returns the centraliser if that is larger than the torus.
fn check_split_toral<'a>(
    table: &'a Table,
    torus: &Matrix,
) -> Result<Option<Centraliser<'a>>, Rejection> {
    if (torus.field(), torus.columns()) != (table.field(), table.dim()) {
        return Err(Rejection::OtherAlgebra);
    }
    if torus.independent_rows().len() < torus.rows() {
        return Err(Rejection::Dependent);
    }
    let mut acting: Vec<(usize, Matrix)> = Vec::new();
    for (i, ad) in table.acting_ads(torus) {
        if let Some(j) = torus.times(&ad).first_nonzero_row() {
            return Err(Rejection::NotAbelian(i + 1, j + 1));
        }
        acting.push((i + 1, ad));
    }
    match split::test(&acting, torus) {
        Splitting::Fails(position) => return Err(Rejection::NotSplit(position)),
        Splitting::HoldsOnComplement => return Ok(None),
        Splitting::Holds => {}
    }
    let whole = Subspace::whole(table.field(), table.dim());
    let centraliser = acting.iter().fold(whole, |space, (_, ad)| space.kernel_of(ad));
    Ok((centraliser.dim() > torus.rows()).then(|| Centraliser::new(table, centraliser, torus)))
}

/// Whether `holds` in each direct summand that the table shows, if each row of `torus` lies in one.
fn in_all_summands(
    table: &Table,
    torus: &Matrix,
    holds: fn(&Table, &Matrix) -> bool,
) -> Option<bool> {
    ((torus.field(), torus.columns()) == (table.field(), table.dim())).then_some(())?;
    let mut parts = table.summands().iter().zip(table.rows_by_summand(torus)?);
    Some(parts.all(|(summand, (_, rows))| holds(&summand.table, &rows)))
}

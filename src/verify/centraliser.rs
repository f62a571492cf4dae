//! The centraliser C of a torus: whether it is nilpotent, and its centre.

use super::generators::generators;
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

/// Adjoint matrices that would take more memory than this are formed again for each use.
const KEPT_BYTES: u64 = 1 << 28;
/// A longer basis of C modulo the torus is replaced by generators.
const LONGEST_BASIS: usize = 32;

pub struct Centraliser<'a> {
    table: &'a Table,
    space: Subspace,
    torus: Subspace,
    /// A complement of the torus, which itself acts as zero.
    outside: Matrix,
}

impl<'a> Centraliser<'a> {
    pub fn new(table: &'a Table, space: Subspace, torus: &Matrix) -> Self {
        let torus = torus.clone().into_span();
        let outside = torus.clone().extend(space.basis().clone());
        Self { table, space, torus, outside }
    }

    pub fn space(&self) -> &Subspace {
        &self.space
    }

    /// A basis of a complement of the torus.
    pub fn outside(&self) -> &Matrix {
        &self.outside
    }

    /// The actions on C of some of its elements.
    fn actions<'s>(&'s self, elements: &'s Matrix) -> impl Iterator<Item = Matrix> + 's {
        let ads = self.table.ads_within(elements, self.space.pivot_span());
        ads.map(|ad| self.space.restrict(&ad)).filter(|action| !action.is_zero())
    }

    /// Whether the lower central series reaches zero. Generators of C give each of its terms.
    pub fn is_nilpotent(&self) -> bool {
        if self.table.is_triangular() {
            return true;
        }
        let (field, dim) = (self.table.field(), self.space.dim());
        let acting = match self.outside.rows() > LONGEST_BASIS {
            true => generators(self.table, &self.space),
            false => self.outside.clone(),
        };
        let each = Table::dense_bytes(field, dim) / dim as u64;
        let count = acting.rows().min((KEPT_BYTES / each) as usize);
        let kept: Vec<Matrix> = self.actions(&acting.row_range(0..count)).collect();
        let others = acting.row_range(count..acting.rows());
        let mut term = Subspace::whole(field, dim);
        while term.dim() > 0 {
            let mut next = Subspace::zero(field, dim);
            let mut has_stalled = |action: &Matrix| {
                next.extend(term.images(action));
                next.dim() == term.dim()
            };
            if kept.iter().any(&mut has_stalled)
                || self.actions(&others).any(|own| has_stalled(&own))
            {
                return false;
            }
            term = next;
        }
        true
    }

    pub fn centre(&self) -> Subspace {
        centre_of(self.table, &self.space, &self.torus)
    }
}

/// The centre of a subalgebra, of which `known` is a part.
///
/// Random elements narrow the candidates down, until each of those left is seen to be central.
pub fn centre_of(table: &Table, subalgebra: &Subspace, known: &Subspace) -> Subspace {
    let rng = &mut Rng::new(0, "centre");
    let (mut candidates, mut central) = (subalgebra.clone(), known.clone());
    while candidates.dim() > central.dim() {
        let before = candidates.dim();
        let random = subalgebra.basis().random_combinations(2, rng);
        candidates = table.ads(&random).fold(candidates, |space, ad| space.kernel_of(&ad));
        if candidates.dim() == before {
            let open = central.clone().extend(candidates.basis().clone());
            let acts = |(_, ad): &(usize, Matrix)| !subalgebra.images(ad).is_zero();
            let first = table.acting_ads(&open).find(acts).map_or(open.rows(), |(row, _)| row);
            central.extend(open.row_range(0..first));
        }
    }
    candidates
}

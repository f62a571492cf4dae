//! Semisimple elements that commute with a torus and lie outside it.
//!
//! Candidates come from a fixed random stream, so a verdict never varies. Each is checked exactly.

use super::centraliser::Centraliser;
use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, Table, cartan_subalgebra};
use crate::math::linalg::{Matrix, Subspace};

/// In a restricted algebra the first Cartan subalgebra gives a witness. The others are for the rest.
const CARTAN_SUBALGEBRAS: usize = 8;
/// Every element is tried if their number times dim^2 is at most this.
const ENUMERATION_WORK: u64 = 1 << 19;

pub struct Hunt<'a> {
    table: &'a Table,
    torus: Subspace,
    rng: Rng,
}

impl<'a> Hunt<'a> {
    pub fn new(table: &'a Table, torus: &Matrix) -> Self {
        Self { table, torus: torus.clone().into_span(), rng: Rng::new(0, "witness") }
    }

    /// A witness in the span of commuting elements of the centraliser. Nothing means that none is there.
    ///
    /// The nilpotent part is linear on that span. A candidate that is not semisimple shows a vector
    /// on which that part acts, and the next candidates are those whose nilpotent part kills it.
    pub fn among_commuting(&mut self, elements: &Matrix) -> Option<Matrix> {
        let mut candidates = self.torus.clone().extend(elements.clone());
        while candidates.rows() > 0 {
            let first = candidates.row(0);
            let Some(vector) = self.table.ad(&first).nilpotent_witness(&mut self.rng) else {
                return Some(first);
            };
            let mut images = vector.row_range(0..0);
            self.table.ads(&candidates).for_each(|ad| images.append(&ad.nilpotent_images(&vector)));
            candidates = images.kernel().basis().times(&candidates);
        }
        None
    }

    /// A witness in a centraliser that is not nilpotent. Nothing proves nothing.
    pub fn anywhere_in(&mut self, centraliser: &Centraliser) -> Option<Matrix> {
        let algebra = Subquotient::whole(self.table).subalgebra(centraliser.space());
        let in_a_cartan_subalgebra = (0..CARTAN_SUBALGEBRAS).find_map(|_| {
            let mut cartan = cartan_subalgebra(&algebra, &mut self.rng);
            let centre = cartan.centre(&mut self.rng);
            self.among_commuting(&cartan.pull_back(centre.basis()))
        });
        in_a_cartan_subalgebra.or_else(|| self.by_enumeration(centraliser.outside()))
    }

    /// Adding an element of the torus keeps an element semisimple, so a complement is enough.
    fn by_enumeration(&mut self, outside: &Matrix) -> Option<Matrix> {
        let (field, dim) = (self.table.field(), self.table.dim() as u64);
        let count = field.order().checked_pow(outside.rows() as u32);
        let count = count.filter(|&count| count <= ENUMERATION_WORK / (dim * dim))?;
        let element = |number: u64| {
            let digit = |place: usize| number / field.order().pow(place as u32) % field.order();
            Matrix::from_fn(field, 1, outside.rows(), |_, j| field.element(digit(j))).times(outside)
        };
        (1..count)
            .map(element)
            .find(|x| self.table.ad(x).nilpotent_witness(&mut self.rng).is_none())
    }
}

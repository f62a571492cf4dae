//! Semisimple elements that commute with a torus and lie outside it.
//!
//! Candidates come from a fixed random stream, so a verdict never varies. Each is checked exactly.

use super::centraliser::Centraliser;
use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, Table, cartan_subalgebra};
use crate::math::linalg::{Matrix, Subspace};

/// In a restricted algebra the first Cartan subalgebra gives a witness. The others are for the rest.
const CARTAN_SUBALGEBRAS: usize = 8;
/// Every line is tried if their number times (dim + 8)^2 is at most this, which takes about a second.
const ENUMERATION_WORK: u64 = 1 << 24;

/// The end of a hunt in a centraliser.
pub enum Catch {
    Witness(Matrix),
    /// Every element was tried.
    NoneExists,
    NoneFound,
}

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

    /// A witness in a centraliser that is not nilpotent.
    pub fn anywhere_in(&mut self, centraliser: &Centraliser) -> Catch {
        let algebra = Subquotient::whole(self.table).subalgebra(centraliser.space());
        let in_a_cartan_subalgebra = (0..CARTAN_SUBALGEBRAS).find_map(|_| {
            let mut cartan = cartan_subalgebra(&algebra, &mut self.rng);
            let centre = cartan.centre(&mut self.rng);
            self.among_commuting(&cartan.pull_back(centre.basis()))
        });
        in_a_cartan_subalgebra.map_or_else(|| self.by_enumeration(centraliser), Catch::Witness)
    }

    /// Multiples of an element, and its sums with the torus, are semisimple if it is. So one element
    /// on each line of a complement is enough: the one whose last coordinate that is not 0 is 1.
    pub fn by_enumeration(&mut self, centraliser: &Centraliser) -> Catch {
        let (field, outside) = (self.table.field(), centraliser.outside());
        let q = field.order();
        let most_lines = ENUMERATION_WORK / (self.table.dim() as u64 + 8).pow(2);
        if q.checked_pow(outside.rows() as u32).is_none_or(|count| count / (q - 1) > most_lines) {
            return Catch::NoneFound;
        }
        let element = |number| Matrix::numbered(field, outside.rows(), &[number]).times(outside);
        let numbers = (0..outside.rows() as u32).flat_map(|last| q.pow(last)..2 * q.pow(last));
        let is_semisimple =
            |x: &Matrix| self.table.ad(x).nilpotent_witness(&mut self.rng).is_none();
        numbers.map(element).find(is_semisimple).map_or(Catch::NoneExists, Catch::Witness)
    }
}

//! Elements that are proved to generate a Lie algebra.

use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

/// So many adjoint matrices are kept to enlarge the span. Fewer can only ask for more generators.
const MOST_OPERATORS: usize = 16;

/// Generators of an algebra, with their adjoint matrices. What those keep is an ideal.
pub struct Generators {
    pub elements: Matrix,
    pub ads: Vec<Matrix>,
}

impl Generators {
    pub fn of(table: &Table) -> Self {
        let all = generators(table, &Subspace::whole(table.field(), table.dim()));
        let elements = all.select_rows(&all.independent_rows());
        Self { ads: table.ads(&elements).collect(), elements }
    }

    pub fn centre(&self) -> Subspace {
        let whole = Subspace::whole(self.elements.field(), self.elements.columns());
        self.ads.iter().fold(whole, |space, ad| space.kernel_of(ad))
    }

    pub fn derived(&self) -> Subspace {
        let mut span = Subspace::zero(self.elements.field(), self.elements.columns());
        for ad in &self.ads {
            if !span.is_whole() {
                span.extend(ad.clone());
            }
        }
        span
    }

    /// Whether ad(b)^p is inner for each basis vector b, which suffices by Jacobson's theorem. A
    /// derivation is known by its values on the generators.
    pub fn is_restricted(&self, table: &Table) -> bool {
        let as_row = |images: Matrix| images.flattened(self.elements.rows());
        let mut inner = as_row(self.elements.clone()).row_range(0..0);
        let mut powers = inner.clone();
        for ad in (0..table.dim()).map(|i| table.basis_ad(i)) {
            inner.append(&as_row(self.elements.times(&ad)));
            powers.append(&as_row(ad.p_th_power_images(&self.elements)));
        }
        powers.is_zero() || inner.into_span().contains(&powers)
    }
}

/// Random elements that generate a subalgebra. They are few, unless it is far from perfect.
///
/// The span of their repeated brackets is computed until it is everything, so chance decides only how
/// many they are.
pub fn generators(table: &Table, subalgebra: &Subspace) -> Matrix {
    let rng = &mut Rng::new(0, "generators");
    let mut generators = subalgebra.basis().row_range(0..0);
    let mut operators: Vec<Matrix> = Vec::new();
    let mut span = Subspace::zero(table.field(), table.dim());
    while span.dim() < subalgebra.dim() {
        let wanted = if generators.rows() < 2 { 2 } else { generators.rows() / 2 };
        let count = wanted.min(subalgebra.dim() - span.dim());
        let batch = subalgebra.basis().random_combinations(count, rng);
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
            if span.dim() < subalgebra.dim() {
                operators.iter().for_each(|ad| images.append(&new.times(ad)));
            }
        }
        // A large centre is the usual cause of many generators, and central ones cost nothing later.
        if useful.rows() > 0 && operators.len() == MOST_OPERATORS {
            let centre = operators.iter().fold(subalgebra.clone(), |space, ad| space.kernel_of(ad));
            let new = centre.basis().rows_beyond(span.basis());
            generators.append(&new);
            span.extend(new);
        }
    }
    generators
}

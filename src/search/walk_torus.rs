//! Random maximal tori for the walk, and their split parts.

use super::state::Search;
use crate::field::{Elem, Field};
use crate::lie::{Table, cartan_subalgebra};
use crate::linalg::{Matrix, Subspace};
use crate::rng::Rng;

/// Commuting elements of L with their adjoint matrices. A central element has none.
pub struct Torus {
    basis: Matrix,
    ads: Vec<Option<Matrix>>,
}

/// A Cartan subalgebra of `c` inside the null component of `action`: its dimension, and a
/// complement of `s` in its centre.
pub fn cartan_in(search: &mut Search, c: &Subspace, action: &Matrix, s: &Torus) -> (usize, Torus) {
    let (table, null) = (search.table, action.null_component());
    let semisimple = null.basis().times(action).is_zero();
    let null = c.part(&null);
    // Usually the element is regular, and its null component is already a torus.
    if semisimple && null.dim().pow(2) <= 2 * table.dim() {
        let torus = Torus::new(table, s.complement_in(null.basis()));
        if torus.ads.iter().flatten().all(|ad| torus.basis.times(ad).is_zero()) {
            return (null.dim(), torus);
        }
    }
    let mut cartan = cartan_subalgebra(&search.algebra.subalgebra(&null), &mut search.rng);
    let centre = cartan.centre(&mut search.rng);
    (cartan.dim(), Torus::new(table, s.complement_in(&cartan.pull_back(centre.basis()))))
}

impl Torus {
    pub fn zero(field: Field, dim: usize) -> Self {
        Self { basis: Matrix::zeros(field, 0, dim), ads: Vec::new() }
    }

    fn new(table: &Table, basis: Matrix) -> Self {
        Self {
            ads: table.ads(&basis).map(|ad| Some(ad).filter(|ad| !ad.is_zero())).collect(),
            basis,
        }
    }

    pub fn dim(&self) -> usize {
        self.basis.rows()
    }

    pub fn into_basis(self) -> Matrix {
        self.basis
    }

    pub fn extend(&mut self, other: Self) {
        self.basis.append(&other.basis);
        self.ads.extend(other.ads);
    }

    fn complement_in(&self, vectors: &Matrix) -> Matrix {
        self.basis.clone().into_span().extend(vectors.clone())
    }

    pub fn centraliser_in(&self, space: &Subspace) -> Subspace {
        self.ads.iter().flatten().fold(space.clone(), |space, ad| space.kernel_of(ad))
    }

    fn combinations(&self, coefficients: &Matrix) -> Self {
        let (field, dim) = (self.basis.field(), self.basis.columns());
        let ad = |row: usize| {
            let terms =
                coefficients.entries_of_row(row).zip(&self.ads).filter(|(c, _)| !c.is_zero());
            terms.filter_map(|(c, ad)| Some((c, ad.as_ref()?))).fold(
                None,
                |sum: Option<Matrix>, (c, ad): (Elem, &Matrix)| {
                    let mut sum = sum.unwrap_or_else(|| Matrix::zeros(field, dim, dim));
                    sum.add_multiple(c, ad);
                    Some(sum)
                },
            )
        };
        Self {
            basis: coefficients.times(&self.basis),
            ads: (0..coefficients.rows()).map(ad).collect(),
        }
    }

    /// The split elements of `other`, which together with this split torus spans an abelian subalgebra.
    ///
    /// They are the kernel of t -> t^q - t. The p-th power is semilinear, so it is found as a small
    /// matrix from a few probe vectors, and iterated k times.
    pub fn split_part_with(&self, other: &Self, rng: &mut Rng) -> Self {
        let (field, probes) =
            (self.basis.field(), Matrix::probes(self.basis.field(), self.basis.columns(), rng));
        let (mut images, mut powers) = (probes.row_range(0..0), probes.row_range(0..0));
        for ad in other.ads.iter().chain(&self.ads) {
            let apply = |vectors: &Matrix| {
                ad.as_ref().map_or_else(|| vectors.scaled(Elem::ZERO), |ad| vectors.times(ad))
            };
            let image = apply(&probes);
            images.append(&image);
            powers.append(&(1..field.characteristic()).fold(image, |power, _| apply(&power)));
        }
        let (images, powers) = (images.flattened(probes.rows()), powers.flattened(probes.rows()));
        let (independent, solver) = (images.independent_rows(), images.solver());
        let p_map = solver.solve(&powers.select_rows(&independent));
        let own = solver.solve(&images.row_range(0..other.dim()));
        if p_map.times(&images) != powers.select_rows(&independent) {
            // The algebra is not restricted, so elements can only be judged one by one.
            let split =
                |&i: &usize| other.ads[i].as_ref().is_none_or(|ad| ad.is_split_semisimple(rng));
            let rows: Vec<usize> = (0..other.dim()).filter(split).collect();
            return other.combinations(&Matrix::identity(field, other.dim()).select_rows(&rows));
        }
        let (p_map, own) = (p_map.select_columns(&independent), own.select_columns(&independent));
        let mut moved = (0..field.degree())
            .fold(own.clone(), |power, _| power.map(|c| field.frobenius(c)).times(&p_map));
        moved.subtract(&own);
        other.combinations(moved.kernel().basis())
    }
}

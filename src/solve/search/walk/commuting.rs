//! Random maximal tori for the walk, and their split parts.

use super::norms::{Wanted, lasting};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::lie::{Table, cartan_subalgebra};
use crate::math::linalg::{Matrix, Probed, Subspace};
use crate::solve::search::state::Search;

/// Commuting elements of L, with what the walk needs to know of their action.
pub struct Commuting {
    basis: Matrix,
    /// A central element has none.
    ads: Vec<Option<Matrix>>,
    /// Their action on random vectors, which all the tori of an attempt share.
    probed: Probed,
}

/// Split elements among commuting ones.
pub struct SplitPart {
    pub part: Commuting,
    /// Their dimension, of which `part` may leave some out.
    pub dim: usize,
    /// Whether some semisimple element is not split. The rest of what is left out is not semisimple.
    pub misses_semisimple: bool,
}

impl Commuting {
    pub fn zero(table: &Table, rng: &mut Rng) -> Self {
        let probes = Matrix::probes(table.field(), table.dim(), rng);
        Self::new(table, probes.row_range(0..0), probes)
    }

    fn new(table: &Table, basis: Matrix, probes: Matrix) -> Self {
        let ads: Vec<Option<Matrix>> =
            table.ads(&basis).map(|ad| Some(ad).filter(|ad| !ad.is_zero())).collect();
        let mut probed = Probed::none(probes);
        ads.iter().for_each(|ad| probed.push(ad.as_ref()));
        Self { basis, ads, probed }
    }

    /// A Cartan subalgebra of `c` inside the null component of `action`: its dimension, and a
    /// complement of this torus in its centre.
    pub fn complete(&self, search: &mut Search, c: &Subspace, action: &Matrix) -> (usize, Self) {
        let (table, null) = (search.table, action.null_component());
        let complement = |vectors: Matrix| {
            Self::new(
                table,
                self.basis.clone().into_span().extend(vectors),
                self.probed.probes().clone(),
            )
        };
        let semisimple = null.images(action).is_zero();
        let null = c.part(&null);
        // Usually the element is regular, and its null component is already a torus.
        if semisimple && null.dim().pow(2) <= 2 * table.dim() {
            let torus = complement(null.basis().clone());
            if torus.ads.iter().flatten().all(|ad| torus.basis.times(ad).is_zero()) {
                return (null.dim(), torus);
            }
        }
        let mut cartan = cartan_subalgebra(&search.algebra.subalgebra(&null), &mut search.rng);
        cartan.forget_rent();
        let centre = cartan.centre(&mut search.rng);
        (cartan.dim(), complement(cartan.pull_back(centre.basis())))
    }

    pub fn dim(&self) -> usize {
        self.basis.rows()
    }

    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    pub fn into_basis(self) -> Matrix {
        self.basis
    }

    pub fn extend(&mut self, other: Self) {
        self.basis.append(&other.basis);
        self.probed.extend(&other.probed);
        self.ads.extend(other.ads);
    }

    pub fn centraliser_in(&self, space: &Subspace) -> Subspace {
        self.ads.iter().flatten().fold(space.clone(), |space, ad| space.kernel_of(ad))
    }

    /// The elements with the given coordinates.
    fn part(self, coordinates: &Subspace) -> Self {
        if coordinates.is_whole() {
            return self;
        }
        let (field, dim, rows) = (self.basis.field(), self.basis.columns(), coordinates.basis());
        let ad = |row: usize| {
            let mut sum = None;
            for (c, ad) in rows
                .entries_of_row(row)
                .zip(&self.ads)
                .filter_map(|(c, ad)| Some((c, ad.as_ref()?)))
            {
                sum.get_or_insert_with(|| Matrix::zeros(field, dim, dim)).add_multiple(c, ad);
            }
            sum
        };
        Self {
            basis: rows.times(&self.basis),
            ads: (0..rows.rows()).map(ad).collect(),
            probed: self.probed.combinations(rows),
        }
    }

    /// The probes under some function of each adjoint matrix, stacked.
    fn on_probes(&self, function: impl Fn(&Matrix, &Matrix) -> Matrix) -> Matrix {
        let probes = self.probed.probes();
        let zero = Matrix::zeros(probes.field(), probes.rows(), probes.columns());
        let mut images = probes.row_range(0..0);
        for ad in &self.ads {
            images.append(&ad.as_ref().map_or_else(|| zero.clone(), |ad| function(ad, probes)));
        }
        images
    }

    /// The split elements among these, which commute with the split torus `s`.
    ///
    /// They are the kernel of t -> t^q - t, which is a small matrix on the two tori together.
    pub fn split_part(self, s: &Self, wanted: Wanted) -> SplitPart {
        let mut both = self.probed.clone();
        both.extend(&s.probed);
        let Some(map) = both.power_map() else { return self.split_part_without_p_map() };
        let q_map = map.q_map();
        let defect = q_map.minus_scalar(Elem::ONE);
        let own = map.coordinates.row_range(0..self.dim());
        let mut split = own.times(&defect).kernel();
        // The defect is invertible on the nilpotent elements, so any further rank is semisimple.
        let defect_rank = self.dim() - split.dim();
        let misses_semisimple = defect_rank > 0 && defect_rank > q_map.null_component().dim();
        let dim = split.dim();
        if wanted != Wanted::All && misses_semisimple && dim > 0 {
            let all = map.coordinates.rows();
            let mut lasting = lasting(&q_map, all - q_map.rows(), wanted);
            lasting.extend(map.coordinates.row_range(self.dim()..all));
            split = split.kernel_of(&lasting.reduce(own));
        }
        SplitPart { part: self.part(&split), dim, misses_semisimple }
    }

    /// In an algebra that is not restricted, powers are still linear on commuting operators.
    fn split_part_without_p_map(self) -> SplitPart {
        let kernel = |images: Matrix| images.flattened(self.probed.probes().rows()).kernel();
        let split = kernel(self.on_probes(Matrix::frobenius_defect));
        let semisimple = kernel(self.on_probes(Matrix::nilpotent_images));
        let dim = split.dim();
        SplitPart { misses_semisimple: dim < semisimple.dim(), dim, part: self.part(&split) }
    }
}

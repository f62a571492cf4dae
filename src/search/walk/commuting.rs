//! Random maximal tori for the walk, and their split parts.

use crate::field::Elem;
use crate::lie::{Table, cartan_subalgebra};
use crate::linalg::{Matrix, Subspace};
use crate::rng::Rng;
use crate::search::state::Search;

/// Commuting elements of L, with what the walk needs to know of their action.
pub struct Commuting {
    basis: Matrix,
    /// A central element has none.
    ads: Vec<Option<Matrix>>,
    /// Random vectors, shared by all the tori of an attempt.
    probes: Matrix,
    /// For each element, the probes under it in one long row, and the same under its p-th power.
    images: Matrix,
    powers: Matrix,
}

/// The split elements among commuting ones.
pub struct SplitPart {
    pub part: Commuting,
    /// Whether some semisimple element is not split. The rest of what is left out is not semisimple.
    pub misses_semisimple: bool,
}

impl Commuting {
    pub fn zero(table: &Table, rng: &mut Rng) -> Self {
        let probes = Matrix::probes(table.field(), table.dim(), rng);
        Self::new(table, probes.row_range(0..0), probes)
    }

    fn new(table: &Table, basis: Matrix, probes: Matrix) -> Self {
        let (mut ads, mut images, mut powers) =
            (Vec::new(), probes.row_range(0..0), probes.row_range(0..0));
        let zero = Matrix::zeros(table.field(), probes.rows(), table.dim());
        for ad in table.ads(&basis) {
            let ad = Some(ad).filter(|ad| !ad.is_zero());
            let act = |rows: &Matrix| ad.as_ref().map_or_else(|| zero.clone(), |ad| rows.times(ad));
            let image = act(&probes);
            images.append(&image);
            powers.append(&(1..table.field().characteristic()).fold(image, |power, _| act(&power)));
            ads.push(ad);
        }
        let [images, powers] = [images, powers].map(|rows| rows.flattened(probes.rows()));
        Self { basis, ads, probes, images, powers }
    }

    /// A Cartan subalgebra of `c` inside the null component of `action`: its dimension, and a
    /// complement of this torus in its centre.
    pub fn complete(&self, search: &mut Search, c: &Subspace, action: &Matrix) -> (usize, Self) {
        let (table, null) = (search.table, action.null_component());
        let complement = |vectors: Matrix| {
            Self::new(table, self.basis.clone().into_span().extend(vectors), self.probes.clone())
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
        self.images.append(&other.images);
        self.powers.append(&other.powers);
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
            images: rows.times(&self.images),
            powers: rows.map(|c| field.frobenius(c)).times(&self.powers),
            probes: self.probes,
        }
    }

    /// The probes under some function of each adjoint matrix, stacked.
    fn probed(&self, function: impl Fn(&Matrix, &Matrix) -> Matrix) -> Matrix {
        let zero = Matrix::zeros(self.probes.field(), self.probes.rows(), self.probes.columns());
        let mut images = self.probes.row_range(0..0);
        for ad in &self.ads {
            images
                .append(&ad.as_ref().map_or_else(|| zero.clone(), |ad| function(ad, &self.probes)));
        }
        images
    }

    /// Random vectors of the weight spaces whose weights do not lie in the field.
    pub fn frobenius_defects(&self) -> Matrix {
        self.probed(Matrix::frobenius_defect)
    }

    /// The split elements among these, which commute with the split torus `s`.
    ///
    /// They are the kernel of t -> t^q - t. The p-th power is semilinear, so it is a small matrix on
    /// the two tori together, and its k-th iterate is the q-th power.
    pub fn split_part(self, s: &Self) -> SplitPart {
        let field = self.basis.field();
        let mut images = self.images.clone();
        let mut powers = self.powers.clone();
        images.append(&s.images);
        powers.append(&s.powers);
        let span = images.clone().into_span();
        if !span.contains(&powers) {
            return self.split_part_without_p_map();
        }
        let conjugate = |matrix: Matrix| matrix.map(|c| field.frobenius(c));
        let identity = Matrix::identity(field, span.dim());
        let on_elements = span.coordinates(&images).solver().solve(&identity);
        let p_map = conjugate(on_elements).times(&span.coordinates(&powers));
        let q_map =
            (1..field.degree()).fold(p_map.clone(), |power, _| conjugate(power).times(&p_map));
        let defect = q_map.minus_scalar(Elem::ONE);
        let split = span.coordinates(&self.images).times(&defect).kernel();
        // The defect is invertible on the nilpotent elements, so any further rank is semisimple.
        let defect_rank = self.dim() - split.dim();
        let misses_semisimple = defect_rank > 0 && defect_rank > q_map.null_component().dim();
        SplitPart { part: self.part(&split), misses_semisimple }
    }

    /// In an algebra that is not restricted, powers are still linear on commuting operators.
    fn split_part_without_p_map(self) -> SplitPart {
        let kernel = |images: Matrix| images.flattened(self.probes.rows()).kernel();
        let split = kernel(self.frobenius_defects());
        let semisimple = kernel(self.probed(Matrix::nilpotent_images));
        SplitPart { misses_semisimple: split.dim() < semisimple.dim(), part: self.part(&split) }
    }
}

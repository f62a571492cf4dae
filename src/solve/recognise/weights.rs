//! Gradings by weights and degrees, and the basis of H whose weights are quickest to find.

use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::lie::{Table, WeightSpace, refine};
use crate::math::linalg::{Matrix, Probed, Subspace};

/// What tells the spaces of a grading apart. Labels add under the bracket.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Label {
    /// The degrees in integer gradings.
    pub degree: Vec<i64>,
    /// The eigenvalues of the basis vectors of H that are not central.
    pub weight: Vec<Elem>,
}

impl Label {
    pub fn is_zero(&self) -> bool {
        self.degree.iter().all(|&d| d == 0) && self.weight.iter().all(|value| value.is_zero())
    }
}

#[derive(Clone)]
pub struct Homogeneous {
    pub label: Label,
    pub space: Subspace,
}

/// A basis of H that starts with a basis of the centre of L.
pub struct TorusBasis {
    pub rows: Matrix,
    pub central: usize,
    /// The adjoint matrices of the other rows.
    ads: Vec<Matrix>,
    /// Whether their eigenvalues lie in the prime field.
    is_toral: bool,
}

impl TorusBasis {
    pub fn new(table: &Table, torus: &Matrix, rng: &mut Rng) -> Self {
        let probes = Matrix::probes(table.field(), table.dim(), rng);
        let mut all: Vec<Option<Matrix>> =
            table.ads(torus).map(|ad| Some(ad).filter(|ad| !ad.is_zero())).collect();
        let images = Probed::images_of(&probes, &all);
        let independent = images.independent_rows();
        let mut ads: Vec<Matrix> = independent.iter().filter_map(|&row| all[row].take()).collect();
        let mut complement = torus.select_rows(&independent);
        let mut is_toral = table.field().degree() == 1 || ads.is_empty();
        if !is_toral
            && let Some(change) =
                Probed::of(probes, &ads).power_map().and_then(|map| map.toral_basis(rng))
        {
            is_toral = true;
            complement = change.times(&complement);
            ads = (0..ads.len()).map(|row| Matrix::combination(&change.row(row), &ads)).collect();
        }
        let mut rows = images.kernel().basis().times(torus);
        let central = rows.rows();
        rows.append(&complement);
        Self { rows, central, ads, is_toral }
    }

    /// Cuts spaces that H keeps into its weight spaces. Nothing means that H is not split toral.
    pub fn cut(&self, pieces: Vec<Homogeneous>, rng: &mut Rng) -> Option<Vec<Homogeneous>> {
        let (mut degrees, mut spaces) = (Vec::new(), Vec::new());
        for Homogeneous { label: Label { degree, weight }, space } in pieces {
            degrees.push(degree);
            spaces.push(WeightSpace { weight, space });
        }
        let total =
            |spaces: &[WeightSpace]| spaces.iter().map(|part| part.space.dim()).sum::<usize>();
        let dim = total(&spaces);
        let mut origins: Vec<usize> = (0..spaces.len()).collect();
        let mut eigenspaces = |action: &Matrix| match self.is_toral {
            true => action.prime_field_eigenspaces(rng),
            false => action.eigenspaces(),
        };
        for ad in &self.ads {
            let parts = refine(spaces, ad, &mut eigenspaces).into_iter();
            (origins, spaces) = parts.map(|(place, part)| (origins[place], part)).unzip();
            if total(&spaces) < dim {
                return None;
            }
        }
        let labelled = |(origin, WeightSpace { weight, space }): (usize, WeightSpace)| {
            Homogeneous { label: Label { degree: degrees[origin].clone(), weight }, space }
        };
        Some(origins.into_iter().zip(spaces).map(labelled).collect())
    }
}

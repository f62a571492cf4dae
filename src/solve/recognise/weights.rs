//! Gradings by weights and degrees, and the basis of H whose weights are quickest to find.

use std::ops::Range;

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
    /// Adjoint matrices, and the combinations of them that the other rows have, unless it is each alone.
    ads: Vec<Matrix>,
    change: Option<Matrix>,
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
        let ads: Vec<Matrix> = independent.iter().filter_map(|&row| all[row].take()).collect();
        let mut complement = torus.select_rows(&independent);
        let is_plain = table.field().degree() == 1 || ads.is_empty();
        let power_map = (!is_plain).then(|| Probed::of(probes, &ads).power_map()).flatten();
        let change = power_map.and_then(|map| map.toral_basis(rng));
        if let Some(change) = &change {
            complement = change.times(&complement);
        }
        let is_toral = is_plain || change.is_some();
        let mut rows = images.kernel().basis().times(torus);
        let central = rows.rows();
        rows.append(&complement);
        Self { rows, central, ads, change, is_toral }
    }

    /// Some columns of the adjoint matrix of a row that is not central.
    fn ad(&self, row: usize, columns: Range<usize>) -> Matrix {
        let Some(change) = &self.change else { return self.ads[row].column_range(columns) };
        let (ads, height) = (&self.ads, self.ads[0].rows());
        let mut terms = Matrix::zeros(change.field(), height * ads.len(), columns.len());
        for (index, ad) in ads.iter().enumerate() {
            let part = ad.column_range(columns.clone());
            (0..height).for_each(|i| terms.set_row(i * ads.len() + index, &part, i));
        }
        change.row(row).times_each(&terms, height)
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
        for row in 0..self.ads.len() {
            let parts =
                refine(spaces, &|columns| self.ad(row, columns), &mut eigenspaces).into_iter();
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

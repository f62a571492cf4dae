//! The weight spaces of a split toral H, in a few matrix products over any field.
//!
//! H has a basis of elements with t^p = t, whose eigenvalues lie in the prime field. A power of
//! t + c then has at most three eigenvalues, so no polynomial has to be factored.

use crate::field::Elem;
use crate::lie::Table;
use crate::linalg::{Matrix, Spectrum, Subspace};
use crate::rng::Rng;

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
        let mut acting: Vec<(usize, Matrix)> =
            table.ads(torus).enumerate().filter(|(_, ad)| !ad.is_zero()).collect();
        let mut images = Matrix::zeros(table.field(), torus.rows() * probes.rows(), table.dim());
        for (row, ad) in &acting {
            let own = probes.times(ad);
            (0..own.rows()).for_each(|i| images.set_row(row * own.rows() + i, &own, i));
        }
        let images = images.flattened(probes.rows());
        let independent = images.independent_rows();
        acting.retain(|(row, _)| independent.contains(row));
        let mut ads: Vec<Matrix> = acting.into_iter().map(|(_, ad)| ad).collect();
        let mut complement = torus.select_rows(&independent);
        let mut is_toral = table.field().degree() == 1 || ads.is_empty();
        if !is_toral && let Some(p_map) = p_map(&ads, &images.select_rows(&independent), &probes) {
            let change = toral_basis(&p_map, rng);
            is_toral = change.is_some();
            if let Some(change) = change {
                complement = change.times(&complement);
                ads =
                    (0..ads.len()).map(|row| Matrix::combination(&change.row(row), &ads)).collect();
            }
        }
        let mut rows = images.kernel().basis().times(torus);
        let central = rows.rows();
        rows.append(&complement);
        Self { rows, central, ads, is_toral }
    }

    /// Cuts spaces that H keeps into its weight spaces. Nothing means that H is not split toral.
    pub fn cut(&self, mut pieces: Vec<Homogeneous>, rng: &mut Rng) -> Option<Vec<Homogeneous>> {
        for ad in &self.ads {
            let mut stacked = ad.row_range(0..0);
            pieces.iter().for_each(|piece| stacked.append(piece.space.basis()));
            let images = stacked.times(ad);
            let mut start = 0;
            for Homogeneous { label, space } in std::mem::take(&mut pieces) {
                let action = space.coordinates(&images.row_range(start..start + space.dim()));
                start += space.dim();
                for (value, space) in self.eigenspaces(space, &action, rng)? {
                    let mut label = label.clone();
                    label.weight.push(value);
                    pieces.push(Homogeneous { label, space });
                }
            }
        }
        Some(pieces)
    }

    fn eigenspaces(
        &self,
        space: Subspace,
        action: &Matrix,
        rng: &mut Rng,
    ) -> Option<Vec<(Elem, Subspace)>> {
        let corner = action.get(0, 0);
        if action.minus_scalar(corner).is_zero() {
            return Some(vec![(corner, space)]);
        }
        let field = action.field();
        let p = field.characteristic();
        let by_values = |operator: &Matrix, values: Vec<Elem>| {
            let kernel = |value: Elem| (value, operator.minus_scalar(value).kernel());
            let mut kernels: Vec<(Elem, Subspace)> = values.into_iter().map(kernel).collect();
            kernels.retain(|(_, kernel)| kernel.dim() > 0);
            let total: usize = kernels.iter().map(|(_, kernel)| kernel.dim()).sum();
            (total == space.dim()).then_some(kernels)
        };
        let signs = || (0..p.min(3) as i64).map(|n| field.integer(1 - n)).collect();
        let kernels = match (self.is_toral, p) {
            (false, _) => {
                let values = Spectrum::of(action).eigenvalues.into_iter().map(|(value, _)| value);
                by_values(action, values.collect())?
            }
            (true, 2 | 3) => by_values(action, signs())?,
            (true, _) => {
                let shifted = action.minus_scalar(field.integer(rng.below(p) as i64));
                let mut spaces = Vec::new();
                for (_, part) in by_values(&shifted.pow((p - 1) / 2), signs())? {
                    spaces.extend(self.eigenspaces(
                        space.part(&part),
                        &part.restrict(action),
                        rng,
                    )?);
                }
                return Some(spaces);
            }
        };
        Some(kernels.into_iter().map(|(value, kernel)| (value, space.part(&kernel))).collect())
    }
}

/// Row i holds the p-th power of `ads[i]` on the `ads`, if they span their powers.
fn p_map(ads: &[Matrix], images: &Matrix, probes: &Matrix) -> Option<Matrix> {
    let p = probes.field().characteristic();
    let mut powers = probes.row_range(0..0);
    for ad in ads {
        powers.append(&(0..p).fold(probes.clone(), |power, _| power.times(ad)));
    }
    let powers = powers.flattened(probes.rows());
    let p_map = images.solver().solve(&powers);
    (p_map.times(images) == powers).then_some(p_map)
}

/// Independent traces t + t^p + ... of random elements, which are fixed by the p-th power.
fn toral_basis(p_map: &Matrix, rng: &mut Rng) -> Option<Matrix> {
    let (field, dim) = (p_map.field(), p_map.rows());
    let power = |rows: &Matrix| rows.conjugate().times(p_map);
    let mut traces = p_map.row_range(0..0);
    // In a split torus, each round falls short with probability below 2^-4.
    for _ in 0..8 {
        let random = Matrix::random(field, dim + 4, dim, rng);
        let mut trace = random.clone();
        for _ in 1..field.degree() {
            trace = power(&trace);
            trace.add_multiple(Elem::ONE, &random);
        }
        traces.append(&trace);
        traces = traces.select_rows(&traces.independent_rows());
        if traces.rows() == dim {
            return (power(&traces) == traces).then_some(traces);
        }
    }
    None
}

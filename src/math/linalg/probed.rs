//! Commuting operators, known by what they and their p-th powers do to a few random vectors.
//!
//! On commuting operators the p-th power is semilinear. If it keeps their span, it is a small matrix
//! there, and its k-th iterate is the q-th power.

use super::Matrix;
use crate::base::rng::Rng;
use crate::math::field::Elem;

#[derive(Clone)]
pub struct Probed {
    probes: Matrix,
    /// For each operator, the probes under it in one long row, and the same under its p-th power.
    images: Matrix,
    powers: Matrix,
}

/// The p-th power on a span of commuting operators.
pub struct PowerMap {
    /// Each operator, on a basis of the span.
    pub coordinates: Matrix,
    /// The p-th powers of that basis.
    powers: Matrix,
}

impl Probed {
    pub fn none(probes: Matrix) -> Self {
        let images = probes.row_range(0..0).flattened(probes.rows());
        Self { probes, powers: images.clone(), images }
    }

    pub fn of(probes: Matrix, operators: &[Matrix]) -> Self {
        let mut all = Self::none(probes);
        operators.iter().for_each(|operator| all.push(Some(operator)));
        all
    }

    /// The probes under each operator, in one long row. It spares the powers.
    pub fn images_of(probes: &Matrix, operators: &[Option<Matrix>]) -> Matrix {
        let zero = || Matrix::zeros(probes.field(), probes.rows(), probes.columns());
        let mut images = probes.row_range(0..0);
        for operator in operators {
            images.append(&operator.as_ref().map_or_else(zero, |operator| probes.times(operator)));
        }
        images.flattened(probes.rows())
    }

    pub fn probes(&self) -> &Matrix {
        &self.probes
    }

    /// Adds an operator, or else zero.
    pub fn push(&mut self, operator: Option<&Matrix>) {
        let (field, height) = (self.probes.field(), self.probes.rows());
        let zero = || Matrix::zeros(field, height, self.probes.columns());
        let image = operator.map_or_else(zero, |operator| self.probes.times(operator));
        self.images.append(&image.flattened(height));
        let power = match (operator, field.characteristic()) {
            (None, _) => image,
            (Some(operator), p @ ..=7) => (1..p).fold(image, |power, _| power.times(operator)),
            (Some(operator), _) => operator.p_th_power_images(&self.probes),
        };
        self.powers.append(&power.flattened(height));
    }

    /// Adds operators that were put to the same probes.
    pub fn extend(&mut self, other: &Self) {
        self.images.append(&other.images);
        self.powers.append(&other.powers);
    }

    /// The combinations with the given rows of coefficients.
    pub fn combinations(self, rows: &Matrix) -> Self {
        let (images, powers) = (rows.times(&self.images), rows.conjugate().times(&self.powers));
        Self { images, powers, ..self }
    }

    /// Nothing if the operators do not span their p-th powers.
    pub fn power_map(&self) -> Option<PowerMap> {
        let span = self.images.clone().into_span();
        if !span.contains(&self.powers) {
            return None;
        }
        let coordinates = span.coordinates(&self.images);
        let basis = coordinates.solver().solve(&Matrix::identity(self.probes.field(), span.dim()));
        let powers = basis.conjugate().times(&span.coordinates(&self.powers));
        Some(PowerMap { coordinates, powers })
    }
}

impl PowerMap {
    /// The map on a basis whose p-th powers are the rows of `powers`.
    pub fn on_basis(powers: Matrix) -> Self {
        Self { coordinates: Matrix::identity(powers.field(), powers.rows()), powers }
    }

    fn p_th_powers(&self, rows: &Matrix) -> Matrix {
        rows.conjugate().times(&self.powers)
    }

    /// The q-th powers of the elements with these rows of coordinates.
    pub fn q_th_powers(&self, rows: &Matrix) -> Matrix {
        (0..rows.field().degree()).fold(rows.clone(), |rows, _| self.p_th_powers(&rows))
    }

    /// A basis of elements with t^p = t, as combinations of the operators, which are independent.
    /// They are the traces t + t^p + ... of random elements. Nothing unless the operators are split.
    pub fn toral_basis(&self, rng: &mut Rng) -> Option<Matrix> {
        let (field, dim) = (self.powers.field(), self.powers.rows());
        let mut traces = self.powers.row_range(0..0);
        // Each round falls short with probability below 2^-4.
        for _ in 0..8 {
            let random = Matrix::random(field, dim + 4, dim, rng).times(&self.coordinates);
            let mut trace = random.clone();
            for _ in 1..field.degree() {
                trace = self.p_th_powers(&trace);
                trace.add_multiple(Elem::ONE, &random);
            }
            traces.append(&trace);
            traces = traces.select_rows(&traces.independent_rows());
            if traces.rows() == dim {
                let is_fixed = self.p_th_powers(&traces) == traces;
                return is_fixed.then(|| self.coordinates.solver().solve(&traces));
            }
        }
        None
    }

    /// The matrix of the q-th power, which is linear.
    pub fn q_map(&self) -> Matrix {
        self.q_th_powers(&Matrix::identity(self.powers.field(), self.powers.rows()))
    }
}

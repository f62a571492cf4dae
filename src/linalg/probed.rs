//! Commuting operators, known by what they and their p-th powers do to a few random vectors.
//!
//! On commuting operators the p-th power is semilinear. If it keeps their span, it is a small matrix
//! there, and its k-th iterate is the q-th power.

use super::Matrix;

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

    pub fn probes(&self) -> &Matrix {
        &self.probes
    }

    /// Adds an operator, or else zero.
    pub fn push(&mut self, operator: Option<&Matrix>) {
        let (field, height) = (self.probes.field(), self.probes.rows());
        let zero = || Matrix::zeros(field, height, self.probes.columns());
        let act = |rows: &Matrix| operator.map_or_else(zero, |operator| rows.times(operator));
        let image = act(&self.probes);
        self.images.append(&image.flattened(height));
        let power = (1..field.characteristic()).fold(image, |power, _| act(&power));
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

    /// The q-th powers of the elements with these rows of coordinates.
    pub fn q_th_powers(&self, rows: &Matrix) -> Matrix {
        let power = |rows: Matrix, _| rows.conjugate().times(&self.powers);
        (0..rows.field().degree()).fold(rows.clone(), power)
    }

    /// The matrix of the q-th power, which is linear.
    pub fn q_map(&self) -> Matrix {
        self.q_th_powers(&Matrix::identity(self.powers.field(), self.powers.rows()))
    }
}

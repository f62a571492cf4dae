//! Eigenvalues in the field, eigenspaces and semisimple parts.

use super::poly_roots::{divides_field_polynomial, roots, split_semisimple_polynomial};
use super::{Matrix, Subspace};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Poly};

/// Up to this field order, applying an operator q times beats finding its minimal polynomial.
const SMALL_ORDER: u64 = 9;

/// The eigenvalues of an operator that lie in the field, with their algebraic multiplicities.
pub struct Spectrum {
    /// Zero, if present, comes last.
    pub eigenvalues: Vec<(Elem, usize)>,
    size: usize,
}

impl Spectrum {
    pub fn of(operator: &Matrix) -> Self {
        match operator.field().order() {
            2 => Self::over_two(operator),
            _ => Self::from_factors(operator, false),
        }
    }

    /// [`Self::of`], except that it stops at a factor of a third of the size with no root but zero.
    /// Where most eigenvalues come in equal pairs, that factor shows nearly all of them.
    pub fn guess(operator: &Matrix) -> Self {
        Self::from_factors(operator, true)
    }

    fn from_factors(operator: &Matrix, may_stop: bool) -> Self {
        let field = operator.field();
        let mut eigenvalues: Vec<(Elem, usize)> = Vec::new();
        let mut longest_factor = 0;
        for mut factor in operator.characteristic_factors() {
            longest_factor = longest_factor.max(factor.degree());
            let count = |(value, multiplicity): &mut (Elem, usize), factor: Poly| {
                let (times, rest) = factor.remove(&Poly::linear(field, *value));
                *multiplicity += times;
                rest
            };
            // Later factors mostly repeat the roots of the first, and dividing is cheaper than searching.
            factor = eigenvalues.iter_mut().fold(factor, |factor, known| count(known, factor));
            let known = eigenvalues.len();
            eigenvalues.extend(roots(&factor).into_iter().map(|value| (value, 0)));
            eigenvalues[known..].iter_mut().fold(factor, |factor, new| count(new, factor));
            let is_barren = eigenvalues.iter().all(|(value, _)| value.is_zero());
            if may_stop && is_barren && 3 * (longest_factor - 1) >= operator.rows() {
                break;
            }
        }
        eigenvalues.sort_unstable_by_key(|&(value, _)| (value.is_zero(), value));
        Self { eigenvalues, size: operator.rows() }
    }

    /// Over GF(2) squarings cost less than Krylov sequences, and A^(2^j) + 1 is a power of A + 1.
    fn over_two(operator: &Matrix) -> Self {
        let size = operator.rows();
        let power = operator.pow(size.next_power_of_two() as u64);
        let nullity =
            |value: Elem| (value, size - power.minus_scalar(value).independent_rows().len());
        let mut eigenvalues = Vec::from([Elem::ONE, Elem::ZERO].map(nullity));
        eigenvalues.retain(|&(_, multiplicity)| multiplicity > 0);
        Self { eigenvalues, size }
    }

    pub fn multiplicity(&self, value: Elem) -> usize {
        self.eigenvalues.iter().find(|entry| entry.0 == value).map_or(0, |entry| entry.1)
    }

    /// Whether every eigenvalue lies in the field.
    pub fn is_split(&self) -> bool {
        self.eigenvalues.iter().map(|entry| entry.1).sum::<usize>() == self.size
    }

    pub fn is_nilpotent(&self) -> bool {
        self.multiplicity(Elem::ZERO) == self.size
    }
}

impl Matrix {
    /// The eigenspace of the semisimple part, for an eigenvalue of known algebraic multiplicity.
    pub fn generalised_eigenspace(&self, value: Elem, multiplicity: usize) -> Subspace {
        let mut power = self.minus_scalar(value);
        loop {
            let space = power.kernel();
            if space.dim() >= multiplicity {
                return space;
            }
            power = power.times(&power);
        }
    }

    /// Whether every eigenvalue lies in the field.
    pub fn has_split_spectrum(&self) -> bool {
        self.characteristic_factors()
            .all(|factor| factor.degree() == 1 || split_semisimple_polynomial(&factor).is_some())
    }

    /// The Fitting null component: the vectors that some power kills.
    pub fn null_component(&self) -> Subspace {
        let (mut power, mut space) = (self.clone(), self.kernel());
        // The kernel is all of it when it meets the image in zero, and a rank is cheaper than a kernel.
        power.append(space.basis());
        if space.is_whole() || power.independent_rows().len() == self.rows {
            return space;
        }
        power = self.clone();
        while !space.is_whole() {
            power = power.times(&power);
            let larger = power.kernel();
            if larger.dim() == space.dim() {
                break;
            }
            space = larger;
        }
        space
    }

    /// Whether self^q = self on `probes`. Those of [`Self::probes`] err with a probability of about 2^-32.
    pub fn is_split_semisimple(&self, probes: Self) -> bool {
        if self.field().order() > SMALL_ORDER {
            return self
                .test_annihilator(probes, |f| divides_field_polynomial(f).then_some(()))
                .is_some();
        }
        let images = probes.times(self);
        (1..self.field().order()).fold(images.clone(), |power, _| power.times(self)) == images
    }

    /// The semisimple part, if every eigenvalue lies in the field.
    pub fn split_semisimple_part(&self, rng: &mut Rng) -> Option<SemisimplePart<'_>> {
        if self.field().order() > 2 {
            let polynomial = self.test_minimal_polynomial(rng, split_semisimple_polynomial)?;
            return Some(SemisimplePart::Polynomial(polynomial, self));
        }
        // Over GF(2) a few squarings cost less than a Krylov sequence.
        let mut power = self.clone();
        for _ in 0..=self.rows.next_power_of_two().ilog2() {
            let square = power.times(&power);
            if square == power {
                return Some(SemisimplePart::Matrix(power));
            }
            power = square;
        }
        None
    }
}

/// An operator that is only ever applied to a few vectors.
pub enum SemisimplePart<'a> {
    Matrix(Matrix),
    Polynomial(Poly, &'a Matrix),
}

impl SemisimplePart<'_> {
    pub fn apply(&self, vectors: &Matrix) -> Matrix {
        match self {
            Self::Matrix(matrix) => vectors.times(matrix),
            Self::Polynomial(poly, operator) => vectors.times_polynomial(poly, operator),
        }
    }

    /// Whether this is plainly the operator that it came from.
    pub fn is_all_of(&self, operator: &Matrix) -> bool {
        match self {
            Self::Matrix(matrix) => matrix == operator,
            Self::Polynomial(poly, _) => poly.coefficients() == [Elem::ZERO, Elem::ONE],
        }
    }
}

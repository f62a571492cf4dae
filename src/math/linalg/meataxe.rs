//! The MeatAxe: a submodule of a module, or a proof that it has none.
//!
//! Norton's test, as extended by Holt and Rees: let f be irreducible, and let f(t) have nullity deg f for
//! some t of the enveloping algebra. A submodule then holds that null space, or its annihilator holds the
//! one of the transpose. Chance decides only how soon there is an answer.

use super::{Matrix, Subspace, irreducible_factor};
use crate::base::rng::Rng;
use crate::math::field::{Field, Poly};

/// So many products of generators are kept to form new elements.
const MOST_WORDS: usize = 8;
/// From this multiplicity of f on, a vector half way up is tried first, which keeps the halves even.
const DEEP: usize = 4;
/// Failures before the remedy of Ivanyos and Lux is added.
const PLAIN_TRIES: usize = 6;

/// A row space with operators on it.
pub struct Module {
    field: Field,
    dim: usize,
    operators: Vec<Matrix>,
}

pub enum Split {
    /// One that is neither zero nor everything.
    Submodule(Subspace),
    /// The degree of the field of endomorphisms divides this number.
    Irreducible(usize),
}

/// The least subspace that holds `vectors` and that the operators keep.
pub fn spin(vectors: Matrix, operators: &[Matrix]) -> Subspace {
    let mut span = vectors.into_span();
    let mut new = span.basis().clone();
    while new.rows() > 0 && !span.is_whole() {
        let mut images = new.row_range(0..0);
        operators.iter().for_each(|operator| images.append(&new.times(operator)));
        new = span.extend(images);
    }
    span
}

impl Module {
    /// Scalar operators are dropped, since they keep every subspace.
    pub fn new(field: Field, dim: usize, mut operators: Vec<Matrix>) -> Self {
        operators.retain(|operator| operator.as_scalar().is_none());
        Self { field, dim, operators }
    }

    /// Bases of the factors of a composition series, from the bottom up, as lifts.
    pub fn composition_series(self, rng: &mut Rng) -> Vec<Matrix> {
        let mut factors = Vec::new();
        let mut waiting = vec![(Matrix::identity(self.field, self.dim), self)];
        while let Some((basis, module)) = waiting.pop() {
            if module.operators.is_empty() {
                factors.extend(basis.row_batches(1));
            } else if let Split::Submodule(inner) = module.split(rng) {
                let whole = Subspace::whole(module.field, module.dim);
                let (lift, project) = whole.quotient(inner.basis());
                let quotient = module.derived(lift.rows(), &|own| lift.times(own).times(&project));
                waiting.push((lift.times(&basis), quotient));
                let submodule = module.derived(inner.dim(), &|own| inner.restrict(own));
                waiting.push((inner.basis().times(&basis), submodule));
            } else {
                factors.push(basis);
            }
        }
        factors
    }

    fn derived(&self, dim: usize, action: &dyn Fn(&Matrix) -> Matrix) -> Self {
        let operators =
            if dim > 1 { self.operators.iter().map(action).collect() } else { Vec::new() };
        Self::new(self.field, dim, operators)
    }

    pub fn split(&self, rng: &mut Rng) -> Split {
        if self.operators.is_empty() {
            let line = Matrix::identity(self.field, self.dim).row(0).into_span();
            return if self.dim == 1 { Split::Irreducible(1) } else { Split::Submodule(line) };
        }
        let mut words = Vec::new();
        let mut tries = 0;
        loop {
            tries += 1;
            let product = self.element(&words, rng).times(&self.element(&words, rng));
            words.truncate(MOST_WORDS - 1);
            words.insert(0, product);
            let (element, other) = (self.element(&words, rng), self.element(&words, rng));
            if let Some(split) =
                self.try_element(&element, (tries > PLAIN_TRIES).then_some(&other), rng)
            {
                return split;
            }
        }
    }

    fn element(&self, words: &[Matrix], rng: &mut Rng) -> Matrix {
        let mut sum = Matrix::zeros(self.field, self.dim, self.dim);
        for term in self.operators.iter().chain(words) {
            sum.add_multiple(self.field.random(rng), term);
        }
        sum
    }

    fn try_element(
        &self,
        element: &Matrix,
        other: Option<&Matrix>,
        rng: &mut Rng,
    ) -> Option<Split> {
        let start = Some(Matrix::random(self.field, 1, self.dim, rng)).filter(|v| !v.is_zero())?;
        let (sequence, order) = element.krylov_sequence(start);
        let factor = irreducible_factor(&order, rng);
        let (depth, _) = order.clone().remove(&factor);
        let killed_by_power = |exponent: usize| {
            let cofactor = (0..exponent).fold(order.clone(), |rest, _| rest.divide(&factor).0);
            Matrix::row_of_poly(&cofactor, sequence.rows()).times(&sequence)
        };
        let half_way = (depth >= DEEP).then(|| self.proper(killed_by_power(depth / 2))).flatten();
        if let Some(submodule) = half_way.or_else(|| self.proper(killed_by_power(1))) {
            return Some(Split::Submodule(submodule));
        }
        let singular = evaluated(&factor, element);
        let dual_null = singular.transposed().kernel();
        if dual_null.dim() > factor.degree() && other.is_none() {
            return None;
        }
        let transposes: Vec<Matrix> = self.operators.iter().map(Matrix::transposed).collect();
        let dual = spin(dual_null.basis().random_nonzero_combination(rng), &transposes);
        if !dual.is_whole() {
            return Some(Split::Submodule(dual.basis().transposed().kernel()));
        }
        if dual_null.dim() == factor.degree() {
            return Some(Split::Irreducible(factor.degree()));
        }
        self.proper(commutator_image(element, &singular, other?, rng)).map(Split::Submodule)
    }

    fn proper(&self, vector: Matrix) -> Option<Subspace> {
        Some(spin(vector, &self.operators)).filter(|span| span.dim() > 0 && !span.is_whole())
    }
}

fn evaluated(monic: &Poly, operator: &Matrix) -> Matrix {
    let field = operator.field();
    let mut lower = monic.coefficients().iter().rev().skip(1).map(|&c| field.neg(c));
    let first = operator.minus_scalar(lower.next().unwrap_or_default());
    lower.fold(first, |sum, c| sum.times(operator).minus_scalar(c))
}

/// A random image under the commutator of `element` and `other` on the Fitting null component of
/// `singular`. It lies in the radical where equal factors with a larger field defeat the null space.
fn commutator_image(element: &Matrix, singular: &Matrix, other: &Matrix, rng: &mut Rng) -> Matrix {
    let power = singular.pow(singular.rows().next_power_of_two() as u64);
    let null = power.kernel();
    let mut adapted = null.basis().clone();
    adapted.append(power.into_span().basis());
    let coordinates = adapted.inverse().expect("Fitting's lemma").column_range(0..null.dim());
    let compressed = |v: &Matrix| v.times(other).times(&coordinates).times(null.basis());
    let vector = null.basis().random_combinations(1, rng);
    let mut image = compressed(&vector.times(element));
    image.subtract(&compressed(&vector).times(element));
    image
}

//! The Lie algebra that matrices generate.
//!
//! Only brackets with a few generators are formed. The rest of the table follows from ad[x, y] = [ad x, ad y].

use super::Table;
use crate::base::error::{Result, bail};
use crate::base::rng::Rng;
use crate::base::system::memory;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::LARGEST_USUAL_DIM;

/// Brackets are reduced so many at a time.
const BATCH: usize = 64;
/// From this size on, the brackets that reach the limit cost more than a bound does.
const LEAST_SCREENED_SIZE: usize = 160;

fn require_within_limit(least_dim: usize) -> Result<()> {
    if least_dim > LARGEST_USUAL_DIM {
        bail!(
            "the matrices generate an algebra whose dimension is past the limit of {LARGEST_USUAL_DIM}"
        );
    }
    Ok(())
}

/// A lower bound on the dimension, for which no two matrices are multiplied. For random x and y, the
/// numbers u ad(x)^i(y) v satisfy a linear recurrence of that order, which bounds the rank of their Hankel matrix.
fn least_dim(given: &[Matrix], rng: &mut Rng) -> usize {
    let (field, size, order) = (given[0].field(), given[0].rows(), LARGEST_USUAL_DIM + 16);
    let [x, y] =
        [(); 2].map(|()| Matrix::combination(&Matrix::random(field, 1, given.len(), rng), given));
    let [left, right] = [x.clone().negated(), x.transposed()].map(|operator| {
        let mut rows = Matrix::random(field, 1, size, rng);
        (1..2 * order).for_each(|i| rows.append(&rows.row(i - 1).times(&operator)));
        rows
    });
    let values = left.times(&y).times(&right.transposed());
    let (mut binomials, mut sequence) = (vec![Elem::ONE], Vec::new());
    for i in 0..2 * order {
        let terms = binomials.iter().enumerate().map(|(j, &c)| field.mul(c, values.get(j, i - j)));
        sequence.push(terms.fold(Elem::ZERO, |sum, term| field.add(sum, term)));
        binomials.push(Elem::ZERO);
        (1..=i + 1).rev().for_each(|j| binomials[j] = field.add(binomials[j], binomials[j - 1]));
    }
    Matrix::from_fn(field, order, order, |i, j| sequence[i + j]).independent_rows().len()
}

fn commutator(a: &Matrix, b: &Matrix) -> Matrix {
    let mut product = a.times(b);
    product.subtract(&b.times(a));
    product
}

fn as_rows(matrices: &[Matrix]) -> Matrix {
    let mut rows = matrices[0].flattened(matrices[0].rows());
    matrices[1..].iter().for_each(|own| rows.append(&own.flattened(own.rows())));
    rows
}

/// Matrices that span a subalgebra, each a generator or the bracket of one with an earlier word.
struct Words {
    matrices: Vec<Matrix>,
    /// The generator of each, and the word that it is bracketed with.
    origins: Vec<(usize, Option<usize>)>,
    span: Subspace,
    generators: Vec<Matrix>,
    /// For each generator, the number of words that it has been bracketed with.
    done: Vec<usize>,
}

impl Words {
    fn add(&mut self, generator: usize, candidates: Vec<(Option<usize>, Matrix)>) -> Result<()> {
        let (words, matrices): (Vec<Option<usize>>, Vec<Matrix>) = candidates.into_iter().unzip();
        let rows = self.span.reduce(as_rows(&matrices));
        for row in rows.independent_rows() {
            self.matrices.push(matrices[row].clone());
            self.origins.push((generator, words[row]));
        }
        require_within_limit(self.matrices.len())?;
        self.span.extend(rows);
        Ok(())
    }

    fn add_generator(&mut self, matrix: Matrix) -> Result<()> {
        self.add(self.generators.len(), vec![(None, matrix.clone())])?;
        self.generators.push(matrix);
        self.done.push(0);
        while let Some((generator, &done)) = self.done.iter().enumerate().min_by_key(|own| *own.1)
            && done < self.matrices.len()
        {
            self.done[generator] = self.matrices.len().min(done + BATCH);
            let bracket = |word: usize| {
                (Some(word), commutator(&self.generators[generator], &self.matrices[word]))
            };
            self.add(generator, (done..self.done[generator]).map(bracket).collect())?;
        }
        Ok(())
    }

    /// The adjoint matrix of each word, on the basis that `coordinates` refers to.
    fn ads(&self, basis: &[Matrix], coordinates: &dyn Fn(&[Matrix]) -> Matrix) -> Matrix {
        let ad = |x: &Matrix| {
            coordinates(&basis.iter().map(|b| commutator(x, b)).collect::<Vec<Matrix>>())
        };
        let (of_generators, dim): (Vec<Matrix>, usize) =
            (self.generators.iter().map(ad).collect(), basis.len());
        let mut ads = Matrix::with_capacity(basis[0].field(), dim * dim, dim);
        for &(generator, word) in &self.origins {
            let own = &of_generators[generator];
            // Operators act on the right, which reverses their commutator.
            let bracket =
                |word: usize| commutator(&ads.row_range(word * dim..(word + 1) * dim), own);
            ads.append(&word.map_or_else(|| own.clone(), bracket));
        }
        ads
    }
}

/// The table under [x, y] = xy - yx, and its basis. That starts with the independent given matrices.
pub fn generated(given: &[Matrix]) -> Result<(Table, Vec<Matrix>)> {
    let (field, rng) = (given[0].field(), &mut Rng::new(0, "matrices"));
    let mut outside = as_rows(given);
    let mut basis: Vec<Matrix> =
        outside.independent_rows().into_iter().map(|row| given[row].clone()).collect();
    if basis.is_empty() {
        bail!("the matrices are all zero, so they generate no algebra");
    }
    if given[0].rows() >= LEAST_SCREENED_SIZE {
        require_within_limit(least_dim(given, rng))?;
    }
    let span = Subspace::zero(field, outside.columns());
    let mut words = Words {
        matrices: Vec::new(),
        origins: Vec::new(),
        span,
        generators: Vec::new(),
        done: Vec::new(),
    };
    while !outside.is_zero() {
        let coefficients = Matrix::random(field, 1, given.len(), rng);
        if !coefficients.times(&outside).is_zero() {
            words.add_generator(Matrix::combination(&coefficients, given))?;
            outside = words.span.reduce(outside);
        }
    }
    let (dim, span) = (words.matrices.len(), words.span.basis().clone().into_span());
    memory::require("the table of the matrices", 2 * Table::dense_bytes(field, dim))?;
    let on_span = |matrices: &[Matrix]| span.coordinates(&as_rows(matrices));
    // The echelon basis completes the given matrices, so chance has no part in it.
    let further = Matrix::identity(field, dim).rows_beyond(&on_span(&basis));
    let to_words = on_span(&words.matrices).inverse().expect("the words are a basis");
    basis.extend(
        further
            .times(&to_words)
            .row_batches(1)
            .map(|row| Matrix::combination(&row, &words.matrices)),
    );
    let change = on_span(&basis);
    let to_basis = change.inverse().expect("it is a basis");
    let ads = words.ads(&basis, &|matrices| on_span(matrices).times(&to_basis));
    let on_words = change.times(&to_words);
    let mut products = Matrix::zeros(field, dim * dim, dim);
    for j in 0..dim {
        let brackets =
            on_words.times(&ads.select_rows(&(j..dim * dim).step_by(dim).collect::<Vec<usize>>()));
        (0..dim).for_each(|i| products.set_row(i * dim + j, &brackets, i));
    }
    Ok((Table::dense(products), basis))
}

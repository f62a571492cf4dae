//! Questions about every element of a subspace, answered on a few of them.
//!
//! Each question is linear in the element, so one random element misses a counterexample with
//! probability at most 1/q. A run of [`Field::confirmations`](crate::math::field::Field::confirmations)
//! elements that change nothing therefore errs with probability at most 2^-32.

use std::rc::Rc;

use super::Subquotient;
use crate::base::rng::Rng;
use crate::math::linalg::Matrix;

/// What one element did to an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Unchanged,
    Changed,
    /// No further element can matter.
    Settled,
}

/// Elements of a subspace with their adjoint matrices, drawn when first needed.
#[derive(Clone)]
pub struct Probes {
    basis: Matrix,
    drawn: Vec<(Matrix, Rc<Matrix>)>,
}

impl Probes {
    pub fn of(basis: Matrix) -> Self {
        Self { basis, drawn: Vec::new() }
    }

    /// The adjoint matrix of one element of the subspace, if any has been drawn.
    pub fn first_ad(&self) -> Option<&Matrix> {
        self.drawn.first().map(|(_, ad)| &**ad)
    }

    /// Calls `step(x, ad(x))` until the answer is settled or has stopped changing.
    pub fn run(
        &mut self,
        algebra: &mut Subquotient,
        rng: &mut Rng,
        mut step: impl FnMut(&Matrix, &Rc<Matrix>) -> Progress,
    ) {
        // A basis no longer than a confirming run gives an exact answer instead.
        let exact = self.basis.rows() <= algebra.field().confirmations();
        let needed = if exact { self.basis.rows() } else { algebra.field().confirmations() };
        let (mut next, mut unchanged) = (0, 0);
        while unchanged < needed {
            if exact && next == needed {
                next = 0;
            } else if next == self.drawn.len() {
                // Questions about a whole algebra are mostly settled by two elements. Others rarely are.
                let first_batch = if self.basis.rows() == algebra.dim() { 2 } else { 8 };
                let count = (needed - unchanged).min((3 * next).max(first_batch));
                let batch = if exact {
                    self.basis.row_range(next..needed.min(next + count))
                } else {
                    self.basis.random_combinations(count, rng)
                };
                self.drawn
                    .extend(batch.row_batches(1).zip(algebra.ads(&batch).into_iter().map(Rc::new)));
            }
            let (element, ad) = &self.drawn[next];
            match step(element, ad) {
                Progress::Unchanged => unchanged += 1,
                Progress::Changed => unchanged = 0,
                Progress::Settled => return,
            }
            next += 1;
        }
    }
}

impl Subquotient<'_> {
    /// Lends out the probes of the whole algebra.
    pub fn with_probes<T>(&mut self, question: impl FnOnce(&mut Self, &mut Probes) -> T) -> T {
        let mut probes = self
            .probes
            .take()
            .unwrap_or_else(|| Probes::of(Matrix::identity(self.field(), self.dim())));
        let answer = question(self, &mut probes);
        self.probes = Some(probes);
        answer
    }
}

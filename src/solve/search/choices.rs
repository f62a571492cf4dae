//! The random choices of the paper's algorithms. A trial draws them, and an enumeration dictates them.
//!
//! Probes are no choices: no answer depends on them, except by an error that whole bases exclude.

use std::collections::BTreeMap;

use super::state::Search;
use crate::math::lie::Subquotient;
use crate::math::linalg::{Matrix, Subspace};

/// The choices of one try. An offer is a choice that leaves no trace if it is refused.
pub struct Script {
    pub element: Option<Matrix>,
    /// The last is made first.
    pub offers: Vec<Matrix>,
    pub beyond: Beyond,
}

/// What becomes of a choice for which the script has no line. The try then ends.
pub enum Beyond {
    /// It is to be listed, or only noticed.
    Unreached {
        is_listed: bool,
    },
    Noticed,
    Listed(Listing),
}

/// The values of an offer up to scalars, which change no step, each with its number of chances.
pub type Listing = Vec<(Matrix, u64)>;

impl Script {
    fn offer(&mut self, list: &mut dyn FnMut() -> Listing) -> Option<Matrix> {
        if self.offers.is_empty() {
            self.beyond = match self.beyond {
                Beyond::Unreached { is_listed: true } => Beyond::Listed(list()),
                _ => Beyond::Noticed,
            };
        }
        self.offers.pop()
    }
}

impl Search<'_> {
    /// The adjoint matrix of a uniformly random element of `m`.
    pub fn choose_element(&mut self, m: &mut Subquotient) -> Option<Matrix> {
        let Some(script) = &mut self.script else { return Some(m.random_ad(&mut self.rng)) };
        if script.element.is_none() {
            script.beyond = Beyond::Noticed;
        }
        script.element.as_ref().map(|element| m.ad(element))
    }

    /// Offers a uniformly random non-zero vector.
    pub fn choose_nonzero(&mut self, space: &Subspace) -> Option<Matrix> {
        let Some(script) = &mut self.script else {
            return Some(space.basis().random_nonzero_combination(&mut self.rng));
        };
        script.offer(&mut || space.lines().row_batches(1).map(|line| (line, 1)).collect())
    }

    /// Offers the bracket of uniformly random vectors of two subspaces. It lies in `holder`.
    pub fn choose_bracket(
        &mut self,
        m: &mut Subquotient,
        spaces: [&Subspace; 2],
        holder: &Subspace,
    ) -> Option<Matrix> {
        let Some(script) = &mut self.script else {
            let [x, y] = spaces.map(|space| space.basis().random_combinations(1, &mut self.rng));
            return Some(m.bracket_in(holder, &x, &y));
        };
        script.offer(&mut || all_brackets(m, spaces))
    }
}

/// For a fixed x, the bracket [x, y] is uniform on the image of ad(x).
fn all_brackets(m: &mut Subquotient, [left, right]: [&Subspace; 2]) -> Listing {
    let (field, q) = (m.field(), m.field().order());
    let mut images = BTreeMap::from([(Vec::new(), 1)]);
    for x in left.lines().row_batches(1) {
        *images.entry(right.images(&m.ad(&x)).span_numbers()).or_default() += q - 1;
    }
    let mut chances: BTreeMap<u64, u64> = BTreeMap::new();
    for (basis, count) in images {
        let each = count * q.pow((right.dim() - basis.len()) as u32);
        *chances.entry(0).or_default() += each;
        for line in Matrix::numbered(field, m.dim(), &basis).into_span().lines().row_batches(1) {
            *chances.entry(line.span_numbers()[0]).or_default() += each * (q - 1);
        }
    }
    let vector = |(number, count): (u64, u64)| (Matrix::numbered(field, m.dim(), &[number]), count);
    chances.into_iter().map(vector).collect()
}

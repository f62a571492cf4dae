//! Large products over GF(p^k): evaluate the forms of a [`Scheme`] on both factors, multiply the
//! values over GF(p), and interpolate.

use super::scheme::Scheme;
use super::{Planes, combine, plane_layout};
use crate::math::linalg::kernels::residues::{self, Places};
use crate::math::linalg::kernels::{Prepared, Right};
use crate::math::linalg::words::Words;
use crate::math::linalg::{Layout, Matrix};

/// Reducing a sum costs about as much as this many of its terms.
const REDUCTION: usize = 12;
/// Right matrices are taken together up to this many words of values, which then stay in cache.
const BATCH_WORDS: usize = 1 << 15;
/// A call of a kernel costs about as much as this many terms of one word.
const CALL: usize = 4000;

/// The values of each form on the rows of a matrix, one form after another.
pub struct Values(Words);

impl Values {
    fn of(layout: Layout, scheme: &Scheme, rows: Planes) -> Self {
        let mut values = Words::zeros(scheme.products() * rows.count * layout.plane());
        combine(layout, &mut values, Places::PLAIN, &scheme.forms, rows);
        Self(values)
    }

    /// The values of `matrix`, if they speed up `uses` products with `rows` rows each.
    pub fn if_faster(matrix: &Matrix, rows: usize, uses: usize) -> Option<Self> {
        let (layout, scheme) = (matrix.layout, Scheme::of(matrix.field()));
        pay(layout, rows, uses, matrix.rows(), &matrix.as_right())
            .then(|| Self::of(layout, scheme, Planes::all(layout, &matrix.words)))
    }
}

/// Whether evaluating beats the k^2 products of planes, over `uses` products with `right`.
pub fn pay(layout: Layout, rows: usize, uses: usize, inner: usize, right: &Right) -> bool {
    #[cfg(test)]
    if crate::math::linalg::kernels::tests::SLICED_BLOCK.get().is_some() {
        return true;
    }
    let (k, forms) = (layout.planes(), Scheme::of(layout.field()).products());
    let words = right.count * layout.words_of(right.columns.clone(), 4).len();
    let direct = rows * k * (k * inner + REDUCTION) * words + k * CALL;
    let per_row = forms * (inner + REDUCTION) + k * (forms + REDUCTION);
    let each = rows * per_row * words + (forms + 2) * CALL;
    uses * each + forms * inner * (k + REDUCTION) * words < uses * direct
}

pub fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) {
    let (scheme, prime) = (Scheme::of(layout.field()), plane_layout(layout));
    let (k, forms, plane) = (layout.planes(), scheme.products(), layout.plane());
    let (rows, inner) = (left.rows(), left.columns());
    let Values(all) = Values::of(left.layout, scheme, Planes::all(left.layout, &left.words));
    let matrix = |words: &[u64]| Matrix {
        rows,
        layout: plane_layout(left.layout),
        words: Words::copy_of(words),
    };
    let lefts: Vec<Matrix> = all.chunks_exact(all.len() / forms).map(matrix).collect();
    let is_gapless = right.spacing == inner;
    let batch = if is_gapless { (BATCH_WORDS / (forms * inner * plane)).max(1) } else { 1 };
    for first in (0..right.count).step_by(batch) {
        let count = batch.min(right.count - first);
        let planes = |words, count: usize, height: usize| Planes {
            words,
            count,
            height,
            columns: right.columns.clone(),
        };
        let own;
        let Values(values) = match right.prepared {
            Some(Prepared::Values(values)) => values,
            _ => {
                let words = &right.words[first * right.spacing * layout.stride()..];
                own = Values::of(layout, scheme, planes(words, count * inner, k));
                &own
            }
        };
        // The products of one row lie together, as its digits will.
        let mut products = Words::zeros(rows * count * forms * plane);
        let places = Places { group: 1, spacing: forms };
        for (form, words) in values.chunks_exact(count * inner * plane).enumerate() {
            let columns = right.columns.clone();
            let right = Right { words, count, spacing: inner, columns, prepared: None };
            let out = &mut products[form * plane..];
            residues::add_products(prime, out, places, &lefts[form], &right);
        }
        // With a single batch, the rows of `out` follow each other too.
        let together = if count == right.count { rows * count } else { count };
        for (row, words) in products.chunks_exact(together * forms * plane).enumerate() {
            let out = &mut out[(row * right.count + first) * layout.stride()..];
            let places = Places { group: k, spacing: k };
            combine(layout, out, places, &scheme.interpolation, planes(words, together, forms));
        }
    }
}

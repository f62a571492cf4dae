//! Rewriting a table on another basis.

use std::ops::Range;

use super::table::{Storage, Table};
use crate::base::rng::Rng;
use crate::math::linalg::{Matrix, side_by_side};

impl Table {
    /// The dense table on a uniformly random basis.
    pub fn on_random_basis(&self, rng: &mut Rng) -> Self {
        let (basis, inverse) = Matrix::random_invertible(self.field(), self.dim(), rng);
        self.on_basis(&basis, &inverse)
    }

    /// The dense table on the rows p_i of `basis`, built in place in about 3/4 dim^4 multiplications.
    pub fn on_basis(&self, basis: &Matrix, inverse: &Matrix) -> Self {
        let dim = self.dim();
        let mut products = Matrix::zeros(self.field(), dim * dim, dim);
        // First, row `j` of block `i` is [b_j, p_i] in the new coordinates.
        let together = side_by_side(self.field(), dim, 1);
        for first in (0..dim).step_by(together) {
            let batch = first..dim.min(first + together);
            let brackets = self.brackets_with_basis(batch.clone(), basis, inverse);
            let places = (0..dim).flat_map(|i| batch.clone().map(move |j| i * dim + j));
            places.enumerate().for_each(|(row, place)| products.set_row(place, &brackets, row));
        }
        // Then each block gives [p_j, p_i] for j <= i, and antisymmetry gives the rest.
        let blocks = side_by_side(self.field(), dim, 4).clamp(4, 16);
        for first in (0..dim).step_by(blocks) {
            let (end, count) = (dim.min(first + blocks), blocks.min(dim - first));
            let brackets = basis
                .row_range(0..end)
                .times_each(&products.row_range(first * dim..end * dim), count);
            let pairs =
                || (first..end).flat_map(|i| (0..=i).map(move |j| (i, j, j * count + i - first)));
            pairs().for_each(|(i, j, row)| products.set_row(j * dim + i, &brackets, row));
            let opposite = brackets.negated();
            pairs().for_each(|(i, j, row)| products.set_row(i * dim + j, &opposite, row));
        }
        Self::dense(products)
    }

    /// basis * ad(b_j) * inverse for each j of `batch`, interleaved as by `times_each`.
    fn brackets_with_basis(&self, batch: Range<usize>, basis: &Matrix, inverse: &Matrix) -> Matrix {
        let (dim, count) = (self.dim(), batch.len());
        let Storage::Sparse(terms) = &self.storage else {
            let mut ads = inverse.row_range(0..0);
            batch.for_each(|j| ads.append(&self.basis_ad(j)));
            return basis.times_each(&ads.times(inverse), count);
        };
        // Most rows of ad(b_j) are zero. Skipping them pays unless a product is as cheap as picking columns.
        let (p, k) = (self.field().characteristic(), self.field().degree());
        let mut used: Vec<usize> = if p <= 3 && k == 1 || p == 2 && k <= 8 {
            (0..dim).collect()
        } else {
            terms[batch.clone()].iter().flatten().map(|term| term.row as usize).collect()
        };
        used.sort_unstable();
        used.dedup();
        let mut place = vec![0; dim];
        used.iter().enumerate().for_each(|(index, &row)| place[row] = index);
        let mut images = Matrix::zeros(self.field(), count * used.len(), dim);
        for (index, terms) in terms[batch].iter().enumerate() {
            for term in terms {
                let row = index * used.len() + place[term.row as usize];
                images.add_row_multiple(row, term.value, inverse, term.column as usize);
            }
        }
        basis.select_columns(&used).times_each(&images, count)
    }
}

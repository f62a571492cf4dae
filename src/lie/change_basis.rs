//! Rewriting a table on another basis.

use super::table::{Storage, Table};
use crate::linalg::Matrix;
use crate::rng::Rng;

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
        for j in 0..dim {
            let brackets = self.brackets_with_basis(j, basis, inverse);
            (0..dim).for_each(|i| products.set_row(i * dim + j, &brackets, i));
        }
        // Then each block gives [p_j, p_i] for j <= i, and antisymmetry gives the rest.
        for i in 0..dim {
            let brackets =
                basis.row_range(0..i + 1).times(&products.row_range(i * dim..(i + 1) * dim));
            (0..=i).for_each(|j| products.set_row(j * dim + i, &brackets, j));
            let opposite = brackets.negated();
            (0..i).for_each(|j| products.set_row(i * dim + j, &opposite, j));
        }
        Self::dense(products)
    }

    /// basis * ad(b_j) * inverse.
    fn brackets_with_basis(&self, j: usize, basis: &Matrix, inverse: &Matrix) -> Matrix {
        let Storage::Sparse(terms) = &self.storage else {
            return basis.times(&self.basis_ad(j).times(inverse));
        };
        let mut images = Matrix::zeros(self.field(), self.dim(), self.dim());
        for term in &terms[j] {
            images.add_row_multiple(term.row as usize, term.value, inverse, term.column as usize);
        }
        // Most rows are zero. Skipping them pays unless a product is as cheap as picking columns.
        let field = self.field();
        if field.characteristic() <= 3 && field.degree() == 1
            || field.characteristic() == 2 && field.degree() <= 8
        {
            return basis.times(&images);
        }
        let used: Vec<usize> =
            (0..self.dim()).filter(|&row| images.first_nonzero(row).is_some()).collect();
        basis.select_columns(&used).times(&images.select_rows(&used))
    }
}

//! The table of a quotient of a subalgebra.

use std::ops::Range;

use super::table::{Storage, Table, Term};
use crate::base::deadline::tick;
use crate::base::system::allowance::claim;
use crate::math::field::Elem;
use crate::math::linalg::Matrix;

/// A section of a sparse table is sparse if an adjoint matrix takes at most so many products for each row.
const PRODUCTS_PER_ROW: usize = 24;

fn supports(rows: &Matrix) -> Vec<Vec<(usize, Elem)>> {
    (0..rows.rows()).map(|row| rows.support(row).collect()).collect()
}

impl Table {
    /// The table on the rows of `lift`, where `project` gives the coordinates of their brackets.
    pub fn section(&self, lift: &Matrix, project: &Matrix) -> Self {
        let sparse = self.sparse_section(lift, project, PRODUCTS_PER_ROW * lift.rows());
        let window = project.row_span();
        sparse
            .unwrap_or_else(|| self.dense_section(lift, window.clone(), &project.row_range(window)))
    }

    /// Here `project` reads only the coordinates in `window`, and has a row for each.
    pub(super) fn dense_section(
        &self,
        lift: &Matrix,
        window: Range<usize>,
        project: &Matrix,
    ) -> Self {
        let dim = lift.rows();
        let mut products = Matrix::zeros(self.field(), dim * dim, dim);
        for (i, ad) in self.ads_within(lift, window.clone()).enumerate() {
            let brackets = lift.row_range(0..i).times(&ad.column_range(window.clone()));
            Self::set_brackets(&mut products, brackets.times(project));
        }
        Self::dense(products)
    }

    /// Enters the brackets of a basis vector with all earlier ones. Antisymmetry gives the other half.
    pub(super) fn set_brackets(products: &mut Matrix, brackets: Matrix) {
        let (i, dim) = (brackets.rows(), products.columns());
        (0..i).for_each(|j| products.set_row(i * dim + j, &brackets, j));
        let opposite = brackets.negated();
        (0..i).for_each(|j| products.set_row(j * dim + i, &opposite, j));
    }

    /// Nothing if the table is dense, or if an adjoint matrix takes more than `most` products.
    pub(super) fn sparse_section(
        &self,
        lift: &Matrix,
        project: &Matrix,
        most: usize,
    ) -> Option<Self> {
        let Storage::Sparse(terms) = &self.storage else { return None };
        let field = self.field();
        let mut holders = vec![Vec::new(); self.dim()];
        let (lifts, images) = (supports(lift), supports(project));
        for (row, support) in lifts.iter().enumerate() {
            support.iter().for_each(|&(column, c)| holders[column].push((row as u32, c)));
        }
        // Most factors are signs, and a product in a large field is slow.
        let minus_one = field.integer(-1);
        let times = |a: Elem, b: Elem| match (a, b) {
            (Elem::ONE, other) | (other, Elem::ONE) => other,
            (sign, other) | (other, sign) if sign == minus_one => field.neg(other),
            _ => field.mul(a, b),
        };
        let adjoint =
            |support: &Vec<(usize, Elem)>| {
                let mut products: Vec<Term> = Vec::new();
                for (scale, term) in
                    support.iter().flat_map(|&(i, c)| terms[i].iter().map(move |t| (c, t)))
                {
                    for &(row, c) in &holders[term.row as usize] {
                        let value = times(times(scale, term.value), c);
                        products.extend(images[term.column as usize].iter().map(|&(column, d)| {
                            Term { row, column: column as u32, value: times(value, d) }
                        }));
                        (products.len() <= most).then_some(())?;
                    }
                }
                Some(merged(products, &|a, b| field.add(a, b)))
            };
        Some(Self::sparse(field, lifts.iter().map(adjoint).collect::<Option<_>>()?))
    }
}

/// The sums of the terms in each place, where those are not zero.
fn merged(mut terms: Vec<Term>, add: &dyn Fn(Elem, Elem) -> Elem) -> Vec<Term> {
    tick(16 * terms.len());
    terms.sort_unstable_by_key(|term| (term.row, term.column));
    terms.dedup_by(|later, first| {
        let is_same = (later.row, later.column) == (first.row, first.column);
        first.value = if is_same { add(first.value, later.value) } else { first.value };
        is_same
    });
    terms.retain(|term| !term.value.is_zero());
    claim(terms.capacity() * size_of::<Term>());
    terms
}

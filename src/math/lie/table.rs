//! The multiplication table of a Lie algebra, and the adjoint matrices that it gives.

use std::ops::Range;
use std::sync::OnceLock;

use super::Summand;
use crate::base::deadline::tick;
use crate::base::error;
use crate::base::system::memory;
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Layout, Matrix, Subspace};
use crate::math::roots::LARGEST_USUAL_DIM;

/// One pass forms about this many bytes of adjoint matrices, and over a dense table never fewer than
/// `LEAST_BATCH` of them. More would add memory but hardly any speed.
const BATCH_BYTES: u64 = 1 << 20;
const LEAST_BATCH: u64 = 32;

/// A non-zero coefficient of ad(b_i): b_`row` goes to `value` times b_`column`, among other terms.
#[derive(Clone, Copy)]
pub struct Term {
    pub row: u32,
    pub column: u32,
    pub value: Elem,
}

#[derive(Clone)]
pub(super) enum Storage {
    /// ad(b_0), ad(b_1), ... stacked.
    Dense(Matrix),
    /// The terms of each ad(b_i).
    Sparse(Vec<Vec<Term>>),
}

#[derive(Clone)]
pub struct Table {
    field: Field,
    dim: usize,
    pub(super) storage: Storage,
    pub(super) summands: OnceLock<Vec<Summand>>,
}

impl Table {
    /// The table in which row `i * dim + j` of `products` is [b_i, b_j].
    pub fn dense(products: Matrix) -> Self {
        assert_eq!(products.rows(), products.columns() * products.columns());
        let (field, dim) = (products.field(), products.columns());
        Self { field, dim, storage: Storage::Dense(products), summands: OnceLock::new() }
    }

    /// The table in which ad(b_i) has the terms `terms[i]`, no two of which are in one place.
    pub fn sparse(field: Field, terms: Vec<Vec<Term>>) -> Self {
        Self { field, dim: terms.len(), storage: Storage::Sparse(terms), summands: OnceLock::new() }
    }

    /// The memory that a dense table takes.
    pub fn dense_bytes(field: Field, dim: usize) -> u64 {
        8 * (dim as u64).pow(2) * Layout::new(field, dim).stride() as u64
    }

    /// The memory of the matrices that a search and its verification hold at once, for a torus of which
    /// `acting` basis vectors are not central.
    pub fn working_bytes(field: Field, dim: usize, acting: usize) -> u64 {
        let per_vector = if field.degree() > 2 { 7 } else { 3 };
        160.max(per_vector * acting as u64) * (Self::dense_bytes(field, dim) / dim.max(1) as u64)
    }

    /// Refuses an algebra whose search would not fit in memory beside its table.
    pub fn require_working_room(field: Field, dim: usize) -> error::Result<()> {
        let needed = Self::working_bytes(field, dim, dim.isqrt());
        let what = format!("an algebra of dimension {dim} over {field}");
        // Up to this dimension, a machine that is short of free memory can swap.
        if dim <= LARGEST_USUAL_DIM {
            return memory::require_addresses(&what, needed);
        }
        memory::require(&what, needed)
    }

    /// About what the tables of subquotients add to a dense table during a search.
    pub fn subquotient_bytes(field: Field, dim: usize) -> u64 {
        3 * Self::dense_bytes(field, dim) / 5
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn dim(&self) -> usize {
        self.dim
    }

    pub fn is_dense(&self) -> bool {
        matches!(self.storage, Storage::Dense(_))
    }

    /// The same table with every zero stored, so that no product gains from them.
    pub fn to_dense(&self) -> Self {
        let mut products = Matrix::zeros(self.field, 0, self.dim);
        (0..self.dim).for_each(|i| products.append(&self.basis_ad(i)));
        Self::dense(products)
    }

    /// The table over `target` with each constant replaced by its image under an embedding.
    pub fn map(&self, target: Field, image: impl Fn(Elem) -> Elem) -> Self {
        match &self.storage {
            Storage::Dense(products) => {
                let entry = |row: usize, column: usize| image(products.get(row, column));
                Self::dense(Matrix::from_fn(target, products.rows(), self.dim, entry))
            }
            Storage::Sparse(terms) => {
                let moved = |term: &Term| Term { value: image(term.value), ..*term };
                Self::sparse(
                    target,
                    terms.iter().map(|ad| ad.iter().map(moved).collect()).collect(),
                )
            }
        }
    }

    /// Visits each non-zero coefficient of b_k in [b_i, b_j] with i < j, as `([i, j, k], value)`.
    pub fn try_for_each_constant<E>(
        &self,
        mut visit: impl FnMut([usize; 3], Elem) -> Result<(), E>,
    ) -> Result<(), E> {
        for i in 0..self.dim {
            if let Storage::Sparse(terms) = &self.storage {
                let mut later: Vec<&Term> =
                    terms[i].iter().filter(|term| term.row as usize > i).collect();
                later.sort_unstable_by_key(|term| (term.row, term.column));
                later.iter().try_for_each(|term| {
                    visit([i, term.row as usize, term.column as usize], term.value)
                })?;
                continue;
            }
            let ad = self.basis_ad(i);
            for j in i + 1..self.dim {
                ad.support(j).try_for_each(|(k, c)| visit([i, j, k], c))?;
            }
        }
        Ok(())
    }

    /// ad(b_i).
    pub fn basis_ad(&self, i: usize) -> Matrix {
        match &self.storage {
            Storage::Dense(products) => products.row_range(i * self.dim..(i + 1) * self.dim),
            Storage::Sparse(_) => {
                self.ad(&Matrix::from_fn(self.field, 1, self.dim, |_, j| Elem((i == j).into())))
            }
        }
    }

    /// ad(x) for the single row `x`.
    pub fn ad(&self, x: &Matrix) -> Matrix {
        self.ad_within(x, 0..self.dim)
    }

    /// [`Self::ad`], where only `columns` are wanted. The others hold anything.
    pub fn ad_within(&self, x: &Matrix, columns: Range<usize>) -> Matrix {
        self.stacked_ads(x, columns)
    }

    /// The matrix of ad(x) on a subspace that it maps to itself. It reads the table's pivot columns alone.
    pub fn action(&self, x: &Matrix, on: &Subspace) -> Matrix {
        on.restrict(&self.ad_within(x, on.pivot_span()))
    }

    /// ad(x) for each row, formed a batch at a time as the iterator advances.
    pub fn ads<'a>(&'a self, elements: &'a Matrix) -> impl Iterator<Item = Matrix> + 'a {
        self.ads_within(elements, 0..self.dim)
    }

    /// The number and the adjoint matrix of each row that is not central.
    pub fn acting_ads(&self, elements: &Matrix) -> impl Iterator<Item = (usize, Matrix)> {
        let mut rows: Vec<usize> = (0..elements.rows()).collect();
        rows.retain(|&row| !self.is_plainly_central(elements, row));
        let batches: Vec<Matrix> = elements.select_rows(&rows).row_batches(self.batch()).collect();
        let ads = batches
            .into_iter()
            .flat_map(|batch| self.stacked_ads(&batch, 0..self.dim).into_blocks(batch.rows()));
        rows.into_iter().zip(ads).filter(|(_, ad)| !ad.is_zero())
    }

    /// How many adjoint matrices one pass forms.
    fn batch(&self) -> usize {
        let fitting =
            BATCH_BYTES * self.dim as u64 / Self::dense_bytes(self.field, self.dim).max(1);
        fitting.max(if self.is_dense() { LEAST_BATCH } else { 1 }) as usize
    }

    /// [`Self::ads`], where only `columns` are wanted. The others hold anything.
    pub fn ads_within<'a>(
        &'a self,
        elements: &'a Matrix,
        columns: Range<usize>,
    ) -> impl Iterator<Item = Matrix> + 'a {
        elements.row_batches(self.batch()).flat_map(move |batch| {
            self.stacked_ads(&batch, columns.clone()).into_blocks(batch.rows())
        })
    }

    /// Row `j * count + i` is [x_i, b_j], so that `c.times_each` gives the ad of any combination.
    pub(super) fn interleaved_ads(&self, elements: &Matrix) -> Matrix {
        let mut rows = Matrix::zeros(self.field, self.dim * elements.rows(), self.dim);
        for (i, ad) in self.ads(elements).enumerate() {
            (0..self.dim).for_each(|j| rows.set_row(j * elements.rows() + i, &ad, j));
        }
        rows
    }

    fn stacked_ads(&self, elements: &Matrix, columns: Range<usize>) -> Matrix {
        let terms = match &self.storage {
            // Block j holds the [b_j, b_i], so -x times it is [x, b_j].
            Storage::Dense(products) => {
                return elements.clone().negated().times_each_within(products, self.dim, columns);
            }
            Storage::Sparse(terms) => terms,
        };
        let mut ads = Matrix::zeros(self.field, elements.rows() * self.dim, self.dim);
        for index in 0..elements.rows() {
            for (i, coefficient) in elements.support(index) {
                tick(terms[i].len() * self.field.scalar_cost());
                for term in &terms[i] {
                    let value = self.field.mul(coefficient, term.value);
                    ads.add_to_entry(
                        index * self.dim + term.row as usize,
                        term.column as usize,
                        value,
                    );
                }
            }
        }
        ads
    }
}

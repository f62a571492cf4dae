//! Characteristic and minimal polynomials from Krylov sequences v, vA, vA^2, ...

use std::borrow::Cow;

use super::elimination::{Clear, in_column_order};
use super::{Matrix, Multiplier};
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field, Poly};

/// A sequence is reduced in blocks, which double between these sizes. Larger blocks use the faster
/// product kernels, but may overshoot the end of the sequence.
const FIRST_BLOCK: usize = 8;
const LARGEST_BLOCK: usize = 32;

/// Consecutive vectors of a sequence, reduced modulo the earlier ones and among themselves.
struct Block {
    reduced: Matrix,
    pivots: Vec<usize>,
    /// The multiples of each earlier block that were added to these vectors.
    added: Vec<Matrix>,
    /// The row operations within the block.
    record: Matrix,
}

/// The cyclic subspace of a vector.
struct Krylov {
    blocks: Vec<Block>,
    order: Poly,
}

/// Clears the pivot columns of `blocks` in `vectors`, and returns the multiples added.
fn reduce(vectors: &mut Matrix, blocks: &[Block]) -> Vec<Matrix> {
    let clear = |block: &Block| {
        let multiples = vectors.select_columns(&block.pivots).negated();
        vectors.add_product(&multiples, &block.reduced);
        multiples
    };
    blocks.iter().map(clear).collect()
}

impl Krylov {
    fn of(operator: &Matrix, vector: Matrix) -> Self {
        Self::visiting(operator, vector, |_| {})
    }

    /// Shows `visit` each block of the sequence as it is, of which the last may overshoot.
    fn visiting(operator: &Matrix, mut vector: Matrix, mut visit: impl FnMut(&Matrix)) -> Self {
        let (field, size) = (operator.field(), operator.rows);
        let (mut blocks, mut count): (Vec<Block>, usize) = (Vec::new(), 0);
        let mut multiplier = Multiplier::new(operator, 1, 0);
        loop {
            // A sequence that gets this far tends to go much further.
            if count == FIRST_BLOCK {
                multiplier = Multiplier::new(operator, 1, size / 2);
            }
            let length = count.clamp(FIRST_BLOCK, LARGEST_BLOCK).min(size + 1 - count);
            let mut vectors = Matrix::with_capacity(field, length, size);
            for index in count..count + length {
                if index > 0 {
                    vector = multiplier.apply(&vector);
                }
                vectors.append(&vector);
            }
            visit(&vectors);
            let added = reduce(&mut vectors, &blocks);
            let (work, pivots) = vectors.eliminate_recording(Clear::Everywhere);
            // Once a vector depends on earlier ones, so do all later ones.
            let (mut rows, pivots) = in_column_order(&pivots);
            let rank = pivots.len();
            rows.extend(rank..length);
            let work = work.select_rows(&rows);
            let record = work.column_range(size..size + length);
            blocks.push(Block {
                reduced: work.row_range(0..rank).column_range(0..size),
                pivots,
                added,
                record,
            });
            if rank < length {
                return Self { order: relation(&blocks), blocks };
            }
            count += length;
        }
    }

    /// The operator on the quotient by the subspace.
    fn quotient(&self, operator: &Matrix) -> Matrix {
        let mut is_free = vec![true; operator.rows];
        self.blocks
            .iter()
            .flat_map(|block| &block.pivots)
            .for_each(|&pivot| is_free[pivot] = false);
        let free: Vec<usize> = (0..operator.rows).filter(|&column| is_free[column]).collect();
        let mut images = operator.select_rows(&free);
        reduce(&mut images, &self.blocks);
        images.select_columns(&free)
    }
}

/// The first dependence in a sequence, traced back from the last block to the first.
fn relation(blocks: &[Block]) -> Poly {
    let last = &blocks[blocks.len() - 1];
    let field = last.record.field();
    let mut on_reduced: Vec<Matrix> =
        blocks.iter().map(|block| Matrix::zeros(field, 1, block.record.rows)).collect();
    on_reduced[blocks.len() - 1].set(0, last.pivots.len(), Elem::ONE);
    let mut coefficients: Vec<Elem> = Vec::new();
    for (index, block) in blocks.iter().enumerate().rev() {
        let on_vectors = on_reduced[index].times(&block.record);
        on_reduced
            .iter_mut()
            .zip(&block.added)
            .for_each(|(sum, added)| sum.add_product(&on_vectors, added));
        coefficients.splice(0..0, on_vectors.entries_of_row(0));
    }
    Poly::new(field, coefficients)
}

impl Matrix {
    /// Factors of the characteristic polynomial, one for each step of a chain of invariant subspaces.
    pub fn characteristic_factors(&self) -> impl Iterator<Item = Poly> {
        let (mut operator, mut last): (Cow<Self>, Option<Krylov>) = (Cow::Borrowed(self), None);
        let mut left = self.rows;
        std::iter::from_fn(move || {
            if left == 0 {
                return None;
            }
            if let Some(krylov) = last.take() {
                operator = Cow::Owned(krylov.quotient(&operator));
            }
            let factor = if operator.is_zero() {
                Poly::linear(self.field(), Elem::ZERO)
            } else {
                let mut unit = Self::zeros(self.field(), 1, left);
                unit.set(0, 0, Elem::ONE);
                last.insert(Krylov::of(&operator, unit)).order.clone()
            };
            left -= factor.degree();
            Some(factor)
        })
    }

    pub fn characteristic_polynomial(&self) -> Poly {
        self.characteristic_factors()
            .fold(Poly::one(self.field()), |product, factor| product.times(&factor))
    }

    /// The monic polynomial f of least degree with vector * f(self) = 0.
    pub fn order_of(&self, vector: Self) -> Poly {
        Krylov::of(self, vector).order
    }

    /// The independent vectors `vector * self^i`, and [`Self::order_of`] the vector.
    pub fn krylov_sequence(&self, vector: Self) -> (Self, Poly) {
        let mut sequence = vector.row_range(0..0);
        let order = Krylov::visiting(self, vector, |block| sequence.append(block)).order;
        (sequence.row_range(0..order.degree()), order)
    }

    /// Applies `test` to growing divisors of the minimal polynomial, and stops at one that fails.
    /// The last is the minimal polynomial, except with a probability below 2^-32 for each prime factor.
    pub fn test_minimal_polynomial<T>(
        &self,
        rng: &mut Rng,
        test: impl Fn(&Poly) -> Option<T>,
    ) -> Option<T> {
        self.test_annihilator(Self::probes(self.field(), self.rows, rng), test)
    }

    /// The monic polynomial f of least degree with vectors * f(self) = 0.
    pub fn annihilator(&self, vectors: &Self) -> Poly {
        let last = self.test_annihilator(vectors.clone(), |divisor| Some(divisor.clone()));
        last.unwrap_or_else(|| Poly::one(self.field()))
    }

    pub(super) fn test_annihilator<T>(
        &self,
        mut probes: Self,
        test: impl Fn(&Poly) -> Option<T>,
    ) -> Option<T> {
        let mut minimal = Poly::one(self.field());
        let mut passed = None;
        while let Some(row) = probes.first_nonzero_row() {
            let factor = self.order_of(probes.row(row));
            minimal = minimal.times(&factor);
            passed = Some(test(&minimal)?);
            probes = probes.row_range(row + 1..probes.rows).times_polynomial(&factor, self);
        }
        passed
    }

    /// Vectors that a given non-zero operator of this size kills with probability at most 2^-32.
    pub fn probes(field: Field, size: usize, rng: &mut Rng) -> Self {
        match field.confirmations() {
            count if count < size => Self::random(field, count, size, rng),
            _ => Self::identity(field, size),
        }
    }
}

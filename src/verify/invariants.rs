//! Dimensions that isomorphic algebras share, computed exactly.
//!
//! If a set generates the subalgebra S and S keeps the space V, then [S, V] is the sum of the images
//! of V under that set. So every answer comes from generators, and none from chance.

use std::cell::LazyCell;

use super::centraliser::centre_of;
use super::generators::generators;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

/// A series is followed for at most this many terms.
pub const MOST_TERMS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariants {
    pub centre: usize,
    /// The dimensions of L, [L, L] and so on, for as long as they fall.
    pub derived_series: Vec<usize>,
    pub lower_central_series: Vec<usize>,
}

impl Invariants {
    pub fn of(table: &Table) -> Self {
        let whole = Subspace::whole(table.field(), table.dim());
        let of_whole = LazyCell::new(|| generators(table, &whole));
        let with_whole = |term: &Subspace| {
            let sparse = table.sparse_brackets(whole.basis(), term.basis());
            sparse.unwrap_or_else(|| brackets(table, &of_whole, term))
        };
        let with_itself = |term: &Subspace| {
            let sparse = table.sparse_brackets(term.basis(), term.basis());
            sparse.unwrap_or_else(|| brackets(table, &generators(table, term), term))
        };
        let derived = with_whole(&whole);
        let series = |next: &dyn Fn(&Subspace) -> Subspace| {
            let (mut dims, mut term) = (vec![table.dim()], derived.clone());
            while dims.len() < MOST_TERMS && dims.last() != Some(&term.dim()) {
                dims.push(term.dim());
                term = next(&term);
            }
            dims
        };
        Self {
            centre: centre_of(table, &whole, &Subspace::zero(table.field(), table.dim())).dim(),
            derived_series: series(&with_itself),
            lower_central_series: series(&with_whole),
        }
    }
}

fn brackets(table: &Table, elements: &Matrix, space: &Subspace) -> Subspace {
    let mut span = Subspace::zero(table.field(), table.dim());
    for (_, ad) in table.acting_ads(elements) {
        if span.dim() < space.dim() {
            span.extend(space.images(&ad));
        }
    }
    span
}

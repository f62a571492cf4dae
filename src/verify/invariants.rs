//! Dimensions that isomorphic algebras share, computed exactly.
//!
//! If a set generates the subalgebra S and S keeps the space V, then [S, V] is the sum of the images
//! of V under that set. So every answer comes from generators, and none from chance.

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
        let mut acting = generators(table, &whole);
        let mut centre = whole.clone();
        let mut rows = Vec::new();
        for (row, ad) in table.ads(&acting).enumerate().filter(|(_, ad)| !ad.is_zero()) {
            centre = centre.kernel_of(&ad);
            rows.push(row);
        }
        acting = acting.select_rows(&rows);
        let derived = brackets(table, &acting, &whole);
        let series = |next: &dyn Fn(&Subspace) -> Subspace| {
            let (mut dims, mut term) = (vec![table.dim()], derived.clone());
            while dims.len() < MOST_TERMS && dims.last() != Some(&term.dim()) {
                dims.push(term.dim());
                term = next(&term);
            }
            dims
        };
        Self {
            centre: centre.dim(),
            derived_series: series(&|term| brackets(table, &generators(table, term), term)),
            lower_central_series: series(&|term| brackets(table, &acting, term)),
        }
    }
}

fn brackets(table: &Table, elements: &Matrix, space: &Subspace) -> Subspace {
    let mut span = Subspace::zero(table.field(), table.dim());
    for ad in table.ads(elements).filter(|ad| !ad.is_zero()) {
        if span.dim() < space.dim() {
            span.extend(space.images(&ad));
        }
    }
    span
}

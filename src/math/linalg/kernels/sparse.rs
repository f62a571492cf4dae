//! Large products whose left factor is nearly all zero, as those of sparse tables are.

use super::{Right, add_multiple};
use crate::math::field::Elem;
use crate::math::linalg::{Layout, Matrix};

/// A smaller left factor is not looked at.
const LEAST_ENTRIES: usize = 1 << 14;
/// Adding one multiple of a row costs up to about so many terms of a dense product.
const TERMS_PER_MULTIPLE: usize = 64;

/// Does the product row by row if that is faster, and says whether it did.
#[inline]
pub fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) -> bool {
    let is_large = left.rows() * left.columns() >= LEAST_ENTRIES && right.count == 1;
    let Some(entries) = is_large.then(|| few_entries(left)).flatten() else { return false };
    let stride = layout.stride();
    for (row, column, value) in entries {
        let source = &right.words[column * stride..][..stride];
        add_multiple(layout, &mut out[row * stride..][..stride], value, source);
    }
    true
}

/// The entries that are not zero. It gives up as soon as the rows so far have more than their share.
fn few_entries(matrix: &Matrix) -> Option<Vec<(usize, usize, Elem)>> {
    let mut entries = Vec::new();
    for row in 0..matrix.rows() {
        let most = (row + 2) * matrix.columns() / TERMS_PER_MULTIPLE;
        for (column, value) in matrix.support(row) {
            (entries.len() < most).then_some(())?;
            entries.push((row, column, value));
        }
    }
    Some(entries)
}

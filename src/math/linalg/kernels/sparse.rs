//! Large products of which one factor is nearly all zero, as those of sparse tables are.

use super::{Right, add_multiple};
use crate::math::field::Elem;
use crate::math::linalg::words::Words;
use crate::math::linalg::{Layout, Matrix};

/// A smaller left factor is not looked at.
const LEAST_ENTRIES: usize = 1 << 14;
/// Adding one multiple of a row costs up to about so many terms of a dense product.
const TERMS_PER_MULTIPLE: usize = 64;

/// Does the product without its zeros if that is faster, and says whether it did.
#[inline]
pub fn add_products(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) -> bool {
    let is_large = left.rows() * left.columns() >= LEAST_ENTRIES && right.count == 1;
    is_large && (add_by_entries(layout, out, left, right) || add_by_rows(layout, out, left, right))
}

/// For a right factor with few rows that are not zero.
fn add_by_rows(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) -> bool {
    let (most, mut used) = (left.columns() / 8, Vec::new());
    let mut words = Words::with_capacity(0);
    for (index, row) in right.words.chunks_exact(layout.stride()).enumerate() {
        if row.iter().fold(0, |bits, word| bits | word) != 0 {
            used.push(index);
        }
        if used.len() > most.min(index / 4 + 16) {
            return false;
        }
    }
    used.iter()
        .for_each(|index| words.extend(&right.words[index * layout.stride()..][..layout.stride()]));
    let rows = Right { words: &words, spacing: used.len(), prepared: None, ..right.clone() };
    super::add_products(layout, out, &left.select_columns(&used), &rows);
    true
}

/// For a left factor with few entries that are not zero.
fn add_by_entries(layout: Layout, out: &mut [u64], left: &Matrix, right: &Right) -> bool {
    let Some(entries) = few_entries(left) else { return false };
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

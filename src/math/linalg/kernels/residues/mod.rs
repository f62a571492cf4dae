//! Kernels for GF(p), p >= 5. Sums of products are formed as integers, and reduced late.

mod narrow;
mod wide;

use std::ops::Range;

use super::{Right, check_aligned};
use crate::math::field::Elem;
use crate::math::linalg::{Layout, Matrix};

/// Where the rows of a product go, which lets them be planes of the rows of a larger field.
///
/// Left rows come in groups. The products of one group with one right matrix lie together, and those
/// with the next matrix, or of the next group, start `spacing` rows later.
#[derive(Clone, Copy)]
pub struct Places {
    pub group: usize,
    pub spacing: usize,
}

/// [`Places`] in words, for one product.
#[derive(Clone, Copy)]
struct Offsets {
    group: usize,
    per_row: usize,
    /// What is skipped after each group.
    gap: usize,
    per_matrix: usize,
}

impl Places {
    pub const PLAIN: Self = Self { group: 1, spacing: 1 };

    #[inline]
    fn offsets(self, layout: Layout, rows: usize, count: usize) -> Offsets {
        let (Self { group, spacing }, plane) = (self, layout.plane());
        let (per_row, gap) = match group {
            1 => (count * spacing * plane, 0),
            _ if rows <= group => (plane, 0),
            _ => (plane, (count * spacing - group) * plane),
        };
        Offsets { group, per_row, gap, per_matrix: spacing * plane }
    }
}

impl Offsets {
    /// Of the product of a left row with the first right matrix.
    #[inline(always)]
    fn of(self, row: usize) -> usize {
        let skipped = if self.gap == 0 { 0 } else { row / self.group * self.gap };
        row * self.per_row + skipped
    }
}

/// Consecutive left rows, and the vector of each product that they add to.
#[derive(Clone, Copy)]
struct Tile {
    /// That vector for left row 0.
    first: *mut u64,
    offsets: Offsets,
    row: usize,
    /// The quads of the tile's first row, and how far those of the next are from them.
    quads: *const u32,
    spacing: usize,
}

impl Tile {
    #[inline(always)]
    fn out(self, row: usize) -> *mut u64 {
        self.first.wrapping_add(self.offsets.of(self.row + row))
    }

    #[inline(always)]
    fn quad(self, row: usize, step: usize) -> *const u32 {
        self.quads.wrapping_add(row * self.spacing + step)
    }

    #[inline(always)]
    fn after(self, rows: usize) -> Self {
        Self { row: self.row + rows, quads: self.quad(rows, 0), ..self }
    }
}

/// [`super::add_products`] to any places. It checks its arguments itself.
pub fn add_products(layout: Layout, out: &mut [u64], places: Places, left: &Matrix, right: &Right) {
    let (rows, inner, plane) = (left.rows(), left.columns(), layout.plane());
    if rows == 0 || inner == 0 || right.count == 0 || right.columns.is_empty() {
        return;
    }
    let Places { group, spacing } = places;
    let end = |blocks: usize, spacing: usize, last: usize| {
        (blocks.checked_mul(right.count)? - 1)
            .checked_mul(spacing)?
            .checked_add(last)?
            .checked_mul(plane)
    };
    assert!(
        layout.field() == left.field()
            && layout.planes() == 1
            && (1..=spacing).contains(&group)
            && end(rows.div_ceil(group), spacing, group).is_some_and(|end| end <= out.len())
            && end(1, right.spacing, inner).is_some_and(|end| end <= right.words.len())
            && right.columns.end <= layout.columns(),
        "the shapes of a product disagree"
    );
    check_aligned(layout, [out, right.words]);
    let offsets = places.offsets(layout, rows, right.count);
    // SAFETY: the last row of each slice was checked above.
    unsafe {
        match layout.lane() {
            8 => narrow::add_products(layout, out, offsets, left, right),
            _ => wide::add_products(layout, out, offsets, left, right),
        }
    }
}

/// [`super::add_multiple`].
pub fn add_multiple(layout: Layout, target: &mut [u64], scale: Elem, source: &[u64]) {
    // SAFETY: the kernels walk both slices in whole vectors.
    unsafe {
        match layout.lane() {
            8 => narrow::add_multiple(layout, target, scale, source),
            _ => wide::add_multiple(layout, target, scale, source),
        }
    }
}

/// # Safety
/// The arguments satisfy the invariants of the `kernels` module.
pub unsafe fn add_outer(layout: Layout, rows: &mut [u64], source: &[u64], columns: Range<usize>) {
    if layout.lane() == 8 {
        // SAFETY: the arguments are passed on as they came.
        return unsafe { narrow::add_outer(layout, rows, source, columns) };
    }
    let words = layout.words_of(columns.clone(), layout.plane().min(8));
    for row in rows.chunks_exact_mut(layout.plane()) {
        let scale = layout.get(row, columns.start);
        if !scale.is_zero() {
            add_multiple(layout, &mut row[words.clone()], scale, &source[words.clone()]);
        }
    }
}

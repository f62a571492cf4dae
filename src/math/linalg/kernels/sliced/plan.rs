//! Whether a product is sliced, and in what blocks. Costs are in additions of one vector of digits.

use super::few_rows::TABLES_FROM;
use super::scheme::Scheme;
use crate::math::field::Field;
use crate::math::linalg::kernels::sample::Family;
use crate::math::linalg::kernels::{Isa, Right, bytes, trits};
use crate::math::linalg::{Layout, Matrix};

/// Smaller products never pay for slicing, so no costs are worked out for them.
const LEAST_INNER: usize = 16;
/// The codes of one block of the left factor take at most this many bytes.
const CODE_BYTES: usize = 8 << 20;
/// Slices are kept only up to this many bytes.
const SLICE_BYTES: usize = 16 << 20;
/// The columns in a panel of narrow vectors.
const PANEL: usize = 256;

#[derive(Clone, Copy)]
pub struct Plan {
    scheme: &'static Scheme,
    /// The shape of a block of the left factor.
    pub(super) rows: usize,
    pub(super) inner: usize,
    /// Whether a wider vector would be half empty.
    pub(super) is_narrow: bool,
    pub(super) uses_slices: bool,
}

/// What a sliced product costs, for one panel where it depends on the panels.
struct Costs {
    left: usize,
    split: usize,
    multiply: usize,
}

impl Plan {
    pub fn serves(field: Field) -> bool {
        // The left factor is read as bytes.
        cfg!(target_endian = "little") && field.characteristic() <= 3 && field.degree() > 1
    }

    pub(super) fn scheme(self) -> &'static Scheme {
        self.scheme
    }

    /// The plan for a product, if it beats the kernel of the packing.
    #[inline]
    pub(in crate::math::linalg::kernels) fn if_faster(
        layout: Layout,
        rows: usize,
        inner: usize,
        right: &Right,
    ) -> Option<Self> {
        #[cfg(test)]
        if let Some(block) = crate::math::linalg::kernels::tests::SLICED_BLOCK.get() {
            return Self::serves(layout.field())
                .then(|| Self::new(layout, rows, inner, right, block));
        }
        let is_large = inner >= LEAST_INNER && (rows >= TABLES_FROM || right.slices().is_some());
        if !is_large || !Self::serves(layout.field()) {
            return None;
        }
        let block = (4 * CODE_BYTES / Scheme::of(layout.field()).products()).isqrt();
        let plan = Self::new(layout, rows, inner, right, block);
        let columns = if plan.uses_slices { 0..layout.columns() } else { right.columns.clone() };
        let panels = (right.count * layout.words_of(columns, 4).len() / 4).div_ceil(layout.lane());
        let Costs { left, split, multiply } = plan.costs(layout);
        let each = left + panels * (multiply + if plan.uses_slices { 0 } else { split });
        let cost = rows.div_ceil(plan.rows) * inner.div_ceil(plan.inner) * each;
        let vectors = right.count * layout.words_of(right.columns.clone(), 4).len() / 4;
        (cost < direct_cost(layout, rows, inner, vectors)).then_some(plan)
    }

    /// The plan for slicing `matrix` once, if that pays over `uses` products with `rows` rows.
    pub(super) fn for_reuse(matrix: &Matrix, rows: usize, uses: usize) -> Option<Self> {
        let (layout, inner) = (matrix.layout, matrix.rows());
        if layout.field().characteristic() != 3 || !Self::serves(layout.field()) || inner == 0 {
            return None;
        }
        let right = matrix.as_right();
        let plan = Self::new(layout, rows.max(1), inner, &right, usize::MAX);
        let vectors = layout.words_of(right.columns, 4).len() / 4;
        let panels = vectors.div_ceil(layout.lane());
        #[cfg(test)]
        if crate::math::linalg::kernels::tests::SLICED_BLOCK.get().is_some() {
            return Some(plan);
        }
        let Costs { left, split, multiply } = plan.costs(layout);
        let cost = panels * split + uses * (left + panels * multiply);
        let fits = panels * plan.scheme.products() * inner * PANEL / 4 <= SLICE_BYTES;
        (fits && cost < uses * direct_cost(layout, rows, inner, vectors)).then_some(plan)
    }

    /// Cuts the left factor into equal blocks of at most `block` rows and columns.
    pub(super) fn new(
        layout: Layout,
        rows: usize,
        inner: usize,
        right: &Right,
        block: usize,
    ) -> Self {
        let evenly = |length: usize| length.div_ceil(length.div_ceil(block));
        let uses_slices = right.slices().is_some();
        let columns = if uses_slices { layout.columns() } else { right.columns.len() };
        let narrow_panels = (right.count * columns).div_ceil(PANEL);
        Self {
            scheme: Scheme::of(layout.field()),
            rows: evenly(rows),
            inner: if uses_slices { inner } else { evenly(inner) },
            is_narrow: matches!(narrow_panels, 1 | 3),
            uses_slices,
        }
    }

    fn costs(self, layout: Layout) -> Costs {
        let (forms, groups) = (self.scheme.products(), self.inner.div_ceil(4));
        let (evaluation, bytes) =
            (self.scheme.evaluation.cost(), layout.field().degree().div_ceil(8));
        let is_binary = layout.field().characteristic() == 2;
        let transposing = if is_binary { 50 * bytes } else { 24 * bytes + 3 * layout.lane() };
        let per_group = match self.rows {
            rows if is_binary => rows + 24,
            rows @ ..TABLES_FROM => 6 * rows,
            rows => rows + 48,
        };
        let gathering = if is_binary { 150 * bytes } else { 16 * bytes * (4 + layout.lane() / 8) };
        let joining = self.scheme.interpolation.cost() + 2 * forms + transposing;
        let left_sets = (self.rows * self.inner).div_ceil(PANEL) + 1;
        Costs {
            left: 300 + left_sets * (gathering + evaluation + 3 * forms),
            split: self.inner * (transposing + evaluation + forms),
            multiply: forms * groups * per_group + (self.rows + 1) * joining,
        }
    }
}

/// How many right factors with so many columns fill `panels` panels, and at least one. Up to that many
/// cost hardly more in one stack than one does alone.
pub fn side_by_side(field: Field, columns: usize, panels: usize) -> usize {
    let layout = Layout::new(field, columns);
    let vectors = layout.words_of(0..columns.max(1), 4).len() / 4;
    if Plan::serves(field) { (panels * layout.lane() / vectors).max(1) } else { 1 }
}

/// The cost of the kernel of the packing, on `vectors` narrow vectors of each plane.
fn direct_cost(layout: Layout, rows: usize, inner: usize, vectors: usize) -> usize {
    match layout.field().characteristic() {
        2 => bytes::cost(
            layout,
            Isa::of(layout.field(), Family::Direct).map_form(),
            rows,
            inner,
            vectors,
        ),
        _ => trits::cost(layout, rows, inner, vectors),
    }
}

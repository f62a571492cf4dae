//! Large products over GF(2^k) and GF(3^k), as a few products over the prime field.
//!
//! Both factors are cut into planes of digits, on which the forms of a [`Scheme`] are evaluated. The
//! values are multiplied with Four Russians tables, and the digits of the product are interpolated.
//! meataxe64 (R. Parker) multiplies this way too.

mod few_rows;
mod left;
mod panel;
mod plan;
mod program;
mod scheme;
mod transpose;

use super::isa::dispatch::vectorised;
use super::isa::vector::Vector;
use super::sample::Family;
use super::tables::{Rows, TableProduct};
use super::{Isa, Prepared, Right};
use crate::base::deadline::tick;
use crate::math::field::Field;
use crate::math::linalg::words::Words;
use crate::math::linalg::{Layout, Matrix};
use left::Codes;
use panel::Panel;
pub use plan::{Plan, side_by_side};
use program::{SLOT, spacing};
use scheme::Scheme;

vectorised!(
    add_products = products(out: &mut [u64], left: &Matrix, right: &Right, plan: Plan),
    Sliced,
    narrow if plan.is_narrow
);
vectorised!(split_matrix = split(values: &mut Words, right: &[u64], plan: Plan), Sliced, narrow if plan.is_narrow);

pub fn warm_up(field: Field) {
    if Plan::serves(field) {
        Scheme::of(field);
        Isa::of(field, Family::Sliced);
    }
}

#[cfg(test)]
pub fn products_in_scheme(field: Field) -> usize {
    Scheme::of(field).products()
}

/// The values of the forms on a whole right factor, panel by panel.
pub struct Slices(Words);

impl Slices {
    /// The slices of `matrix`, if they speed up `uses` products with `rows` rows each.
    pub(in crate::math::linalg) fn if_faster(
        matrix: &Matrix,
        rows: usize,
        uses: usize,
    ) -> Option<Self> {
        Plan::for_reuse(matrix, rows, uses).map(|plan| Self::new(matrix, plan))
    }

    fn new(matrix: &Matrix, plan: Plan) -> Self {
        let mut values = Words::zeros(0);
        // SAFETY: the kernel takes whole rows of the slice.
        unsafe { split_matrix(matrix.layout, &mut values, &matrix.words, plan) };
        Self(values)
    }
}

/// Sliced products that are too small to be planned. For p = 3 the first has its slices made beforehand.
pub(super) fn sample_products(lefts: &[Matrix], right: &Matrix) -> Vec<Matrix> {
    let (layout, inner) = (right.layout, right.rows());
    assert!(Plan::serves(layout.field()) && inner > 0);
    let plan = |rows: usize, factor: &Right| Plan::new(layout, rows, inner, factor, usize::MAX);
    let mut slices = (layout.field().characteristic() == 3)
        .then(|| Prepared::Slices(Slices::new(right, plan(1, &right.as_right()))));
    let product = |left: &Matrix| {
        assert!(left.field() == layout.field() && left.columns() == inner);
        let slices = slices.take();
        let factor = Right { prepared: slices.as_ref(), ..right.as_right() };
        let mut out = Matrix::zeros(layout.field(), left.rows(), layout.columns());
        // SAFETY: these are whole matrices of matching shapes.
        unsafe { add_products(layout, &mut out.words, left, &factor, plan(left.rows(), &factor)) };
        out
    };
    lefts.iter().map(product).collect()
}

#[inline(always)]
unsafe fn split<V: Vector>(layout: Layout, values: &mut Words, right: &[u64], plan: Plan) {
    assert_eq!(layout.field().characteristic(), 3);
    let (evaluation, height) = (&plan.scheme().evaluation, right.len() / layout.stride());
    let panels = Panel::covering::<V>(layout, 1, 0..layout.columns());
    let panel_words = evaluation.outputs() * spacing(2 * height.next_multiple_of(4)) * V::WORDS;
    *values = Words::zeros(panels.len() * panel_words);
    let mut scratch: Vec<V> = Vec::with_capacity(Panel::scratch(evaluation));
    for (panel, values) in panels.iter().zip(values.chunks_exact_mut(panel_words)) {
        let (values, right) = (values.as_mut_ptr().cast::<V>(), (right.as_ptr(), height));
        assert!(values.is_aligned());
        // SAFETY: `values` has room for a panel, and the field is that of two planes.
        unsafe { panel.split::<V, 2>(values, right, 0..height, evaluation, scratch.as_mut_ptr()) }
    }
}

#[inline(always)]
unsafe fn products<V: Vector>(
    layout: Layout,
    out: &mut [u64],
    left: &Matrix,
    right: &Right,
    plan: Plan,
) {
    // SAFETY: a plan exists only for these two characteristics.
    unsafe {
        match layout.field().characteristic() {
            2 => products_over::<V, 1>(layout, out, left, right, plan),
            _ => products_over::<V, 2>(layout, out, left, right, plan),
        }
    }
}

#[inline(always)]
unsafe fn products_over<V: Vector, const P: usize>(
    layout: Layout,
    out: &mut [u64],
    left: &Matrix,
    right: &Right,
    plan: Plan,
) {
    let (Scheme { evaluation, interpolation }, height) = (plan.scheme(), left.columns());
    let forms = evaluation.outputs();
    let panel_vectors = forms * spacing(P * plan.inner.next_multiple_of(4));
    let slices = right.slices().filter(|_| plan.uses_slices);
    let columns = if slices.is_some() { 0..layout.columns() } else { right.columns.clone() };
    let panels = Panel::covering::<V>(layout, right.count, columns);
    if let Some(Slices(values)) = slices {
        assert!(plan.inner == height && values.len() == panels.len() * panel_vectors * V::WORDS);
        assert!(values.as_ptr().cast::<V>().is_aligned());
    }
    let mut own_values: Vec<V> =
        Vec::with_capacity(if slices.is_some() { 0 } else { panel_vectors });
    let mut products: Vec<V> = Vec::with_capacity(forms * spacing(P * plan.rows));
    let mut scratch: Vec<V> =
        Vec::with_capacity(Panel::scratch(evaluation).max(Panel::scratch(interpolation)));
    let (products, scratch) = (products.as_mut_ptr(), scratch.as_mut_ptr());
    for first in (0..left.rows()).step_by(plan.rows) {
        let strip = first..left.rows().min(first + plan.rows);
        let out = (out[first * right.count * layout.stride()..].as_mut_ptr(), right.count);
        for start in (0..height).step_by(plan.inner) {
            let inner = start..height.min(start + plan.inner);
            // SAFETY: the buffers were sized for a whole block, and each is written before it is read.
            unsafe {
                let codes = Codes::<V>::new::<P>(left, strip.clone(), inner.clone(), evaluation);
                let (rows, groups) = (codes.rows, codes.groups);
                for (index, panel) in panels.iter().enumerate() {
                    tick(forms * (rows + 40) * groups * V::WORDS);
                    let values = match slices {
                        Some(Slices(values)) => {
                            values.as_ptr().cast::<V>().add(index * panel_vectors)
                        }
                        None => {
                            let values = own_values.as_mut_ptr();
                            panel.split::<V, P>(
                                values,
                                (right.words.as_ptr(), right.spacing),
                                inner.clone(),
                                evaluation,
                                scratch,
                            );
                            values
                        }
                    };
                    for form in 0..forms {
                        let out = products.add(form * spacing(P * rows));
                        let right = values.add(form * spacing(4 * groups * P));
                        // The last slot may reach past the rows.
                        out.add((P * rows - 1) / SLOT * SLOT).write_bytes(0, SLOT);
                        let (out, right) = (
                            Rows::packed::<P>(out, rows),
                            Rows::packed::<P>(right.cast_mut(), 4 * groups),
                        );
                        let product = TableProduct {
                            out,
                            codes: codes.of_form(form),
                            right,
                            ahead: None,
                            overwrites: true,
                        };
                        if P == 2 && rows < few_rows::TABLES_FROM {
                            few_rows::add_rows(&product);
                        } else {
                            product.add::<P, 4>();
                        }
                    }
                    panel.join::<V, P>(out, rows, products, interpolation, scratch);
                }
            }
        }
    }
}

//! The centraliser C of a torus: whether it is nilpotent, and its centre.

use std::cell::OnceCell;
use std::ops::ControlFlow;

use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};

/// Adjoint matrices that would take more memory than this are formed again for each use.
const KEPT_BYTES: u64 = 1 << 28;

pub struct Centraliser<'a> {
    table: &'a Table,
    space: Subspace,
    /// A complement of the torus, which itself acts as zero.
    outside: Matrix,
    kept: Vec<OnceCell<Matrix>>,
}

impl<'a> Centraliser<'a> {
    pub fn new(table: &'a Table, space: Subspace, torus: &Matrix) -> Self {
        let outside = torus.clone().into_span().extend(space.basis().clone());
        let each = Table::dense_bytes(table.field(), space.dim()) / space.dim() as u64;
        let kept = vec![OnceCell::new(); outside.rows().min((KEPT_BYTES / each) as usize)];
        Self { table, space, outside, kept }
    }

    pub fn space(&self) -> &Subspace {
        &self.space
    }

    /// A basis of a complement of the torus.
    pub fn outside(&self) -> &Matrix {
        &self.outside
    }

    /// Visits the action on C of each row of [`Self::outside`], until `visit` breaks.
    fn for_each_action(
        &self,
        mut visit: impl FnMut(&Matrix) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let known = self.kept.iter().map_while(OnceCell::get);
        let count = known.clone().count();
        known.into_iter().try_for_each(&mut visit)?;
        let rest = self.outside.row_range(count..self.outside.rows());
        self.table.ads(&rest).zip(count..).try_for_each(|(ad, index)| {
            let action = self.space.restrict(&ad);
            match self.kept.get(index) {
                Some(slot) => visit(slot.get_or_init(|| action)),
                None => visit(&action),
            }
        })
    }

    /// Whether the lower central series reaches zero.
    pub fn is_nilpotent(&self) -> bool {
        let (field, dim) = (self.table.field(), self.space.dim());
        let mut term = Subspace::whole(field, dim);
        while term.dim() > 0 {
            let mut next = Subspace::zero(field, dim);
            let stalled = self.for_each_action(|action| {
                next.extend(term.images(action));
                if next.dim() == term.dim() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            if stalled.is_break() {
                return false;
            }
            term = next;
        }
        true
    }

    pub fn centre(&self) -> Subspace {
        let mut centre = Subspace::whole(self.table.field(), self.space.dim());
        let _ = self.for_each_action(|action| {
            centre = centre.kernel_of(action);
            ControlFlow::Continue(())
        });
        self.space.part(&centre)
    }
}

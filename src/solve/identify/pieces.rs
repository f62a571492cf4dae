//! An algebra as a direct sum of indecomposable ideals.

use std::borrow::Cow;

use super::centroid::Centroid;
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use crate::verify::Generators;

/// A direct summand, which is indecomposable if its centroid is known.
pub struct Piece<'a> {
    /// In the whole algebra.
    pub basis: Matrix,
    pub table: Cow<'a, Table>,
    pub generators: Generators,
    pub centre_dim: usize,
    pub derived_dim: usize,
    /// Nothing for a line, and past the limit.
    pub centroid: Option<Centroid>,
}

/// The dimensions of a piece's centre, of L/[L, L], and of its centroid modulo the maps between those.
#[derive(Clone, Copy)]
pub struct Sizes {
    centre: usize,
    top: usize,
    centroid: Option<usize>,
}

impl Piece<'_> {
    pub fn sizes(&self) -> Sizes {
        let dim = self.table.dim();
        let centroid = if dim == 1 { Some(0) } else { self.centroid.as_ref().map(Centroid::dim) };
        Sizes { centre: self.centre_dim, top: dim - self.derived_dim, centroid }
    }
}

/// That of the direct sum.
pub fn centroid_dim(all: &[Sizes]) -> Option<usize> {
    let central = all.iter().map(|own| own.centre).sum::<usize>()
        * all.iter().map(|own| own.top).sum::<usize>();
    Some(central + all.iter().map(|own| own.centroid).sum::<Option<usize>>()?)
}

/// The summands that are not abelian, and then central lines.
pub fn pieces<'a>(table: &'a Table, rng: &mut Rng) -> Vec<Piece<'a>> {
    let (field, dim) = (table.field(), table.dim());
    let (mut pieces, mut lines) = (Vec::new(), Vec::new());
    let mut waiting = vec![(Matrix::identity(field, dim), Cow::Borrowed(table))];
    while let Some((basis, table)) = waiting.pop() {
        if !table.summands().is_empty() {
            let shown = table.summands().iter().rev();
            waiting.extend(
                shown.map(|own| (basis.select_rows(&own.places), Cow::Owned(own.table.clone()))),
            );
            continue;
        }
        let generators = Generators::of(&table);
        let (centre, derived) = (generators.centre(), generators.derived());
        let mut piece = Piece {
            basis,
            table,
            generators,
            centre_dim: centre.dim(),
            derived_dim: derived.dim(),
            centroid: None,
        };
        if piece.table.dim() == 1 {
            lines.push(piece);
            continue;
        }
        let parts = with_central_lines(&centre, &derived).or_else(|| {
            piece.centroid = Centroid::of(&piece.generators, &centre, &derived);
            piece.centroid.as_ref()?.summands(rng)
        });
        let Some(parts) = parts else {
            pieces.push(piece);
            continue;
        };
        for part in parts {
            let (lift, project) = part.quotient(&part.basis().row_range(0..0));
            waiting
                .push((lift.times(&piece.basis), Cow::Owned(piece.table.section(&lift, &project))));
        }
    }
    pieces.extend(lines);
    pieces
}

/// Each central line outside the derived algebra, and one ideal for the rest.
fn with_central_lines(centre: &Subspace, derived: &Subspace) -> Option<Vec<Subspace>> {
    let central =
        Some(centre.basis().rows_beyond(derived.basis())).filter(|rows| rows.rows() > 0)?;
    let (mut rest, mut both) = (derived.basis().clone(), central.clone());
    both.append(&rest);
    rest.append(&both.complement());
    let parts = central.row_batches(1).chain([rest]).filter(|rows| rows.rows() > 0);
    Some(parts.map(Matrix::into_span).collect())
}

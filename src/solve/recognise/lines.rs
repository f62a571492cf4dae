//! Root lines in an algebra: a frame together with its vectors.

use std::convert::Infallible;

use super::blocks::Blocks;
use super::constants::Constant;
use super::frame::Frame;
use crate::base::sort::Arrange;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley_constants};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;

pub struct RootLines {
    pub frame: Frame,
    /// A vector on each line, and then a basis of H.
    pub basis: Matrix,
}

impl RootLines {
    /// The lines of blocks that are cut all the way, given the constants on their basis.
    pub fn new(blocks: &Blocks, constants: &[Constant]) -> Option<Self> {
        let (dim, torus_dim) = (blocks.basis.rows(), blocks.torus_dim);
        let size = dim - torus_dim;
        let mut weights = Matrix::zeros(blocks.basis.field(), torus_dim, size);
        for space in &blocks.spaces[1..] {
            for i in blocks.central..torus_dim {
                let value = blocks.weight(space, i);
                space.rows.clone().for_each(|row| weights.set(i, row - torus_dim, value));
            }
        }
        let torus_last = |&Constant { place, value }: &Constant| Constant {
            place: place.map(|row| (row + size) % dim),
            value,
        };
        let order: Vec<usize> = (torus_dim..dim).chain(0..torus_dim).collect();
        Some(Self {
            frame: Frame::new(weights, constants.iter().map(torus_last))?,
            basis: blocks.basis.select_rows(&order),
        })
    }

    /// The lines of a direct sum, from those of its summands in its own coordinates.
    pub fn sum(parts: &[Self]) -> Option<Self> {
        let (field, dim) = (parts.first()?.basis.field(), parts[0].basis.columns());
        let size: usize = parts.iter().map(|part| part.frame.size()).sum();
        let [mut lines, mut torus] = [(); 2].map(|()| Matrix::zeros(field, 0, dim));
        let mut weights = Matrix::zeros(field, 0, size);
        let mut constants = Vec::new();
        for Self { frame, basis } in parts {
            let (first_line, first_in_torus) = (lines.rows(), size + torus.rows());
            let moved = |at: usize| {
                at.checked_sub(frame.size()).map_or(first_line + at, |i| first_in_torus + i)
            };
            constants.extend(
                frame.constants().map(|own| Constant { place: own.place.map(moved), ..own }),
            );
            let places: Vec<usize> = (first_line..first_line + frame.size()).collect();
            weights.append(&frame.weights.scattered(&places, size));
            lines.append(&basis.row_range(0..frame.size()));
            torus.append(&basis.row_range(frame.size()..basis.rows()));
        }
        lines.append(&torus);
        Some(Self { frame: Frame::new(weights, constants.into_iter())?, basis: lines })
    }

    /// Those that the basis of a sparse table shows, as in a section of a standard table.
    pub fn shown_by(table: &Table) -> Option<Self> {
        (!table.is_dense()).then_some(())?;
        let (field, dim) = (table.field(), table.dim());
        let (mut constants, mut is_line) = (Vec::new(), vec![false; dim]);
        let Ok(()) = table.try_for_each_constant(|place @ [i, j, k], value| {
            is_line[i] |= k != j;
            is_line[j] |= k != i;
            constants.push(Constant { place, value });
            Ok::<(), Infallible>(())
        });
        // The other basis vectors act diagonally, and span H.
        let mut order: Vec<usize> = (0..dim).collect();
        order.arrange_by_key(|&row| !is_line[row]);
        let size = is_line.iter().filter(|&&own| own).count();
        let mut places = vec![0; dim];
        order.iter().enumerate().for_each(|(place, &row)| places[row] = place);
        let mut weights = Matrix::zeros(field, dim - size, size);
        constants.retain_mut(|Constant { place, value }| {
            *place = place.map(|row| places[row]);
            let [i, j, line] = *place;
            match (i.checked_sub(size), j.checked_sub(size)) {
                (Some(in_torus), _) => weights.set(in_torus, line, *value),
                (_, Some(in_torus)) => weights.set(in_torus, line, field.neg(*value)),
                _ => return true,
            }
            false
        });
        let frame =
            Frame::new(weights, constants.into_iter()).filter(Frame::has_distinct_degrees)?;
        Some(Self { frame, basis: Matrix::identity(field, dim).select_rows(&order) })
    }

    /// The root lines of a root datum, in the table on its Chevalley basis.
    pub fn of_datum(datum: &RootDatum, field: Field) -> Self {
        let places = places_in_frame(datum, field.characteristic());
        let mut rows: Vec<usize> = (0..places.len()).collect();
        rows.arrange_by_key(|&row| places[row]);
        let basis = Matrix::identity(field, rows.len()).select_rows(&rows);
        Self { frame: model(datum, field), basis }
    }
}

/// The frame of a root datum.
pub fn model(datum: &RootDatum, field: Field) -> Frame {
    let p = field.characteristic();
    let places = places_in_frame(datum, p);
    let size = datum.dim(p) - datum.rank(p);
    let mut weights = Matrix::zeros(field, datum.rank(p), size);
    let mut constants = Vec::new();
    let mut offset = 0;
    for &component in datum.components() {
        chevalley_constants(component, field, &mut |place, value| {
            let place = place.map(|row| places[offset + row]);
            match place[1].checked_sub(size) {
                Some(in_torus) => weights.set(in_torus, place[0], field.neg(value)),
                None => constants.push(Constant { place, value }),
            }
        });
        offset += component.dim(p);
    }
    Frame::new(weights, constants.into_iter()).expect("two roots have one sum")
}

/// For each vector of a Chevalley basis, its place in the frame, where all roots come before H.
pub fn places_in_frame(datum: &RootDatum, p: u64) -> Vec<usize> {
    let mut lines = 0..;
    let mut torus = datum.dim(p) - datum.rank(p)..;
    let mut places = Vec::new();
    for component in datum.components() {
        places.extend(lines.by_ref().take(component.root_count()));
        places.extend(torus.by_ref().take(component.rank(p)));
    }
    places
}

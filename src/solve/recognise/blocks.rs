//! A basis of L that runs through the weight spaces of H, and its division into ever finer blocks.

use std::ops::Range;

use super::weights::{Homogeneous, Label, TorusBasis};
use crate::base::sort::Arrange;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};

/// The rows of the basis that share a label.
pub struct Space {
    pub label: Label,
    pub rows: Range<usize>,
}

pub struct Blocks {
    /// It starts with the centre of L, and then the rest of H.
    pub basis: Matrix,
    pub central: usize,
    pub torus_dim: usize,
    /// The first has the label zero. The others are sorted by label.
    pub spaces: Vec<Space>,
    /// Each block lies in one space, and the first holds H.
    pub blocks: Vec<Range<usize>>,
}

impl Blocks {
    /// The weight spaces as blocks, if H lies in the one of label zero.
    pub fn new(torus: &TorusBasis, mut pieces: Vec<Homogeneous>) -> Option<Self> {
        pieces
            .arrange_by(|a, b| (!a.label.is_zero(), &a.label).cmp(&(!b.label.is_zero(), &b.label)));
        let zero = pieces.first().filter(|zero| zero.label.is_zero())?;
        if torus.rows.rows() == 0 || !zero.space.contains(&torus.rows) {
            return None;
        }
        let mut basis = starting_with(&torus.rows, &zero.space);
        pieces[1..].iter().for_each(|piece| basis.append(piece.space.basis()));
        let mut end = 0;
        let space = |Homogeneous { label, space }: Homogeneous| {
            end += space.dim();
            Space { label, rows: end - space.dim()..end }
        };
        let spaces: Vec<Space> = pieces.into_iter().map(space).collect();
        let blocks = spaces.iter().map(|space| space.rows.clone()).collect();
        Some(Self { basis, central: torus.central, torus_dim: torus.rows.rows(), spaces, blocks })
    }

    /// Whether the first block is H and every other one is a line.
    pub fn are_lines(&self) -> bool {
        self.blocks.len() + self.torus_dim == self.basis.rows() + 1
    }

    /// The eigenvalue on a space of the basis vector of H in `row`.
    pub fn weight(&self, space: &Space, row: usize) -> Elem {
        row.checked_sub(self.central).map_or(Elem::ZERO, |place| space.label.weight[place])
    }

    /// Replaces each block by its pieces, which are given in its coordinates. One piece holds H.
    pub fn refine(&mut self, pieces: &[Vec<Subspace>]) {
        let field = self.basis.field();
        let mut basis = Matrix::with_capacity(field, self.basis.rows(), self.basis.columns());
        for (block, pieces) in std::mem::take(&mut self.blocks).into_iter().zip(pieces) {
            let mut coordinates: Vec<Matrix> = Vec::new();
            let torus_dim = if block.start == 0 { self.torus_dim } else { 0 };
            let torus = Matrix::identity(field, block.len()).row_range(0..torus_dim);
            for piece in pieces {
                if torus_dim > 0 && piece.contains(&torus) {
                    coordinates.insert(0, starting_with(&torus, piece));
                } else {
                    coordinates.push(piece.basis().clone());
                }
            }
            let rows = self.basis.row_range(block);
            for piece in coordinates {
                self.blocks.push(basis.rows()..basis.rows() + piece.rows());
                basis.append(&piece.times(&rows));
            }
        }
        self.basis = basis;
    }
}

/// For each row, the place among `ranges` of the one that holds it.
pub fn owners(ranges: impl Iterator<Item = Range<usize>>) -> Vec<usize> {
    ranges.enumerate().flat_map(|(place, rows)| rows.map(move |_| place)).collect()
}

/// A basis of `space` that starts with `rows`.
fn starting_with(rows: &Matrix, space: &Subspace) -> Matrix {
    let mut basis = rows.clone();
    basis.append(&rows.clone().into_span().extend(space.basis().clone()));
    basis
}

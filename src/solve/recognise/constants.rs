//! The structure constants on a basis through the weight spaces, from a few passes over the table.
//!
//! Let x be the sum of one basis vector from each space. Labels add, so an entry of ad(x) shows which
//! of those vectors it comes from. The largest space decides how many such x are needed.

use super::blocks::{Blocks, owners};
use super::weights::Label;
use crate::base::deadline::tick;
use crate::base::system::allowance::filled;
use crate::math::field::Elem;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;

/// The coefficient of b_k in [b_i, b_j], as `place = [i, j, k]`.
#[derive(Clone, Copy)]
pub struct Constant {
    pub place: [usize; 3],
    pub value: Elem,
}

/// Which space takes one space to another, remembered once it is found.
pub struct Sources(Vec<Option<u16>>);

impl Sources {
    pub fn new(blocks: &Blocks) -> Self {
        Self(filled(None, blocks.spaces.len().pow(2)))
    }

    fn between(&mut self, blocks: &Blocks, from: usize, to: usize) -> Option<usize> {
        let count = blocks.spaces.len();
        if let Some(known) = self.0[from * count + to] {
            return Some(known.into());
        }
        let field = blocks.basis.field();
        let [start, end] = [from, to].map(|space| &blocks.spaces[space].label);
        let label = Label {
            degree: end.degree.iter().zip(&start.degree).map(|(a, b)| a - b).collect(),
            weight: end.weight.iter().zip(&start.weight).map(|(&a, &b)| field.sub(a, b)).collect(),
        };
        let source = if from == to {
            0
        } else {
            1 + blocks.spaces[1..].binary_search_by(|space| space.label.cmp(&label)).ok()?
        };
        self.0[from * count + to] = Some(source as u16);
        self.0[source * count + to] = Some(from as u16);
        Some(source)
    }
}

/// The non-zero constants with i < j and b_i outside H. Nothing means that the labels do not add.
pub fn constants(table: &Table, blocks: &Blocks, sources: &mut Sources) -> Option<Vec<Constant>> {
    let (field, dim) = (table.field(), table.dim());
    let inverse = blocks.basis.inverse()?;
    let space_of = owners(blocks.spaces.iter().map(|space| space.rows.clone()));
    let first_row = |space: usize| blocks.spaces[space].rows.start.max(blocks.torus_dim);
    let position = |row: usize| row - first_row(space_of[row]);
    let outside = blocks.torus_dim..dim;
    let passes = outside.clone().map(|row| position(row) + 1).max().unwrap_or(0);
    let mut sums = Matrix::zeros(field, passes, dim);
    for row in outside.clone() {
        sums.add_row_multiple(position(row), Elem::ONE, &blocks.basis, row);
    }
    let mut constants = Vec::new();
    for (pass, ad) in table.ads(&sums).enumerate() {
        // A product with an earlier position was read in that pass.
        let rows: Vec<usize> = outside.clone().filter(|&row| position(row) >= pass).collect();
        let products = blocks.basis.select_rows(&rows).times(&ad).times(&inverse);
        for (index, &j) in rows.iter().enumerate() {
            tick(dim);
            for (k, value) in products.support(index) {
                let i = first_row(sources.between(blocks, space_of[j], space_of[k])?) + pass;
                if i < j {
                    constants.push(Constant { place: [i, j, k], value });
                } else if position(j) > pass {
                    constants.push(Constant { place: [j, i, k], value: field.neg(value) });
                }
            }
        }
    }
    Some(constants)
}

//! Collects structure constants into a table, and checks them on the way.

use std::collections::BTreeMap;

use crate::base::error::{Result, bail};
use crate::base::system::allowance::claim;
use crate::base::system::memory;
use crate::math::field::{Elem, Field};
use crate::math::lie::{Table, Term};
use crate::math::linalg::Matrix;
use crate::math::roots::MAX_DIM;

/// With its share of a node of the tree that is half full.
const SPARSE_ENTRY_BYTES: usize = 96;

/// Entries are kept as they were given. Their mirror images are added at the end.
enum Given {
    Few(BTreeMap<[usize; 3], Elem>),
    Many { products: Matrix, seen: Places },
}

/// A set of places in a table, as a bit for each.
struct Places {
    dim: usize,
    bits: Vec<u64>,
}

impl Places {
    #[inline]
    fn bit(&self, [i, j, k]: [usize; 3]) -> usize {
        (i * self.dim + j) * self.dim + k
    }

    #[inline]
    fn has(&self, place: [usize; 3]) -> bool {
        self.bits[self.bit(place) / 64] >> (self.bit(place) % 64) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, place: [usize; 3]) {
        let bit = self.bit(place);
        self.bits[bit / 64] |= 1 << (bit % 64);
    }
}

pub struct Builder {
    field: Field,
    dim: usize,
    given: Given,
}

pub fn check_dim(dim: i128) -> Result<usize> {
    if dim < 1 || dim > MAX_DIM as i128 {
        bail!("the dimension is {dim}, but it must be from 1 to the limit of {MAX_DIM}");
    }
    Ok(dim as usize)
}

impl Builder {
    pub fn new(field: Field, dim: usize) -> Self {
        Self { field, dim, given: Given::Few(BTreeMap::new()) }
    }

    #[inline]
    pub fn check_indices<const N: usize>(&self, indices: [i128; N]) -> Result<()> {
        if let Some(index) = indices.iter().find(|&&index| index < 1 || index > self.dim as i128) {
            bail!("index {index} is out of range: basis vectors count from 1 to {}", self.dim);
        }
        Ok(())
    }

    /// Records that `value` is the coefficient of b_k in [b_i, b_j], counting from 1.
    #[inline(always)]
    pub fn add(&mut self, indices: [i128; 3], value: Elem) -> Result<()> {
        self.check_indices(indices)?;
        let [i, j, k] = indices;
        if i == j && !value.is_zero() {
            bail!("[b{i}, b{i}] has a non-zero coefficient of b{k}, but [x, x] must be 0");
        }
        let place = [i, j, k].map(|index| index as usize - 1);
        // Nearly every entry of a large table is the first word on its coefficient.
        if let Given::Many { products, seen } = &mut self.given
            && !seen.has(place)
            && !seen.has(mirror(place))
        {
            seen.insert(place);
            products.set(place[0] * self.dim + place[1], place[2], value);
            return Ok(());
        }
        self.add_with_care(place, value)
    }

    #[inline(never)]
    fn add_with_care(&mut self, place: [usize; 3], value: Elem) -> Result<()> {
        let [i, j, k] = place.map(|index| index + 1);
        if self.get(place).is_some_and(|earlier| earlier != value) {
            bail!("the coefficient of b{k} in [b{i}, b{j}] is given twice, with different values");
        }
        if self.get(mirror(place)).is_some_and(|other| other != self.field.neg(value)) {
            bail!("[b{i}, b{j}] is not minus [b{j}, b{i}]: their coefficients of b{k} disagree");
        }
        self.set(place, value);
        // Past this many entries the packed table is the faster one.
        if matches!(&self.given, Given::Few(entries) if entries.len() > self.dim * self.dim) {
            self.make_dense()?;
        }
        Ok(())
    }

    fn get(&self, [i, j, k]: [usize; 3]) -> Option<Elem> {
        let row = i * self.dim + j;
        match &self.given {
            Given::Few(entries) => entries.get(&[i, j, k]).copied(),
            Given::Many { products, seen } => seen.has([i, j, k]).then(|| products.get(row, k)),
        }
    }

    fn set(&mut self, [i, j, k]: [usize; 3], value: Elem) {
        let row = i * self.dim + j;
        match &mut self.given {
            Given::Few(entries) => {
                claim(SPARSE_ENTRY_BYTES);
                entries.insert([i, j, k], value);
            }
            Given::Many { products, seen } => {
                seen.insert([i, j, k]);
                products.set(row, k, value);
            }
        }
    }

    #[cold]
    fn make_dense(&mut self) -> Result<()> {
        let seen_bytes = (self.dim as u64).pow(3) / 8;
        memory::require("the table", Table::dense_bytes(self.field, self.dim) + seen_bytes)?;
        let products = Matrix::zeros(self.field, self.dim * self.dim, self.dim);
        let seen = Places { dim: self.dim, bits: vec![0; self.dim.pow(3).div_ceil(64)] };
        let dense = Given::Many { products, seen };
        if let Given::Few(entries) = std::mem::replace(&mut self.given, dense) {
            entries.into_iter().for_each(|(place, value)| self.set(place, value));
        }
        Ok(())
    }

    /// The non-zero entries whose mirror image was not given.
    fn one_sided(&self) -> Box<dyn Iterator<Item = ([usize; 3], Elem)> + '_> {
        let alone = |(place, value): &([usize; 3], Elem)| {
            !value.is_zero() && self.get(mirror(*place)).is_none()
        };
        match &self.given {
            Given::Few(entries) => {
                Box::new(entries.iter().map(|(&place, &value)| (place, value)).filter(alone))
            }
            Given::Many { products, .. } => Box::new(
                (0..products.rows())
                    .flat_map(move |row| {
                        let entries = products.entries_of_row(row).enumerate();
                        entries.map(move |(k, value)| ([row / self.dim, row % self.dim, k], value))
                    })
                    .filter(alone),
            ),
        }
    }

    /// For formats that list every product, where a missing entry means zero.
    pub fn require_both_orders(&self) -> Result<()> {
        match self.one_sided().next().map(|(place, _)| place.map(|index| index + 1)) {
            Some([i, j, k]) => {
                bail!(
                    "[b{i}, b{j}] is not minus [b{j}, b{i}]: only the first has a coefficient of b{k}"
                )
            }
            None => Ok(()),
        }
    }

    pub fn finish(self) -> Table {
        let Self { field, dim, given } = self;
        match given {
            Given::Few(mut entries) => {
                // A copy, the mirror images, and the terms of both.
                claim(4 * SPARSE_ENTRY_BYTES * entries.len());
                entries.extend(
                    entries.clone().into_iter().map(|(place, c)| (mirror(place), field.neg(c))),
                );
                let mut terms = vec![Vec::new(); dim];
                for ([i, j, k], value) in entries.into_iter().filter(|(_, value)| !value.is_zero())
                {
                    terms[i].push(Term { row: j as u32, column: k as u32, value });
                }
                Table::sparse(field, terms)
            }
            Given::Many { mut products, .. } => {
                for (i, j) in (0..dim).flat_map(|i| (0..i).map(move |j| (i, j))) {
                    let mut both = products.row(j * dim + i).negated();
                    both.overlay(&products.row(i * dim + j));
                    products.set_row(i * dim + j, &both, 0);
                    products.set_row(j * dim + i, &both.negated(), 0);
                }
                Table::dense(products)
            }
        }
    }
}

fn mirror([i, j, k]: [usize; 3]) -> [usize; 3] {
    [j, i, k]
}

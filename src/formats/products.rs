//! Whole products [b_i, b_j], for the forms that give one at a time.

use std::collections::BTreeMap;

use super::builder::{Builder, check_dim};
use super::scanner::Scanner;
use crate::base::error::Result;
use crate::base::system::allowance::claim;
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;

/// The coefficient of each b_k, counting from 1.
pub type Terms = BTreeMap<i128, Elem>;

/// The terms of a product, and where it was given.
type Product<'a> = (Vec<(i128, Elem)>, Scanner<'a>);

#[derive(Default)]
pub struct Products<'a> {
    given: BTreeMap<[i128; 2], Product<'a>>,
}

impl<'a> Products<'a> {
    /// Replaces any earlier value of the product.
    pub fn set(&mut self, pair: [i128; 2], terms: &Terms, at: Scanner<'a>) {
        claim(2 * size_of::<([i128; 2], Product)>() + size_of::<(i128, Elem)>() * terms.len());
        self.given.insert(pair, (terms.iter().map(|(&k, &c)| (k, c)).collect(), at));
    }

    /// Refuses a second value for the product.
    pub fn add(&mut self, pair: [i128; 2], terms: &Terms, at: Scanner<'a>) -> Result<()> {
        if let Some((_, earlier)) = self.given.get(&pair) {
            return Err(
                at.fault(format_args!("this product was given before, on line {}", earlier.line()))
            );
        }
        self.set(pair, terms, at);
        Ok(())
    }

    pub fn largest_index(&self) -> Result<usize> {
        self.given.iter().try_fold(1, |largest, (pair, (terms, at))| {
            let own = terms.iter().map(|&(k, _)| k).chain(*pair).fold(1, i128::max);
            Ok(check_dim(own).map_err(|cause| at.fault(cause))?.max(largest))
        })
    }

    /// A product that is not given is minus its mirror image, or 0 unless `implies_mirror`.
    pub fn table(self, field: Field, dim: usize, implies_mirror: bool) -> Result<Table> {
        let mut builder = Builder::new(field, dim);
        for (&[i, j], (terms, at)) in &self.given {
            builder.check_indices([i, j]).map_err(|cause| at.fault(cause))?;
            for &(k, value) in terms {
                builder.add([i, j, k], value).map_err(|cause| at.fault(cause))?;
            }
            let support = |terms: &[(i128, Elem)]| -> Vec<i128> {
                terms.iter().filter(|(_, value)| !value.is_zero()).map(|&(k, _)| k).collect()
            };
            let mirror = self.given.get(&[j, i]).map(|(terms, _)| support(terms));
            if mirror
                .or((!implies_mirror).then(Vec::new))
                .is_some_and(|mirror| mirror != support(terms))
            {
                return Err(at.fault(format_args!("[b{i}, b{j}] is not minus [b{j}, b{i}]")));
            }
        }
        Ok(builder.finish())
    }
}

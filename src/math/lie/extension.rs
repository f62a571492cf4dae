//! Extension of scalars.

use super::Table;
use super::table::Storage;
use crate::base::error::{Result, bail};
use crate::base::system::memory;
use crate::math::field::Field;
use crate::math::linalg::{Matrix, embedding};

impl Table {
    /// The same table over a field that holds its own, if there is memory for it.
    pub fn over_extension(&self, target: Field) -> Result<Self> {
        let (field, dim) = (self.field(), self.dim());
        if self.is_dense() && Self::dense_bytes(target, dim) > memory::available() {
            bail!("the table over {target} does not fit in memory");
        }
        let embedding = embedding(field, target);
        let Storage::Dense(own) = &self.storage else {
            return Ok(self.map(target, |a| embedding.apply(a)));
        };
        let mut products = Matrix::zeros(target, dim * dim, dim);
        for i in 0..dim {
            let earlier = own.row_range(i * dim..i * dim + i);
            let is_prime = field.degree() == 1;
            let brackets = if is_prime { earlier.over(target) } else { earlier.mapped(&embedding) };
            Self::set_brackets(&mut products, brackets);
        }
        Ok(Self::dense(products))
    }
}

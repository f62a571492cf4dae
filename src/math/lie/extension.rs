//! Extension of scalars.

use super::Table;
use super::table::Storage;
use crate::base::error::{Result, bail};
use crate::base::system::memory;
use crate::math::field::{DigitMap, Field};
use crate::math::linalg::subfield_generator;

impl Table {
    /// The same table over a field that holds its own, if there is memory for it.
    pub fn over_extension(&self, target: Field) -> Result<Self> {
        let field = self.field();
        if self.is_dense() && Self::dense_bytes(target, self.dim()) > memory::available() {
            bail!("the table over {target} does not fit in memory");
        }
        if let Storage::Dense(products) = &self.storage {
            return Ok(Self::dense(products.embedded(target)));
        }
        let embedding =
            DigitMap::substituting(target, subfield_generator(target, field), field.degree());
        Ok(self.map(target, |a| embedding.apply(target, field.code(a))))
    }
}

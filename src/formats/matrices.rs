//! Lists of square matrices, as every syntax writes them.

use super::Coordinates;
use super::read::Loaded;
use super::scanner::Scanner;
use crate::base::error::{Error, Result};
use crate::base::system::allowance::claim;
use crate::math::field::{Elem, Field};
use crate::math::lie::generated;
use crate::math::linalg::Matrix;
use crate::math::roots::MAX_DIM;

/// The most rows of a matrix.
pub const LARGEST_MATRIX: usize = 512;

/// Collects rows of entries, and checks their shape.
pub struct MatrixList {
    field: Field,
    pub matrices: Vec<Matrix>,
    /// The entries so far of the current matrix, and of its current row.
    entries: Vec<Elem>,
    in_row: usize,
    rows: usize,
}

impl MatrixList {
    pub fn new(field: Field) -> Self {
        Self { field, matrices: Vec::new(), entries: Vec::new(), in_row: 0, rows: 0 }
    }

    fn number(&self) -> usize {
        self.matrices.len() + 1
    }

    pub fn push(&mut self, entry: Elem, at: &Scanner) -> Result<()> {
        if self.entries.len() == LARGEST_MATRIX * LARGEST_MATRIX {
            return Err(self.too_large(at));
        }
        self.entries.push(entry);
        self.in_row += 1;
        Ok(())
    }

    fn too_large(&self, at: &Scanner) -> Error {
        at.fault(format_args!(
            "matrix {} is larger than the limit of {LARGEST_MATRIX} by {LARGEST_MATRIX}",
            self.number()
        ))
    }

    pub fn end_row(&mut self, at: &Scanner) -> Result<()> {
        let length = std::mem::take(&mut self.in_row);
        let first = (self.entries.len() - length).checked_div(self.rows).unwrap_or(length);
        self.rows += 1;
        if length != first {
            let (number, row) = (self.number(), self.rows);
            return Err(at.fault(format_args!(
                "matrix {number} is ragged: row {row} has {length} entries, and row 1 has {first}"
            )));
        }
        if length > LARGEST_MATRIX { Err(self.too_large(at)) } else { Ok(()) }
    }

    /// Entries that came with no rows are those of a square, row by row.
    pub fn end_matrix(&mut self, at: &Scanner) -> Result<()> {
        let (number, count) = (self.number(), self.entries.len());
        let size = if self.rows > 0 { self.rows } else { count.isqrt() };
        let first = self.matrices.first().map_or(size, Matrix::rows);
        let cause = match () {
            () if count == 0 => format!("matrix {number} is empty"),
            () if count != size * size && self.rows > 0 => {
                format!("matrix {number} is {size} by {}, and not square", count / size)
            }
            () if count != size * size => {
                format!("matrix {number} has {count} entries, which fill no square")
            }
            () if size != first => {
                format!("matrix {number} is {size} by {size}, but matrix 1 is {first} by {first}")
            }
            () if number > MAX_DIM => {
                format!("there are more matrices than the limit of {MAX_DIM}")
            }
            () => {
                claim(8 * count);
                self.matrices.push(Matrix::from_fn(self.field, size, size, |i, j| {
                    self.entries[i * size + j]
                }));
                self.entries.clear();
                (self.rows, self.in_row) = (0, 0);
                return Ok(());
            }
        };
        Err(at.fault(cause))
    }

    /// Reads `[ [ [a, b], [c, d] ], ... ]`, where Magma may put `Matrix( )` around each.
    pub fn read_plain<'a>(
        mut self,
        scanner: &mut Scanner<'a>,
        entry: &mut dyn FnMut(&mut Scanner<'a>) -> Result<Elem>,
    ) -> Result<Self> {
        scanner.expect(b'[')?;
        scanner.list(b']', |scanner| {
            let is_call = scanner.eat_call("Matrix");
            scanner.expect(b'[')?;
            scanner.list(b']', |scanner| {
                scanner.expect(b'[')?;
                scanner.list(b']', |scanner| self.push(entry(scanner)?, scanner))?;
                self.end_row(scanner)
            })?;
            self.end_matrix(scanner)?;
            if is_call { scanner.expect(b')') } else { Ok(()) }
        })?;
        Ok(self)
    }

    /// The algebra that they generate. The list starts `at`.
    pub fn generate(&self, mut coordinates: Coordinates, at: &Scanner) -> Result<Loaded> {
        if self.matrices.is_empty() {
            return Err(at.fault("the list of matrices is empty"));
        }
        let (table, basis) = generated(&self.matrices)?;
        coordinates.matrices = Some(basis.into());
        Ok(Loaded { table, coordinates, field_inferred: false, warnings: Vec::new() })
    }
}

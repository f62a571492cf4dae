//! The library's algebras and tori.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use crate::base::error::{Locate, Result};
use crate::base::rng::Rng;
use crate::base::system::{allowance, memory};
use crate::base::text;
use crate::base::threads::spreading;
use crate::formats::{self, Coordinates, Format, Loaded};
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley, weight_spaces};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::search::{Algorithm, Limits, search};
use crate::verify::{Rejection, split_toral_start, verify, verify_split_toral};

/// A Lie algebra over a finite field, given by structure constants.
///
/// Work on a large one uses every core, or `RAYON_NUM_THREADS`, unless it is called on a thread of rayon's.
#[derive(Clone)]
pub struct Algebra {
    pub(crate) table: Table,
    pub(crate) coordinates: Coordinates,
    warnings: Vec<String>,
}

/// A basis of a subspace of an [`Algebra`].
#[derive(Clone, Debug)]
pub struct Torus {
    pub(crate) basis: Matrix,
    coordinates: Coordinates,
}

/// The vectors on which each element of a [`Torus`] acts as a scalar.
///
/// Entries are integers as in [`Torus::basis`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WeightSpace {
    /// The scalar for each basis vector h of the torus: `[h, v] = weight * v`.
    pub weight: Vec<u64>,
    /// A basis of the space.
    pub basis: Vec<Vec<u64>>,
}

/// The end of a search that found no split maximal toral subalgebra.
#[derive(Clone, Debug, thiserror::Error)]
#[error("no split maximal toral subalgebra was found; this is no proof that none exists")]
pub struct NotFound {
    largest: Box<Torus>,
}

impl From<Loaded> for Algebra {
    fn from(Loaded { table, coordinates, warnings, .. }: Loaded) -> Self {
        Self { table, coordinates, warnings }
    }
}

impl Algebra {
    /// The algebra of a root datum such as `E8`, `A5(2)`, `GL3` or `A2ad+G2`, on its Chevalley basis.
    /// It takes every name that [`Self::identify`] gives, such as `A3simple`, `2A3sc` and `Res2(G2)`.
    pub fn chevalley(root_datum: &str, field: Field) -> Result<Self> {
        let datum: RootDatum = root_datum.parse()?;
        datum.require_over(field)?;
        Ok(Self {
            table: chevalley(&datum, field),
            coordinates: Coordinates::standard(field),
            warnings: Vec::new(),
        })
    }

    /// Reads and checks a JSON, GAP, Magma or Sage table. With `field`, it is read over that field.
    ///
    /// ```
    /// let sl2 = toral::Algebra::parse("[<1,2,3,1>, <3,1,1,2>, <3,2,2,-2>]", Some("3".parse()?))?;
    /// assert_eq!((sl2.dim(), sl2.field().order()), (3, 3));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>, field: Option<Field>) -> Result<Self> {
        let text = text::decode(text.as_ref())?;
        spreading(None, || formats::parse_algebra(&text, field)).map(Self::from)
    }

    /// Reads a JSON, GAP or Magma list of square matrices, and gives the algebra that they generate.
    ///
    /// ```
    /// let sl2 = toral::Algebra::parse_matrices("[[[0,1],[0,0]], [[0,0],[1,0]]]", Some("5".parse()?))?;
    /// assert_eq!(sl2.matrices().expect("it has some")[2], [[1, 0], [0, 4]]);
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn parse_matrices(text: impl AsRef<[u8]>, field: Option<Field>) -> Result<Self> {
        let text = text::decode(text.as_ref())?;
        spreading(None, || formats::parse_matrices(&text, field)).map(Self::from)
    }

    /// The basis, if the algebra was given by matrices. Entries are as in [`Torus::basis`].
    pub fn matrices(&self) -> Option<Vec<Vec<Vec<u64>>>> {
        Some(
            self.coordinates
                .matrices
                .as_ref()?
                .iter()
                .map(|own| codes(&self.coordinates, own))
                .collect(),
        )
    }

    /// [`Self::parse`] on a file.
    pub fn load(path: impl AsRef<Path>, field: Option<Field>) -> Result<Self> {
        let path = path.as_ref();
        spreading(None, || {
            let text = text::read(path, text::LARGEST_TABLE)?;
            formats::parse_algebra(&text, field).map(Self::from).at(text::name_of(path))
        })
    }

    /// The same algebra on the uniformly random basis that `seed` gives.
    #[must_use]
    pub fn on_random_basis(&self, seed: u64) -> Self {
        let mut coordinates = self.coordinates.clone();
        (coordinates.names, coordinates.matrices) = (None, None);
        Self {
            table: spreading(None, || self.table.on_random_basis(&mut Rng::new(seed, "basis"))),
            coordinates,
            warnings: self.warnings.clone(),
        }
    }

    /// Refuses an algebra for which [`Self::on_random_basis`] has no room.
    pub(crate) fn require_room_for_dense(&self) -> Result<()> {
        memory::require("the dense table", Table::dense_bytes(self.field(), self.dim()))
    }

    /// Does work on the algebra, or gives an estimate if that runs out of memory.
    pub(crate) fn within_memory<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let (field, dim) = (self.field(), self.dim());
        let tables = match self.table.is_dense() {
            true => Table::dense_bytes(field, dim) + Table::subquotient_bytes(field, dim),
            false => 0,
        };
        // A sum of copies of sl2 has the highest rank of the semisimple algebras.
        let estimate = tables + Table::working_bytes(field, dim, dim / 3);
        allowance::guard(&format!("an algebra of dimension {dim} over {field}"), estimate, work)
    }

    /// What the file may not have meant, such as an unknown key or a coefficient that reduces to 0.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The field of scalars.
    pub fn field(&self) -> Field {
        self.table.field()
    }

    /// The dimension over that field.
    pub fn dim(&self) -> usize {
        self.table.dim()
    }

    /// Searches for a split maximal toral subalgebra, and returns one only if [`Self::verify`] accepts it.
    pub fn search(&self, algorithm: Algorithm, seed: u64) -> std::result::Result<Torus, NotFound> {
        let found = spreading(None, || {
            search(&self.table, &algorithm, Limits::default(), seed, &mut |_| {})
        });
        match found.failure {
            None => Ok(self.torus(found.torus)),
            Some(_) => Err(self.not_found(&found.torus)),
        }
    }

    fn not_found(&self, largest: &Matrix) -> NotFound {
        NotFound { largest: self.torus(split_toral_start(&self.table, largest)).into() }
    }

    fn torus(&self, basis: Matrix) -> Torus {
        Torus { basis, coordinates: self.coordinates.clone() }
    }

    /// Reads a torus file of this algebra. It is not verified yet.
    ///
    /// ```
    /// use toral::{Algebra, Rejection};
    ///
    /// let algebra = Algebra::chevalley("A1sc", "3".parse()?)?;
    /// assert_eq!(algebra.verify(&algebra.parse_torus("[[0, 0, 1]]")?), Ok(()));
    /// assert_eq!(algebra.verify(&algebra.parse_torus("[[1, 0, 0]]")?), Err(Rejection::NotSplit(1)));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn parse_torus(&self, text: impl AsRef<[u8]>) -> Result<Torus> {
        let text = text::decode(text.as_ref())?;
        Ok(self.torus(formats::parse_torus(&text, &self.coordinates, self.dim())?.0))
    }

    /// Checks exactly that `torus` is a split maximal toral subalgebra.
    ///
    /// [`Rejection::Undecided`] is the one refusal that does not prove the contrary.
    pub fn verify(&self, torus: &Torus) -> std::result::Result<(), Rejection> {
        spreading(None, || verify(&self.table, &torus.basis)).map_err(|refusal| refusal.why)
    }

    /// If `torus` is split toral and not maximal, a semisimple element outside it that commutes with it.
    ///
    /// ```
    /// let sl2 = toral::Algebra::chevalley("A1sc", "5".parse()?)?;
    /// assert!(sl2.witness(&sl2.parse_torus("[]")?).is_some());
    /// assert_eq!(sl2.witness(&sl2.parse_torus("[[0, 0, 1]]")?), None);
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn witness(&self, torus: &Torus) -> Option<Vec<u64>> {
        let witness = verify(&self.table, &torus.basis).err()?.witness?;
        codes(&self.coordinates, &witness).pop()
    }

    /// The weight spaces of a split toral subalgebra, whose sum is the algebra.
    ///
    /// ```
    /// let sl2 = toral::Algebra::chevalley("A1sc", "5".parse()?)?;
    /// let spaces = sl2.weight_spaces(&sl2.parse_torus("[[0, 0, 1]]")?).expect("it is split");
    /// assert!(spaces.iter().any(|space| space.weight == [2] && space.basis == [[0, 1, 0]]));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn weight_spaces(&self, torus: &Torus) -> std::result::Result<Vec<WeightSpace>, Rejection> {
        verify_split_toral(&self.table, &torus.basis)?;
        let spaces = weight_spaces(&self.table, &torus.basis).into_iter().map(|own| WeightSpace {
            weight: own.weight.iter().map(|&a| self.coordinates.code(a)).collect(),
            basis: codes(&self.coordinates, own.space.basis()),
        });
        Ok(spaces.collect())
    }

    /// Writes the table.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        formats::write_algebra(&mut out, &self.table, &self.coordinates, format)
    }
}

impl fmt::Debug for Algebra {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lie algebra of dimension {} over {}", self.dim(), self.field())
    }
}

impl Torus {
    /// The number of basis vectors.
    pub fn dim(&self) -> usize {
        self.basis.rows()
    }

    /// The basis vectors. An entry is the integer whose base-p digits are its coefficients on
    /// 1, x, x^2, ... modulo the algebra's modulus, as in the JSON files.
    pub fn basis(&self) -> Vec<Vec<u64>> {
        codes(&self.coordinates, &self.basis)
    }

    /// Writes the basis.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        formats::write_torus(&mut out, &self.basis, None, &self.coordinates, format)
    }
}

impl NotFound {
    /// The largest subalgebra that the search met and that the verifier finds to be split toral.
    pub fn largest(&self) -> &Torus {
        &self.largest
    }
}

pub fn codes(coordinates: &Coordinates, rows: &Matrix) -> Vec<Vec<u64>> {
    allowance::claim(8 * rows.rows() * rows.columns());
    let of_row = |row: usize| rows.entries_of_row(row).map(|a| coordinates.code(a)).collect();
    (0..rows.rows()).map(of_row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_failed_search_offers_is_split_toral() {
        let algebra = Algebra::chevalley("A1sc", "5".parse().unwrap()).unwrap();
        for (met, dim) in [("[[0,0,1], [1,0,0]]", 1), ("[[1,0,0], [0,0,1]]", 0), ("[[0,0,1]]", 1)] {
            let end = algebra.not_found(&algebra.parse_torus(met).unwrap().basis);
            assert_eq!(end.largest().dim(), dim, "{met}");
        }
    }
}

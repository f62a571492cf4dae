//! The library's algebras and tori.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use crate::error::{Locate, Result};
use crate::field::Field;
use crate::formats::{self, Coordinates, Format, Loaded, text};
use crate::lie::{Table, chevalley};
use crate::linalg::Matrix;
use crate::rng::Rng;
use crate::search::{Algorithm, Limits, search};
use crate::verify::{Rejection, verify};

/// A Lie algebra over a finite field, given by structure constants.
#[derive(Clone)]
pub struct Algebra {
    pub(crate) table: Table,
    pub(crate) coordinates: Coordinates,
}

/// A basis of a subspace of an [`Algebra`].
#[derive(Clone, Debug)]
pub struct Torus {
    pub(crate) basis: Matrix,
    coordinates: Coordinates,
}

/// The end of a search that found no split maximal toral subalgebra.
#[derive(Clone, Debug, thiserror::Error)]
#[error("no split maximal toral subalgebra was found; this is no proof that none exists")]
pub struct NotFound {
    largest: Box<Torus>,
}

impl From<Loaded> for Algebra {
    fn from(Loaded { table, coordinates, .. }: Loaded) -> Self {
        Self { table, coordinates }
    }
}

impl Algebra {
    /// The algebra of a root datum such as `E8`, `A5(2)` or `A2ad+G2`, on its Chevalley basis.
    pub fn chevalley(root_datum: &str, field: Field) -> Result<Self> {
        Ok(Self {
            table: chevalley(&root_datum.parse()?, field),
            coordinates: Coordinates::conway(field),
        })
    }

    /// Reads and checks a JSON, GAP or Magma table. With `field`, it is read over that field.
    ///
    /// ```
    /// let sl2 = toral::Algebra::parse("[<1,2,3,1>, <3,1,1,2>, <3,2,2,-2>]", Some("3".parse()?))?;
    /// assert_eq!((sl2.dim(), sl2.field().order()), (3, 3));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>, field: Option<Field>) -> Result<Self> {
        formats::parse_algebra(&text::decode(text.as_ref())?, field).map(Self::from)
    }

    /// [`Self::parse`] on a file.
    pub fn load(path: impl AsRef<Path>, field: Option<Field>) -> Result<Self> {
        let text = text::read(path.as_ref(), text::LARGEST_TABLE)?;
        formats::parse_algebra(&text, field).map(Self::from).at(text::name_of(path.as_ref()))
    }

    /// The same algebra on the uniformly random basis that `seed` gives.
    #[must_use]
    pub fn on_random_basis(&self, seed: u64) -> Self {
        Self {
            table: self.table.on_random_basis(&mut Rng::new(seed, "basis")),
            coordinates: self.coordinates.clone(),
        }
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
        self.search_within(algorithm, Limits::default(), seed)
    }

    pub(crate) fn search_within(
        &self,
        algorithm: Algorithm,
        limits: Limits,
        seed: u64,
    ) -> std::result::Result<Torus, NotFound> {
        let torus = self.torus(search(&self.table, algorithm, limits, seed, &mut |_| {}).torus);
        match self.verify(&torus) {
            Ok(()) => Ok(torus),
            Err(why) if why.is_split_toral() => Err(NotFound { largest: torus.into() }),
            Err(_) => Err(NotFound { largest: self.torus(torus.basis.row_range(0..0)).into() }),
        }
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
        Ok(self.torus(formats::parse_torus(
            &text::decode(text.as_ref())?,
            &self.coordinates,
            self.dim(),
        )?))
    }

    /// Checks exactly that `torus` is a split maximal toral subalgebra.
    pub fn verify(&self, torus: &Torus) -> std::result::Result<(), Rejection> {
        verify(&self.table, &torus.basis)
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
        (0..self.dim())
            .map(|row| self.basis.entries_of_row(row).map(|a| self.coordinates.code(a)).collect())
            .collect()
    }

    /// Writes the basis.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        formats::write_torus(&mut out, &self.basis, &self.coordinates, format)
    }
}

impl NotFound {
    /// The largest split toral subalgebra that the search met.
    pub fn largest(&self) -> &Torus {
        &self.largest
    }
}

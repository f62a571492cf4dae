//! The library's Chevalley bases and isomorphisms.

use std::io::{self, Write};
use std::sync::OnceLock;

use crate::api::algebra::{Algebra, codes};
use crate::api::unmatched::Unmatched;
use crate::base::error::{Result, bail};
use crate::base::text;
use crate::base::threads::spreading;
use crate::formats::{self, Coordinates, Format, Meaning, claims};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::solve::isomorphism::isomorphism;
use crate::solve::recognise::{Aliases, Named, aliases, identify};
use crate::solve::search::Observer;
use crate::verify::{Mismatch, verify_basis, verify_isomorphism};

/// A basis on which an [`Algebra`] has exactly the table of [`Algebra::chevalley`] for a root datum.
#[derive(Clone, Debug)]
pub struct ChevalleyBasis {
    pub(crate) named: Named,
    coordinates: Coordinates,
    aliases: OnceLock<Aliases>,
}

/// A linear map from one [`Algebra`] to another.
#[derive(Clone, Debug)]
pub struct Isomorphism {
    pub(crate) images: Matrix,
    /// Those of the second algebra.
    coordinates: Coordinates,
}

impl Algebra {
    /// Names the algebra and finds a Chevalley basis, which [`Self::verify_basis`] has accepted.
    ///
    /// ```
    /// let psl4 = toral::Algebra::chevalley("A3simple", "2".parse()?)?.on_random_basis(1);
    /// let basis = psl4.recognise(1).expect("it has a name");
    /// assert_eq!(basis.root_datum(), "G2");
    /// assert_eq!(basis.isomorphic_to(), ["A3simple"]);
    /// assert_eq!(basis.cartan_matrix(), [[2, -1], [-3, 2]]);
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn recognise(&self, seed: u64) -> std::result::Result<ChevalleyBasis, Unmatched> {
        spreading(None, || self.recognise_observed(None, seed, &mut |_| {}))
    }

    /// [`Self::recognise`] with the basis for a given name. The outer error is a name that is none.
    ///
    /// ```
    /// let sl3 = toral::Algebra::chevalley("A2sc", "3".parse()?)?.on_random_basis(1);
    /// assert!(sl3.recognise_as("A2sc", 1)?.is_ok());
    /// assert!(sl3.recognise_as("A2ad", 1)?.is_err_and(|why| why.is_proved()));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn recognise_as(
        &self,
        root_datum: &str,
        seed: u64,
    ) -> Result<std::result::Result<ChevalleyBasis, Unmatched>> {
        let wanted: RootDatum = root_datum.parse()?;
        self.require_split(&wanted)?;
        Ok(spreading(None, || self.recognise_observed(Some(&wanted), seed, &mut |_| {})))
    }

    /// Refuses a name that can have no Chevalley basis here.
    pub(crate) fn require_split(&self, name: &RootDatum) -> Result<()> {
        if !name.is_split() {
            bail!("{name} is no name of a split algebra; `identify` names forms");
        }
        name.require_over(self.field())
    }

    pub(crate) fn recognise_observed(
        &self,
        wanted: Option<&RootDatum>,
        seed: u64,
        observer: &mut dyn Observer,
    ) -> std::result::Result<ChevalleyBasis, Unmatched> {
        let table = &self.table;
        let identified = identify(table, seed, observer)
            .map_err(|known| Unmatched::without_name(table, &known, wanted, seed, observer))?;
        let Some(wanted) = wanted else { return Ok(self.chevalley_basis(identified.named)) };
        match identified.renamed(table, wanted, seed) {
            Some(named) => Ok(self.chevalley_basis(named)),
            None => Err(Unmatched::with_other_name(&identified.named.datum, wanted, table.field())),
        }
    }

    fn chevalley_basis(&self, named: Named) -> ChevalleyBasis {
        ChevalleyBasis { named, coordinates: self.coordinates.clone(), aliases: OnceLock::new() }
    }

    /// Finds an isomorphism to `other`, which [`Self::verify_isomorphism`] has accepted.
    ///
    /// ```
    /// use toral::Algebra;
    ///
    /// let [b3, c3] = ["B3ad", "C3ad"].map(|name| Algebra::chevalley(name, "5".parse().unwrap()));
    /// let (b3, c3) = (b3?, c3?);
    /// assert!(b3.isomorphism(&b3.on_random_basis(1), 1).is_ok());
    /// assert!(b3.isomorphism(&c3, 1).is_err_and(|why| why.is_proved()));
    /// # Ok::<(), toral::Error>(())
    /// ```
    pub fn isomorphism(
        &self,
        other: &Self,
        seed: u64,
    ) -> std::result::Result<Isomorphism, Unmatched> {
        spreading(None, || self.isomorphism_observed(other, seed, &mut |_| {}))
    }

    pub(crate) fn isomorphism_observed(
        &self,
        other: &Self,
        seed: u64,
        observer: &mut dyn Observer,
    ) -> std::result::Result<Isomorphism, Unmatched> {
        if let Some(unmatched) = Unmatched::at_sight(&self.table, &other.table) {
            return Err(unmatched);
        }
        match isomorphism(&self.table, &other.table, seed, observer) {
            Ok(images) => Ok(Isomorphism { images, coordinates: other.coordinates.clone() }),
            Err(apart) => Err(Unmatched::apart(&apart)),
        }
    }

    /// Checks exactly that the algebra has the table of the basis's root datum on that basis.
    pub fn verify_basis(&self, basis: &ChevalleyBasis) -> std::result::Result<(), Mismatch> {
        let Named { datum, basis } = &basis.named;
        verify_basis(datum, &self.table, basis)
    }

    /// Checks exactly that `map` is an isomorphism from this algebra to `other`.
    pub fn verify_isomorphism(
        &self,
        other: &Self,
        map: &Isomorphism,
    ) -> std::result::Result<(), Mismatch> {
        verify_isomorphism(&self.table, &other.table, &map.images)
    }

    /// Reads a file of [`ChevalleyBasis::write`] for this algebra. It is not verified yet.
    pub fn parse_basis(&self, text: impl AsRef<[u8]>) -> Result<ChevalleyBasis> {
        let text = text::decode(text.as_ref())?;
        let Meaning::ChevalleyBasis(datum) = formats::stated_meaning(&text)? else {
            bail!("it names no root_datum, so it is no Chevalley basis");
        };
        self.require_split(&datum)?;
        let (basis, _) = formats::parse_torus(&text, &self.coordinates, self.dim())?;
        Ok(self.chevalley_basis(Named { datum, basis }))
    }

    /// Reads a file of [`Isomorphism::write`] for a map into this algebra. It is not verified yet.
    pub fn parse_isomorphism(&self, text: impl AsRef<[u8]>) -> Result<Isomorphism> {
        let images = self.parse_torus(text)?.basis;
        Ok(Isomorphism { images, coordinates: self.coordinates.clone() })
    }
}

impl ChevalleyBasis {
    /// The name, as [`Algebra::chevalley`] takes it.
    pub fn root_datum(&self) -> String {
        self.named.datum.to_string()
    }

    pub(crate) fn cartan_type(&self) -> String {
        self.named.datum.cartan_type(self.named.basis.field().characteristic())
    }

    /// The other names with the same algebra over this field, each proved by an isomorphism.
    /// A long direct sum has very many, and at most 1,000 are given.
    pub fn isomorphic_to(&self) -> Vec<String> {
        self.aliases().names.iter().map(RootDatum::to_string).collect()
    }

    pub(crate) fn aliases(&self) -> &Aliases {
        self.aliases.get_or_init(|| aliases(&self.named.datum, self.named.basis.field()))
    }

    /// Entry (i, j) is the value of simple root i on simple coroot j, in Bourbaki's numbering.
    pub fn cartan_matrix(&self) -> Vec<Vec<i64>> {
        self.named.datum.cartan_matrix()
    }

    /// For each basis vector, its root on the simple roots. A vector of the torus has zeros.
    pub fn roots(&self) -> Vec<Vec<i64>> {
        self.named.datum.roots(self.named.basis.field().characteristic())
    }

    /// The basis vectors, with entries as in [`Torus::basis`](super::Torus::basis).
    pub fn basis(&self) -> Vec<Vec<u64>> {
        codes(&self.coordinates, &self.named.basis)
    }

    /// Writes the basis with its name, other names, Cartan matrix and roots.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        let mut facts = vec![
            (formats::ROOT_DATUM, self.root_datum().into()),
            (claims::TYPE, self.cartan_type().into()),
            (claims::ISOMORPHIC_TO, self.isomorphic_to().into()),
        ];
        facts
            .extend(self.aliases().is_cut_short.then(|| (claims::ISOMORPHIC_TO_MORE, true.into())));
        facts.push((claims::CARTAN_MATRIX, self.cartan_matrix().into()));
        facts.push((claims::ROOTS, self.roots().into()));
        formats::write_basis(&mut out, &self.named.basis, facts, &self.coordinates, format)
    }
}

impl Isomorphism {
    /// The images of the first algebra's basis vectors, with entries as in
    /// [`Torus::basis`](super::Torus::basis) for the second algebra.
    pub fn basis(&self) -> Vec<Vec<u64>> {
        codes(&self.coordinates, &self.images)
    }

    /// Writes the images.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        let facts = vec![(formats::KIND, formats::ISOMORPHISM.into())];
        formats::write_basis(&mut out, &self.images, facts, &self.coordinates, format)
    }
}

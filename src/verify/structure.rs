//! The certificate for what is said about the structure of an algebra.

use super::generators::Generators;
use super::isomorphism::{Mismatch, verify_basis, verify_section};
use super::named::Named;
use super::series::{BrokenSeries, verify_series};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::RootDatum;

/// An ideal, or one modulo another. With a name, its basis has the table of that name.
#[derive(Clone, Debug)]
pub struct Section {
    pub basis: Matrix,
    pub is_abelian: bool,
    pub name: Option<RootDatum>,
}

#[derive(Clone, Debug)]
pub struct Structure {
    pub named: Option<Named>,
    pub is_simple: bool,
    pub is_solvable: bool,
    pub is_restricted: bool,
    pub summands: Vec<Section>,
    /// From the bottom up.
    pub chief_factors: Vec<Section>,
    pub radical: Matrix,
    pub nilradical: Matrix,
    /// The name of the quotient by the radical, with lifts of its basis.
    pub quotient: Option<Named>,
}

/// The first false statement. Summands and factors count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error(transparent)]
    Series(#[from] BrokenSeries),
    #[error("the bases of the summands are together no basis of the algebra")]
    NoDirectSum,
    #[error("summand {0} is no ideal")]
    NoIdeal(usize),
    #[error("{0} does not have the table of its name: {1}")]
    Name(String, Mismatch),
    #[error("{0} is wrong")]
    Wrong(String),
}

impl Section {
    pub fn named(&self) -> Option<Named> {
        Some(Named { datum: self.name.clone()?, basis: self.basis.clone() })
    }

    fn check(
        &self,
        what: &str,
        table: &Table,
        is_abelian: bool,
        modulo: &Subspace,
    ) -> Result<(), Flaw> {
        require(self.is_abelian == is_abelian, &format!("`abelian` of {what}"))?;
        let Some(name) = &self.name else { return Ok(()) };
        verify_section(name, table, &self.basis, modulo).map_err(|why| Flaw::Name(what.into(), why))
    }
}

fn require(holds: bool, what: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Wrong(what.into())) }
}

/// Checks everything but that no summand splits further.
pub fn verify_structure(table: &Table, stated: &Structure) -> Result<(), Flaw> {
    let generators = Generators::of(table);
    let factors: Vec<Matrix> = stated.chief_factors.iter().map(|own| own.basis.clone()).collect();
    let series = verify_series(table, &generators, &factors, 1)?;
    let mut below = Subspace::zero(table.field(), table.dim());
    for (number, (factor, &is_abelian)) in
        (1..).zip(stated.chief_factors.iter().zip(&series.is_abelian))
    {
        factor.check(&format!("chief factor {number}"), table, is_abelian, &below)?;
        below.extend(factor.basis.clone());
    }
    let is_basis = |rows: &Matrix, of: &Subspace| {
        rows.rows() == of.dim() && of.contains(rows) && rows.independent_rows().len() == of.dim()
    };
    require(is_basis(&stated.radical, &series.radical), "the radical")?;
    require(is_basis(&stated.nilradical, &series.nilradical), "the nilradical")?;
    require(stated.is_simple == (series.is_abelian == [false]), "`simple`")?;
    require(stated.is_solvable == series.radical.is_whole(), "`solvable`")?;
    verify_summands(table, &generators, &stated.summands)?;
    if let Some(Named { datum, basis }) = &stated.quotient {
        require(
            basis.rows() + series.radical.dim() == table.dim(),
            "the dimension of the quotient",
        )?;
        verify_section(datum, table, basis, &series.radical)
            .map_err(|why| Flaw::Name("the quotient".into(), why))?;
    }
    if let Some(Named { datum, basis }) = &stated.named {
        verify_basis(datum, table, basis).map_err(|why| Flaw::Name("the algebra".into(), why))?;
    }
    // Every algebra with a name is restricted.
    require(
        stated.is_restricted == (stated.named.is_some() || generators.is_restricted(table)),
        "`restricted`",
    )
}

fn verify_summands(
    table: &Table,
    generators: &Generators,
    summands: &[Section],
) -> Result<(), Flaw> {
    let zero = Subspace::zero(table.field(), table.dim());
    let mut all = zero.basis().clone();
    summands.iter().for_each(|summand| all.append(&summand.basis));
    let has_empty = summands.iter().any(|summand| summand.basis.rows() == 0);
    if has_empty || all.rows() != table.dim() || all.independent_rows().len() < table.dim() {
        return Err(Flaw::NoDirectSum);
    }
    for (number, summand) in (1..).zip(summands) {
        let span = summand.basis.clone().into_span();
        let images: Vec<Matrix> = generators.ads.iter().map(|ad| span.images(ad)).collect();
        if !images.iter().all(|own| span.contains(own)) {
            return Err(Flaw::NoIdeal(number));
        }
        summand.check(
            &format!("summand {number}"),
            table,
            images.iter().all(Matrix::is_zero),
            &zero,
        )?;
    }
    Ok(())
}

//! The certificate for a chief series, and the radicals that follow from one.
//!
//! The nilradical is the common kernel of L on the chief factors. The solvable radical is that on the
//! factors that are not abelian: it centralises those, and an ideal that does so has none itself.

use std::ops::Range;

use super::generators::Generators;
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Module, Split, Subspace, spin};

/// Proofs of irreducibility that are drawn for one that also holds over an extension.
const MOST_PROOFS: usize = 64;

/// Why some bases are not those of the factors of a chief series. Factors count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum BrokenSeries {
    #[error("the bases of the chief factors are together no basis of the algebra")]
    NoBasis,
    #[error("chief factors 1 to {0} span no ideal")]
    NoIdeal(usize),
    #[error("chief factor {0} is not irreducible")]
    Reducible(usize),
}

/// What a chief series proves.
pub struct Series {
    pub is_abelian: Vec<bool>,
    pub radical: Subspace,
    pub nilradical: Subspace,
}

/// Checks the factors from the bottom up, and that they stay irreducible over an extension of `degree`.
pub fn verify_series(
    table: &Table,
    generators: &Generators,
    factors: &[Matrix],
    degree: usize,
) -> Result<Series, BrokenSeries> {
    let (field, dim) = (table.field(), table.dim());
    let (mut basis, mut ranges) = (Matrix::zeros(field, 0, dim), Vec::new());
    for factor in factors {
        ranges.push(basis.rows()..basis.rows() + factor.rows());
        basis.append(factor);
    }
    let is_square = basis.rows() == dim && ranges.iter().all(|rows| !rows.is_empty());
    let inverse = is_square.then(|| basis.inverse()).flatten().ok_or(BrokenSeries::NoBasis)?;
    let actions: Vec<Matrix> =
        generators.ads.iter().map(|ad| basis.times(ad).times(&inverse)).collect();
    let rng = &mut Rng::new(0, "series");
    for (number, rows) in (1..).zip(&ranges) {
        let blocks = |columns: Range<usize>| -> Vec<Matrix> {
            actions
                .iter()
                .map(|own| own.row_range(rows.clone()).column_range(columns.clone()))
                .collect()
        };
        if !blocks(rows.end..dim).iter().all(Matrix::is_zero) {
            return Err(BrokenSeries::NoIdeal(number));
        }
        if rows.len() > 1
            && !stays_irreducible(
                &Module::new(field, rows.len(), blocks(rows.clone())),
                degree,
                rng,
            )
        {
            return Err(BrokenSeries::Reducible(number));
        }
    }
    // A line says no more than its weight does, so lines of independent weights stand for all.
    let weight = |i: usize, j: usize| match ranges[i].len() {
        1 => actions[j].get(ranges[i].start, ranges[i].start),
        _ => Default::default(),
    };
    let mut telling =
        Matrix::from_fn(field, ranges.len(), actions.len(), weight).independent_rows();
    telling.extend((0..ranges.len()).filter(|&i| ranges[i].len() > 1));
    let firsts =
        basis.select_rows(&telling.iter().map(|&i| ranges[i].start).collect::<Vec<usize>>());
    let mut is_abelian = vec![true; factors.len()];
    let [mut of_all, mut of_perfect] = [(); 2].map(|()| basis.row_range(0..0));
    // An ideal that kills one vector of a chief factor kills it all.
    for (&i, ad) in telling.iter().zip(table.ads(&firsts)) {
        let into_factor = ad.times(&inverse.column_range(ranges[i].clone()));
        is_abelian[i] = factors[i].times(&into_factor).is_zero();
        if ranges[i].len() == dim {
            let zero = Subspace::zero(field, dim);
            return Ok(Series { is_abelian, radical: zero.clone(), nilradical: zero });
        }
        let functionals = into_factor.transposed();
        of_all.append(&functionals);
        of_perfect
            .append(&functionals.row_range(0..if is_abelian[i] { 0 } else { functionals.rows() }));
    }
    let transposes: Vec<Matrix> = generators.ads.iter().map(Matrix::transposed).collect();
    let largest_ideal =
        |functionals: Matrix| spin(functionals, &transposes).basis().transposed().kernel();
    Ok(Series { is_abelian, radical: largest_ideal(of_perfect), nilradical: largest_ideal(of_all) })
}

fn stays_irreducible(module: &Module, degree: usize, rng: &mut Rng) -> bool {
    let is_coprime =
        |bound: usize| (2..=degree).all(|d| !(degree.is_multiple_of(d) && bound.is_multiple_of(d)));
    let proof =
        |_| if let Split::Irreducible(bound) = module.split(rng) { Some(bound) } else { None };
    (0..MOST_PROOFS).map_while(proof).any(is_coprime)
}

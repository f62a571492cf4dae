//! Ideals that every isomorphism keeps, and counts that it cannot change.

use std::cell::OnceCell;

use super::Invariant;
use super::integrable::integrable;
use crate::base::rng::Rng;
use crate::math::lie::{Table, describe_counts};
use crate::math::linalg::{Matrix, Module, Subspace};
use crate::verify::{Generators, generators, verify_series};

/// So many terms of each series are followed.
const MOST_TERMS: usize = 4;
/// Ranks are counted if the lines modulo the centre, times the squared dimension, are no more than this.
const MOST_COUNTED: f64 = 3e7;

pub struct Landmarks {
    pub table: Table,
    pub is_restricted: bool,
    /// They come in one order for all algebras, and the centre is first.
    pub ideals: Vec<Subspace>,
    integrable: OnceCell<Subspace>,
}

impl Landmarks {
    pub fn of(table: Table) -> Self {
        let (field, dim) = (table.field(), table.dim());
        let of_whole = Generators::of(&table);
        let factors = Module::new(field, dim, of_whole.ads.clone())
            .composition_series(&mut Rng::new(0, "landmarks"));
        let series = verify_series(&table, &of_whole, &factors, 1).expect("the MeatAxe is exact");
        let ads_of =
            |ideal: &Subspace| table.ads(&generators(&table, ideal)).collect::<Vec<Matrix>>();
        let brackets = |ads: &[Matrix], with: &Subspace| {
            let mut span = Subspace::zero(field, dim);
            ads.iter().for_each(|ad| drop(span.extend(with.images(ad))));
            span
        };
        let (whole, derived) = (Subspace::whole(field, dim), of_whole.derived());
        let mut ideals = vec![brackets(&ads_of(&derived), &derived), series.radical];
        for (first, ads) in [
            (derived, of_whole.ads.clone()),
            (series.nilradical.clone(), ads_of(&series.nilradical)),
        ] {
            ideals.extend(
                std::iter::successors(Some(first), |term| Some(brackets(&ads, term)))
                    .take(MOST_TERMS),
            );
        }
        let centraliser = |ideal: &Subspace| {
            ads_of(ideal).iter().fold(whole.clone(), |space, ad| space.kernel_of(ad))
        };
        let centralisers: Vec<Subspace> = ideals.iter().map(centraliser).collect();
        let ideals = [vec![of_whole.centre()], ideals, centralisers].concat();
        Self {
            is_restricted: of_whole.is_restricted(&table),
            ideals,
            table,
            integrable: OnceCell::new(),
        }
    }

    pub fn integrable(&self) -> &Subspace {
        self.integrable.get_or_init(|| integrable(&self.table))
    }

    pub fn derived(&self) -> &Subspace {
        &self.ideals[3]
    }

    pub fn invariants(&self) -> Vec<Invariant> {
        let dims: Vec<String> = self.ideals.iter().map(|ideal| ideal.dim().to_string()).collect();
        vec![
            ("being restricted", Some(if self.is_restricted { "yes" } else { "no" }.into())),
            (
                "the dimensions of the radicals, their central series and the centralisers of those",
                Some(dims.join(" ")),
            ),
        ]
    }

    /// For a small algebra, how many x have each rank of ad(x).
    pub fn rank_counts(&self) -> Invariant {
        let (field, centre) = (self.table.field(), &self.ideals[0]);
        let outside = centre.basis().clone().complement().into_span();
        let lines = (field.order() as f64).powi(outside.dim() as i32) / (field.order() - 1) as f64;
        let is_small = lines * (self.table.dim().max(8) as f64).powi(2) <= MOST_COUNTED;
        let counts = is_small.then(|| {
            let lines = outside.lines();
            let ranks = self.table.ads(&lines).map(|ad| ad.independent_rows().len());
            describe_counts(ranks.collect(), u128::from(field.order() - 1))
        });
        ("the number of x modulo the centre with each rank of ad(x) (rank^count)", counts)
    }
}

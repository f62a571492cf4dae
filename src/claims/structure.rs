//! The rank lemma, the root spaces of A2, and regular semisimple elements.

use super::{Claim, Verdict, standard};
use crate::base::error::Result;
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::lie::{Probes, Subquotient, Table, cartan_subalgebra, weight_spaces};
use crate::math::linalg::Matrix;
use crate::math::roots::{Family, Isogeny, RootDatum, RootSystem};

const SAMPLES: usize = 200;

fn over_fields(
    datum: &RootDatum,
    fields: [&str; 4],
    mut value: impl FnMut(Table) -> usize,
) -> Result<Vec<usize>> {
    fields.iter().map(|field| Ok(value(standard(datum, field)?.0))).collect()
}

/// The centraliser is taken in all of L, as the lemma states it, on a random basis.
pub fn rank_lemma() -> Result<Vec<Claim>> {
    let rng = &mut Rng::new(0, "rank lemma");
    let claim = |datum: &RootDatum| {
        let dims = over_fields(datum, ["2", "4", "3", "9"], |table| {
            let table = table.on_random_basis(rng);
            let mut algebra = Subquotient::whole(&table);
            let cartan = cartan_subalgebra(&algebra, rng);
            algebra.centraliser(&mut Probes::of(cartan.basis()), rng).dim()
        })?;
        Ok(Claim::compare(datum, format!("{:?}", [datum.rank(0); 4]), format!("{dims:?}")))
    };
    RootDatum::up_to_rank(8).iter().map(claim).collect()
}

pub fn a2_root_spaces() -> Result<Vec<Claim>> {
    let system = RootSystem::new(Family::A, 2);
    let name = |root: usize| {
        let sign = if system.coefficients(root).iter().sum::<i64>() < 0 { "-" } else { "" };
        let letters =
            ["a", "b"].into_iter().zip(system.coefficients(root)).filter(|(_, c)| **c != 0);
        format!("{sign}{}", letters.map(|(letter, _)| letter).collect::<String>())
    };
    let claim = |(datum, printed): (&str, &str)| {
        let (table, torus) = standard(&datum.parse()?, "3")?;
        let vectors = Matrix::identity(table.field(), table.dim());
        let mut spaces: Vec<Vec<usize>> = weight_spaces(&table, &torus)
            .iter()
            .map(|weight| {
                (0..system.count())
                    .filter(|&root| weight.space.contains(&vectors.row(root)))
                    .collect()
            })
            .collect();
        spaces.retain(|roots| !roots.is_empty());
        spaces.arrange();
        let space = |roots: &Vec<usize>| {
            format!("<{}>", roots.iter().map(|&root| name(root)).collect::<Vec<String>>().join(" "))
        };
        Ok(Claim::compare(
            format!("{datum} (ab is a+b)"),
            printed,
            spaces.iter().map(space).collect::<String>(),
        ))
    };
    [("A2ad", "<a><b><ab><-a><-b><-ab>"), ("A2sc", "<a b -ab><ab -a -b>")]
        .into_iter()
        .map(claim)
        .collect()
}

/// An element is regular semisimple exactly when its Fitting null component has the rank as dimension.
pub fn regular_elements() -> Result<Vec<Claim>> {
    let rng = &mut Rng::new(0, "regular");
    let claim = |datum: &RootDatum| {
        let counts = over_fields(datum, ["2", "2^6", "3", "3^6"], |table| {
            let elements = Matrix::random(table.field(), SAMPLES, table.dim(), rng);
            table.ads(&elements).filter(|ad| ad.null_component().dim() == datum.rank(0)).count()
        })?;
        let has_none = datum.as_simple().is_some_and(|simple| {
            simple.isogeny == Isogeny::SimplyConnected
                && matches!(
                    (simple.family, simple.rank),
                    (Family::A, 1) | (Family::B, 2) | (Family::C, _)
                )
        });
        let (printed, verdict) = match (has_none, counts[0] + counts[1]) {
            (true, 0) => ("none for p = 2", Verdict::Agrees),
            (true, _) => ("none for p = 2", Verdict::Differs),
            (false, _) => ("", Verdict::Measured),
        };
        let shares: Vec<String> = counts
            .iter()
            .map(|&count| format!("{:5.1}%", 100.0 * count as f64 / SAMPLES as f64))
            .collect();
        Ok(Claim {
            subject: datum.to_string(),
            printed: printed.into(),
            computed: shares.join(" "),
            verdict,
        })
    };
    RootDatum::up_to_rank(8).iter().map(claim).collect()
}

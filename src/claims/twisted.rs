//! A split maximal toral subalgebra of D4ad over GF(2) that is the Lie algebra of no split torus.
//!
//! The weight spaces of a split torus are spanned by root vectors over the field, and those are
//! nilpotent. So one weight space without a nilpotent element refutes the paper's remark.

use super::{Claim, Verdict};
use crate::api::Algebra;
use crate::base::error::Result;
use crate::math::field::Elem;
use crate::math::lie::{describe_dimensions, weight_spaces};
use crate::math::linalg::{Matrix, Spectrum};

const REASON: &str = "a split torus has nilpotent root vectors in every non-zero weight space";

pub fn d4() -> Result<Vec<Claim>> {
    let algebra = Algebra::parse(include_str!("../../data/d4ad-gf2.json"), None)?;
    let torus = algebra.parse_torus(include_str!("../../data/d4ad-gf2.twisted-torus.json"))?;
    let name = algebra.recognise(1).map_or("not found".into(), |basis| basis.root_datum());
    let is_split_maximal = algebra.verify(&torus).is_ok();
    let mut spaces = weight_spaces(&algebra.table, &torus.basis);
    spaces.retain(|space| !space.has_zero_weight());
    let nilpotent = |basis: &Matrix| {
        let element = |bits: u32| {
            Matrix::from_fn(basis.field(), 1, basis.rows(), |_, i| Elem((bits >> i & 1).into()))
        };
        let is_nilpotent =
            |x: &Matrix| Spectrum::of(&algebra.table.ad(&x.times(basis))).is_nilpotent();
        (1..1 << basis.rows()).map(element).filter(is_nilpotent).count()
    };
    let count: usize = spaces.iter().map(|space| nilpotent(space.space.basis())).sum();
    let is_refuted = name == "D4ad" && is_split_maximal && !spaces.is_empty() && count == 0;
    Ok(vec![
        Claim::measured("the algebra, by a verified Chevalley basis", name),
        Claim::measured("H is split maximal toral", is_split_maximal),
        Claim::measured(
            "non-zero weight spaces (dimension^count)",
            describe_dimensions(spaces.iter().map(|space| space.space.dim())),
        ),
        Claim::measured("non-zero nilpotent elements in them", count),
        Claim {
            subject: "H is the Lie algebra of a split torus".into(),
            printed: "true".into(),
            computed: if is_refuted { "false" } else { "not decided" }.into(),
            verdict: if is_refuted { Verdict::Refuted(REASON) } else { Verdict::Differs },
        },
    ])
}

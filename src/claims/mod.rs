//! The paper's checkable statements, recomputed.

mod counterexample;
mod eigenspaces;
mod structure;
mod twisted;

use crate::base::error::Result;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;

pub struct Claim {
    pub subject: String,
    pub printed: String,
    pub computed: String,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Verdict {
    Agrees,
    /// The paper prints a wrong value, for this reason, and ours is the known correction.
    Misprint(&'static str),
    /// The paper's statement is false, for this reason, and ours is a counterexample.
    Refuted(&'static str),
    Differs,
    /// The paper gives no value.
    Measured,
}

pub type Section = (&'static str, fn() -> Result<Vec<Claim>>);

pub const SECTIONS: [Section; 6] = [
    (
        "Eigenspaces in characteristic 2: Mult (* for weight 0), S, [S,S], [S,S] in H, I, [I,I], case",
        eigenspaces::table,
    ),
    ("The C4sc counterexample over GF(2)", counterexample::c4),
    (
        "The rank lemma: dimension of the centraliser of a Cartan subalgebra over GF(2), GF(4), GF(3), GF(9)",
        structure::rank_lemma,
    ),
    ("Root spaces of A2 in characteristic 3", structure::a2_root_spaces),
    (
        "Regular semisimple elements among 200 random ones over each of GF(2), GF(2^6), GF(3), GF(3^6)",
        structure::regular_elements,
    ),
    ("A twisted H in D4ad over GF(2)", twisted::d4),
];

impl Claim {
    fn measured(subject: impl ToString, computed: impl ToString) -> Self {
        Self { verdict: Verdict::Measured, ..Self::compare(subject, "", computed) }
    }

    fn compare(subject: impl ToString, printed: impl ToString, computed: impl ToString) -> Self {
        let (printed, computed) = (printed.to_string(), computed.to_string());
        let verdict = if printed == computed { Verdict::Agrees } else { Verdict::Differs };
        Self { subject: subject.to_string(), printed, computed, verdict }
    }
}

/// The Chevalley algebra of a simple root datum, and the basis of its standard torus.
fn standard(datum: &RootDatum, field: &str) -> Result<(Table, Matrix)> {
    let (table, dim) = (chevalley(datum, field.parse()?), datum.dim(0));
    let torus = Matrix::identity(table.field(), dim).row_range(dim - datum.rank(0)..dim);
    Ok((table, torus))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everything_agrees_with_the_paper_but_its_misprints_and_one_remark() {
        let sections = SECTIONS.map(|(_, claims)| claims().unwrap());
        assert_eq!(sections.each_ref().map(Vec::len), [70, 7, 76, 2, 76, 5]);
        let with = |wanted: fn(Verdict) -> bool| {
            let claims = sections.iter().flatten().filter(|claim| wanted(claim.verdict));
            claims.map(|claim| &claim.subject[..]).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(with(|verdict| verdict == Verdict::Differs), "");
        assert_eq!(
            with(|verdict| matches!(verdict, Verdict::Misprint(_))),
            "A1ad C3ad C4ad C5ad C6ad C7ad C8ad"
        );
        assert_eq!(
            with(|verdict| matches!(verdict, Verdict::Refuted(_))),
            "H is the Lie algebra of a split torus"
        );
        let witness: Vec<&str> = sections[5].iter().map(|claim| &claim.computed[..]).collect();
        assert_eq!(witness, ["D4ad", "true", "2^12", "0", "false"]);
    }
}

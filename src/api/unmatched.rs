//! What is said when no name or no isomorphism is found. "Is not" always comes with its proof.

use crate::math::field::Field;
use crate::math::lie::Table;
use crate::math::roots::RootDatum;
use crate::solve::isomorphism::Apart;
use crate::solve::recognise::{Extension, Unidentified, aliases, evidence_of, over_extensions};
use crate::solve::search::Observer;

const PAST_LIMIT: &str = ", as its weight spaces are past the limit for cutting them into lines";
const NO_PROOF: &str = "this is no proof that none exists";

/// The end of a search that found no Chevalley basis, or no isomorphism.
///
/// It prints as its verdict.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{verdict}")]
pub struct Unmatched {
    verdict: String,
    is_proved: bool,
    invariants: String,
    extension: Option<(Field, String)>,
}

impl Unmatched {
    /// Whether an invariant proves that there is none. Otherwise none was found.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The invariants that were found, one on each line. The wording may change.
    pub fn invariants(&self) -> &str {
        &self.invariants
    }

    /// An extension of degree 2 or 3 over which the algebra was recognised, and its name there.
    pub fn over_extension(&self) -> Option<(Field, &str)> {
        self.extension.as_ref().map(|(field, name)| (*field, name.as_str()))
    }

    fn new(proof: Option<String>, otherwise: String, invariants: String) -> Self {
        let is_proved = proof.is_some();
        Self { verdict: proof.unwrap_or(otherwise), is_proved, invariants, extension: None }
    }

    pub(crate) fn out_of_time(sought: &str) -> Self {
        Self::new(
            None,
            format!("{sought} was not found within the time limit; {NO_PROOF}"),
            String::new(),
        )
    }

    pub(crate) fn without_name(
        table: &Table,
        known: &Unidentified,
        wanted: Option<&RootDatum>,
        seed: u64,
        observer: &mut dyn Observer,
    ) -> Self {
        let Unidentified { evidence, proof, torus_dim, is_past_limit } = known;
        let field = table.field();
        let torus = torus_dim.map_or("not found".into(), |dim| format!("one of dimension {dim}"));
        let invariants = format!("{evidence}\nsplit maximal toral subalgebra: {torus}");
        let excluded = proof.map(|why| {
            format!("it is not the algebra of a root datum, nor a simple subquotient of one: {why}")
        });
        let differs = |wanted: &RootDatum| {
            let difference = evidence.difference(&evidence_of(wanted, field))?;
            Some(format!("it is not {wanted}; {difference}"))
        };
        let cause = if *is_past_limit { PAST_LIMIT } else { "" };
        let missing = format!("a Chevalley basis was not found over {field}{cause}; {NO_PROOF}");
        let mut unmatched = Self::new(excluded.or_else(|| differs(wanted?)), missing, invariants);
        if !known.is_hopeless() {
            let extensions = over_extensions(table, seed, observer);
            extensions.into_iter().for_each(|extension| unmatched.add(field, extension));
        }
        unmatched.verdict += ". `identify` gives its structure, and names forms that are not split";
        unmatched
    }

    fn add(&mut self, field: Field, extension: Extension) {
        self.verdict += &match extension {
            Extension::Named(larger, datum) => {
                self.extension = Some((larger, datum.to_string()));
                let name = with_aliases(&datum, larger);
                format!(
                    ". Over {larger} it becomes {name}, verified, so it is a form of that algebra"
                )
            }
            Extension::NotFound(larger) => format!(". None was found over {larger}"),
            Extension::NotTried(degree) => {
                let (p, k) = (field.characteristic(), degree * field.degree());
                format!(". GF({p}^{k}) was not tried: the field or its table is past the limits")
            }
        };
    }

    pub(crate) fn with_other_name(own: &RootDatum, wanted: &RootDatum, field: Field) -> Self {
        let evidence = evidence_of(own, field);
        let name = with_aliases(own, field);
        let proof = evidence
            .difference(&evidence_of(wanted, field))
            .map(|difference| format!("it is {name}, and it is not {wanted}; {difference}"));
        let missing = format!("it is {name}, and a basis for {wanted} was not found; {NO_PROOF}");
        Self::new(proof, missing, evidence.to_string())
    }

    /// The verdict on two algebras that differ in their fields or dimensions.
    pub(crate) fn at_sight(from: &Table, to: &Table) -> Option<Self> {
        let difference = if from.field() == to.field() {
            (from.dim() != to.dim())
                .then(|| format!("dimension: {} against {}", from.dim(), to.dim()))
        } else {
            Some(format!("field: {} against {}", from.field(), to.field()))
        };
        let proof = format!("A is not isomorphic to B; they differ in the {}", difference?);
        Some(Self::new(Some(proof), String::new(), String::new()))
    }

    pub(crate) fn apart(Apart { names, evidence, proof }: &Apart) -> Self {
        let mut lines = Vec::new();
        for ((letter, name), evidence) in ["A", "B"].into_iter().zip(names).zip(evidence) {
            let name = name.as_ref().map_or("no name was found".into(), RootDatum::to_string);
            lines.push(format!("{letter}: {name}"));
            lines.extend(evidence.to_string().lines().map(|line| format!("  {line}")));
        }
        let proof = proof.as_ref().map(|why| format!("A is not isomorphic to B; {why}"));
        Self::new(proof, format!("an isomorphism was not found; {NO_PROOF}"), lines.join("\n"))
    }
}

/// A name, followed by the first few others of its algebra.
fn with_aliases(datum: &RootDatum, field: Field) -> String {
    const SHOWN: usize = 8;
    let others = aliases(datum, field).names;
    let shown: Vec<String> = others.iter().take(SHOWN).map(RootDatum::to_string).collect();
    match others.len() {
        0 => datum.to_string(),
        1..=SHOWN => format!("{datum} (also {})", shown.join(", ")),
        _ => format!("{datum} (also {}, ...)", shown.join(", ")),
    }
}

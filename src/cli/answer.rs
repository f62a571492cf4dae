//! What `solve` says about the end of a search.

use std::time::Duration;

use crate::api::Algebra;
use crate::base::deadline::within;
use crate::formats::Notation;
use crate::math::lie::{WeightSpace, describe_dimensions, is_rank, weight_spaces};
use crate::math::linalg::Matrix;
use crate::solve::search::Found;
use crate::verify::{Refusal, Rejection, split_toral_start, verify, verify_split_toral};

/// Under a time limit, each step after the search gets this share of it.
const SHARE_DIVISOR: u32 = 5;
/// A tiny limit still lets a small answer be described.
const LEAST_TIME: Duration = Duration::from_millis(50);

enum Verdict {
    Maximal,
    Refused(Refusal),
    /// The time ran out before maximality was decided.
    Unchecked,
}

pub struct Answer<'a> {
    algebra: &'a Algebra,
    /// A basis of a subalgebra that the verifier has shown to be split toral, if not maximal.
    pub torus: Matrix,
    /// Present on request.
    pub weights: Option<Vec<WeightSpace>>,
    verdict: Verdict,
    time: Option<Duration>,
}

impl<'a> Answer<'a> {
    pub fn new(algebra: &'a Algebra, found: Found, time_limit: Option<Duration>) -> Self {
        let time = time_limit.map(|limit| (limit / SHARE_DIVISOR).max(LEAST_TIME));
        let mut answer =
            Self { algebra, torus: found.torus, weights: None, verdict: Verdict::Maximal, time };
        if found.failure.is_some() {
            answer.judge();
        }
        answer
    }

    /// Checks the best of a failed search. What is not shown to be split toral is dropped.
    fn judge(&mut self) {
        let table = &self.algebra.table;
        let checked = within(self.time, || split_toral_start(table, &self.torus));
        self.torus = checked.unwrap_or_else(|| self.torus.row_range(0..0));
        self.verdict = match within(self.time, || verify(table, &self.torus)) {
            Some(Ok(())) => Verdict::Maximal,
            Some(Err(refusal)) => Verdict::Refused(refusal),
            None => Verdict::Unchecked,
        };
    }

    pub fn is_verified(&self) -> bool {
        matches!(self.verdict, Verdict::Maximal)
    }

    /// What could be tried next, by what the verifier found beside the answer.
    pub fn advice(&self) -> Option<&'static str> {
        let Verdict::Refused(Refusal { witness, .. }) = &self.verdict else { return None };
        let Some(witness) = witness else {
            return Some("It may be maximal, but its centraliser is too large to enumerate.");
        };
        let mut larger = self.torus.clone();
        larger.append(witness);
        Some(match within(self.time, || verify_split_toral(&self.algebra.table, &larger))? {
            Ok(()) => {
                "A split element extends it, so another --seed or --algorithm, or more tries or attempts, may find more."
            }
            Err(_) => {
                "It commutes with a semisimple element that is split only over a larger --field."
            }
        })
    }

    pub fn add_weight_spaces(&mut self) {
        self.weights = Some(weight_spaces(&self.algebra.table, &self.torus));
    }

    pub fn describe(&self) -> String {
        let (table, torus) = (&self.algebra.table, &self.torus);
        let notation = Notation::new(&self.algebra.coordinates);
        let computed =
            self.weights.is_none().then(|| within(self.time, || weight_spaces(table, torus)));
        let spaces = self.weights.as_ref().or(computed.as_ref().and_then(Option::as_ref));
        let has_rank =
            |spaces: &Vec<WeightSpace>| within(self.time, || is_rank(table, torus, spaces));
        let mut lines =
            vec![field_line(self.algebra, &notation), format!("dimension: {}", table.dim())];
        if self.is_verified() && spaces.and_then(has_rank) == Some(true) {
            lines.push(format!("rank: {}", torus.rows()));
        }
        lines.push(format!("basis of a split toral subalgebra of dimension {}:", torus.rows()));
        for row in 0..torus.rows() {
            lines.push(format!(
                "  {}{} = {}",
                notation.torus,
                row + 1,
                notation.vector(torus, row)
            ));
        }
        match spaces {
            Some(spaces) => lines.extend(dimension_lines(spaces)),
            None => lines.push("weight spaces: not computed within the time limit".into()),
        }
        for space in self.weights.iter().flatten() {
            lines.extend(weight_lines(&notation, space));
        }
        lines.push(self.verdict_lines(&notation));
        lines.join("\n")
    }

    fn verdict_lines(&self, notation: &Notation) -> String {
        match &self.verdict {
            Verdict::Maximal => "verified: yes, split maximal toral".into(),
            Verdict::Unchecked => {
                "verified: no, split toral, with no time left to check maximality".into()
            }
            Verdict::Refused(Refusal { why: Rejection::Undecided(_), .. }) => {
                "verified: no, split toral, and undecided whether maximal".into()
            }
            Verdict::Refused(refusal) => {
                format!(
                    "verified: no, split toral but not maximal{}",
                    witness_line(notation, refusal)
                )
            }
        }
    }
}

pub fn field_line(algebra: &Algebra, notation: &Notation) -> String {
    let (field, modulus) = (algebra.field(), algebra.coordinates.modulus());
    if field.degree() == 1 {
        return format!("field: {field}");
    }
    let root = &notation.root;
    format!(
        "field: {field}, with {root} a root of the polynomial {modulus:?} (constant term first)"
    )
}

/// A line to follow a refusal, if that has a witness.
pub fn witness_line(notation: &Notation, refusal: &Refusal) -> String {
    let line = |witness: &Matrix| {
        let witness = notation.vector(witness, 0);
        format!("\nwitness, a semisimple element outside it that commutes with it: {witness}")
    };
    refusal.witness.as_ref().map(line).unwrap_or_default()
}

fn dimension_lines(spaces: &[WeightSpace]) -> [String; 2] {
    let dims = |is_zero: bool| {
        let chosen = spaces.iter().filter(move |space| space.has_zero_weight() == is_zero);
        chosen.map(|weight| weight.space.dim())
    };
    let others = describe_dimensions(dims(false));
    [
        format!("zero weight space: dimension {}", dims(true).sum::<usize>()),
        format!(
            "other weight spaces (dimension^count): {}",
            if others.is_empty() { "none" } else { &others }
        ),
    ]
}

fn weight_lines(notation: &Notation, WeightSpace { weight, space }: &WeightSpace) -> Vec<String> {
    let values: Vec<String> = weight.iter().map(|&value| notation.element(value)).collect();
    let heading = format!("weight ({}), dimension {}:", values.join(", "), space.dim());
    let vectors = (0..space.dim()).map(|row| format!("  {}", notation.vector(space.basis(), row)));
    std::iter::once(heading).chain(vectors).collect()
}

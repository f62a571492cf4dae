//! What is known of an algebra without a name, and what that proves.

use std::fmt;

use super::frame::Frame;
use crate::base::rng::Rng;
use crate::math::lie::{Subquotient, Table, describe_dimensions, is_restricted};
use crate::verify::{Invariants, MOST_TERMS};

/// Invariants of an algebra. They stay the same over every extension of its field.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub invariants: Invariants,
    /// Whether an x was met for which ad(x)^p is not inner. If none was, that proves nothing.
    pub is_unrestricted: bool,
    pub valencies: Option<Valencies>,
}

impl Evidence {
    pub fn of(table: &Table, frame: Option<&Frame>) -> Self {
        let rng = &mut Rng::new(0, "evidence");
        Self {
            invariants: Invariants::of(table),
            is_unrestricted: !is_restricted(&mut Subquotient::whole(table), rng),
            valencies: frame.and_then(Valencies::of),
        }
    }

    /// A property of every algebra with a name in characteristic `p` that this one lacks.
    pub fn excludes_names(&self, p: u64) -> Option<&'static str> {
        let Invariants { centre, derived_series, lower_central_series } = &self.invariants;
        // The nilpotent ones are sums of a torus and, in characteristic 2, copies of A1sc.
        let is_other_nilpotent =
            matches!(lower_central_series[..], [dim, derived, 0] if dim != centre + 2 * derived);
        if self.is_unrestricted {
            Some("those are restricted, and it has an x for which ad(x)^p is no inner derivation")
        } else if p > 2 && derived_series.len() > 2 {
            Some("in odd characteristic their derived algebras are perfect, unlike its own")
        } else if lower_central_series.len() > 3 {
            Some("their lower central series stop by the third term, unlike its own")
        } else if is_other_nilpotent {
            Some("it is nilpotent, and its dimensions are not those of a sum of A1sc and a torus")
        } else {
            None
        }
    }

    /// A sentence on an invariant in which two algebras differ, with its two values.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let differing = |(own, other): (&Line, &Line)| {
            (own.1 != other.1)
                .then(|| format!("they differ in the {}: {} against {}", own.0, own.1, other.1))
        };
        self.lines().iter().zip(&other.lines()).find_map(differing)
    }

    /// The exact invariants. Only the last ones can be missing.
    pub fn lines(&self) -> Vec<Line> {
        let Invariants { centre, derived_series, lower_central_series } = &self.invariants;
        let mut lines = vec![
            ("dimension", derived_series[0].to_string()),
            ("dimension of the centre", centre.to_string()),
            ("derived series", series(derived_series)),
            ("lower central series", series(lower_central_series)),
        ];
        if let Some(Valencies { neighbours, alike }) = &self.valencies {
            let [neighbours, alike] =
                [neighbours, alike].map(|counts| describe_dimensions(counts.iter().copied()));
            lines.push(("root lines that each fails to commute with (number^count)", neighbours));
            lines.push(("root lines that share the weight of each (number^count)", alike));
        }
        lines
    }
}

/// The name of an invariant, and its value.
type Line = (&'static str, String);

fn series(dims: &[usize]) -> String {
    let terms: Vec<String> = dims.iter().map(usize::to_string).collect();
    let goes_on = dims.len() == MOST_TERMS && dims.last() != Some(&0);
    format!("{}{}", terms.join(" > "), if goes_on { " ..." } else { "" })
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines().iter().try_for_each(|(name, value)| writeln!(out, "{name}: {value}"))?;
        write!(out, "restricted: {}", if self.is_unrestricted { "no" } else { "on every sample" })
    }
}

/// Counts for each root line outside the centre.
///
/// Where integer gradings tell all lines apart, these and H are, modulo the centre, the weight spaces
/// of a maximal torus of the automorphism group. All such tori are conjugate, so the counts are
/// invariants.
#[derive(Clone, Debug)]
pub struct Valencies {
    neighbours: Vec<usize>,
    alike: Vec<usize>,
}

impl Valencies {
    pub fn of(frame: &Frame) -> Option<Self> {
        let classes = frame.weight_classes();
        let neighbours = |a: usize| frame.neighbours(a).count();
        let acting: Vec<usize> =
            (0..frame.size()).filter(|&a| classes[a] != 0 || neighbours(a) > 0).collect();
        let alike = |a: usize| acting.iter().filter(|&&b| classes[a] == classes[b]).count();
        (frame.has_distinct_degrees() && !acting.is_empty()).then(|| Self {
            neighbours: acting.iter().map(|&a| neighbours(a)).collect(),
            alike: acting.iter().map(|&a| alike(a)).collect(),
        })
    }
}

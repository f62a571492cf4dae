//! What a diagnosis can say, and its words.

use std::fmt;

use crate::math::linalg::Matrix;
use crate::verify::Obstacle;

/// Whether H lies in a split maximal toral subalgebra.
pub enum Extension {
    /// One that the verifier has accepted.
    Found(Matrix),
    Impossible(Obstacle),
    NotFound,
}

#[derive(Debug, PartialEq)]
pub enum Loss {
    /// The attempt was open to its end.
    None,
    /// It was open before this step, counted from 1, and never after it.
    AtStep(usize, Cause),
    NeverOpen,
}

#[derive(Debug, PartialEq)]
pub enum Cause {
    /// H lies in no split maximal toral subalgebra.
    DeadEnd(Obstacle),
    /// None lies within H and M, by the same argument there.
    MNotSplit,
    /// H and a maximal toral subalgebra of M fall short.
    RankShort {
        reach: usize,
        rank: usize,
    },
    NoneFound,
}

impl fmt::Display for Extension {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "does H lie in a split maximal toral subalgebra? ")?;
        match self {
            Self::Found(torus) => {
                write!(out, "yes, in a verified one of dimension {}", torus.rows())
            }
            Self::Impossible(obstacle) => write!(out, "no, since {obstacle}"),
            Self::NotFound => write!(out, "not found, which is no proof that it does not"),
        }
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const HELD: &str = "H and M held a verified split maximal toral subalgebra";
        match self {
            Self::None => write!(out, "the rank was not lost: to the end, {HELD}"),
            Self::AtStep(step, cause) => {
                let was = if *cause == Cause::NoneFound { "seems" } else { "was" };
                write!(
                    out,
                    "the rank {was} lost at step {step}: before it, {HELD}; after it, {cause}"
                )
            }
            Self::NeverOpen => {
                write!(
                    out,
                    "no step is to blame: no split maximal toral subalgebra was found even before the first"
                )
            }
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DeadEnd(obstacle) => write!(out, "H lies in none, since {obstacle}"),
            Self::MNotSplit => write!(out, "they hold none, since M is not split"),
            Self::RankShort { reach, rank } => write!(
                out,
                "a maximal toral subalgebra of M brings H to dimension {reach}, and not {rank}"
            ),
            Self::NoneFound => write!(out, "none was found, which is no proof"),
        }
    }
}

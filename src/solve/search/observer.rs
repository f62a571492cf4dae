//! What a search reports as it goes.

use std::fmt;

use crate::math::linalg::Matrix;

/// Why an attempt ended without an answer.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Failure {
    TriesUsedUp,
    AbelianNotSplit,
    MExhausted,
    FinalCheck,
    Timeout,
    /// The verifier showed that the answer is wrong.
    Rejected,
    /// The answer is split toral, and the verifier could not tell whether it is maximal.
    Undecided,
    /// The torus is verified, but neither it nor the tori that replaced it led to root lines.
    NoRootLines,
    /// Root lines were found, and no name fits them.
    NoMatch,
    /// The torus is verified, and no root lines were found for it over the field.
    Twisted,
    /// A Cartan subalgebra that was to serve as a maximal toral subalgebra is not abelian.
    CartanNotAbelian,
    /// An outside algorithm said that it has no answer. Only such algorithms end in the ways below.
    GaveUp,
    Crashed,
    OutputFlood,
    NoAnswer,
    MalformedAnswer,
}

impl Failure {
    pub const ALL: [Self; 16] = [
        Self::TriesUsedUp,
        Self::AbelianNotSplit,
        Self::MExhausted,
        Self::FinalCheck,
        Self::Timeout,
        Self::Rejected,
        Self::Undecided,
        Self::NoRootLines,
        Self::NoMatch,
        Self::Twisted,
        Self::CartanNotAbelian,
        Self::GaveUp,
        Self::Crashed,
        Self::OutputFlood,
        Self::NoAnswer,
        Self::MalformedAnswer,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::TriesUsedUp => "tries-used-up",
            Self::AbelianNotSplit => "abelian-not-split",
            Self::MExhausted => "m-exhausted",
            Self::FinalCheck => "final-check-failed",
            Self::Timeout => "timeout",
            Self::Rejected => "rejected",
            Self::Undecided => "undecided",
            Self::NoRootLines => "no-root-lines",
            Self::NoMatch => "no-match",
            Self::Twisted => "twisted",
            Self::CartanNotAbelian => "cartan-not-abelian",
            Self::GaveUp => "gave-up",
            Self::Crashed => "crashed",
            Self::OutputFlood => "output-flood",
            Self::NoAnswer => "no-answer",
            Self::MalformedAnswer => "malformed-answer",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Attempt(u32),
    Rank(usize),
    /// The search goes on in a subquotient M.
    Level {
        m_dim: usize,
        torus_dim: usize,
    },
    Centre {
        dim: usize,
        split: bool,
    },
    /// A random element is drawn; the count starts again at each level.
    Try(u32),
    /// The random element is itself split.
    SplitElement {
        accepted: bool,
    },
    /// An eigenvalue, as its integer code, and the dimension of its eigenspace.
    Eigenspace {
        value: u64,
        dim: usize,
    },
    /// A branch that the algorithm names offers an element. Rows count these by name.
    Case {
        name: &'static str,
        accepted: bool,
    },
    /// The bracket of two opposite eigenvectors is offered.
    Bracket {
        accepted: bool,
    },
    /// A maximal toral subalgebra is drawn.
    Torus {
        dim: usize,
        split_dim: usize,
    },
    /// A pair of opposite roots over the field is offered for pinning.
    Pin {
        accepted: bool,
    },
    /// The weight spaces of H are cut as far as they go.
    Lines {
        found: usize,
        wanted: usize,
    },
    /// The weight spaces are too large to be cut.
    TooLarge,
    /// A new H is sought in the degree zero of the integer gradings.
    Untwist {
        dim: usize,
    },
    /// The root lines are compared with those of the root data.
    Match {
        accepted: bool,
    },
    End {
        failure: Option<Failure>,
        torus_dim: usize,
    },
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = |accepted: bool| if accepted { "accepted" } else { "rejected" };
        match *self {
            Self::Attempt(number) => write!(out, "attempt {number}"),
            Self::Rank(rank) => write!(out, "  reductive rank {rank}"),
            Self::Level { m_dim, torus_dim } => {
                write!(out, "  dim M = {m_dim}, dim H = {torus_dim}")
            }
            Self::Centre { dim, split } => write!(
                out,
                "    centre of dimension {dim}: {}",
                if split { "split" } else { "not split" }
            ),
            Self::Try(number) => write!(out, "    try {number}"),
            Self::SplitElement { accepted } => {
                write!(out, "      h is split in M: {}", verdict(accepted))
            }
            Self::Eigenspace { value, dim } => {
                write!(out, "      eigenspace of dimension {dim} for eigenvalue {value}")
            }
            Self::Case { name, accepted } => {
                write!(out, "        case ({name}): {}", verdict(accepted))
            }
            Self::Bracket { accepted } => write!(out, "        [s+, s-]: {}", verdict(accepted)),
            Self::Torus { dim, split_dim } => {
                write!(
                    out,
                    "      maximal torus of dimension {dim}, split part of dimension {split_dim}"
                )
            }
            Self::Pin { accepted } => {
                write!(out, "      pin a pair of roots: {}", verdict(accepted))
            }
            Self::Lines { found, wanted } => write!(out, "  {found} of {wanted} root lines"),
            Self::TooLarge => write!(out, "  the weight spaces are past the limit for cutting"),
            Self::Untwist { dim } => {
                write!(out, "  untwist: a new H in a subalgebra of dimension {dim}")
            }
            Self::Match { accepted } => {
                write!(out, "  match the lines with roots: {}", verdict(accepted))
            }
            Self::End { failure, torus_dim } => write!(
                out,
                "  {} with dim H = {torus_dim}",
                failure.map_or("finished", Failure::name)
            ),
        }
    }
}

/// What an attempt holds, as rows in L.
pub enum Sight {
    /// At each [`Step::Level`], bases of H and of M.
    Level { torus: Matrix, rest: Matrix },
    /// Elements that M is taken modulo from here on.
    FactoredOut(Matrix),
    /// The H of the next [`Step::End`].
    End(Matrix),
}

pub trait Observer {
    fn observe(&mut self, step: Step);

    /// A sight costs nothing unless it is asked for.
    fn see(&mut self, _sight: &dyn Fn() -> Sight) {}
}

impl<F: FnMut(Step)> Observer for F {
    fn observe(&mut self, step: Step) {
        self(step);
    }
}

//! Other readings of the text in characteristic 2, which might have made case (E) matter for Cnsc.

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Usual,
    /// Case (E) seeks h' in all of M, as case (C) does, to which the paper likens it.
    InM,
    /// The same, and it takes every eigenspace with [S, S] = 0 that case (C) leaves.
    Widest,
    /// Cases (C) and (E) take a random solution of their equations.
    AnySolution,
    /// The condition of line 5 governs lines 6 and 7 too, so a centre that is not split stays in M.
    CentreKept,
    /// The last three at once.
    Combined,
}

impl Reading {
    /// The name of the algorithm without the repair.
    pub fn name(self) -> &'static str {
        match self {
            Self::Usual => "paper-plain",
            Self::InM => "reading-e-in-m",
            Self::Widest => "reading-e-widest",
            Self::AnySolution => "reading-any-solution",
            Self::CentreKept => "reading-centre-kept",
            Self::Combined => "reading-combined",
        }
    }

    /// Whether it reads that part of the text as `other` does.
    pub fn follows(self, other: Self) -> bool {
        self == other || self == Self::Combined || (self, other) == (Self::Widest, Self::InM)
    }
}

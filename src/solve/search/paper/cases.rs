//! The cases (A) to (F), and sets of them.

use std::fmt;
use std::str::FromStr;

use crate::base::error::{Error, Result, bail};

/// A branch of `FindSplitSemisimpleElt`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Case {
    A,
    B,
    C,
    D,
    E,
    F,
}

impl Case {
    pub const ALL: [Self; 6] = [Self::A, Self::B, Self::C, Self::D, Self::E, Self::F];

    /// The name under which it is counted.
    pub fn name(self) -> &'static str {
        ["A", "B", "C", "D", "E", "F"][self as usize]
    }
}

/// A set of cases, written as their letters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Default)]
pub struct CaseSet(u8);

impl FromStr for CaseSet {
    type Err = Error;

    /// Reads letters such as `BF` or `(b), (f)`.
    fn from_str(letters: &str) -> Result<Self> {
        let mut letters = letters.chars().filter(|c| !c.is_whitespace() && !"(),+".contains(*c));
        letters.try_fold(Self(0), |set, letter| match "ABCDEF".find(letter.to_ascii_uppercase()) {
            Some(place) => Ok(Self(set.0 | 1 << place)),
            None => bail!("`{}` is not a case; the cases are A to F", letter.escape_debug()),
        })
    }
}

impl CaseSet {
    pub const NONE: Self = Self(0);

    pub fn contains(self, case: Case) -> bool {
        self.0 >> case as u8 & 1 == 1
    }
}

impl fmt::Display for CaseSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Case::ALL
            .iter()
            .filter(|&&case| self.contains(case))
            .try_for_each(|case| out.write_str(case.name()))
    }
}

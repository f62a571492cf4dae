//! What a config says of an outside algorithm, and what `run.json` keeps of it.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::base::error::{Result, bail, excerpt};
use crate::base::rng::hash;
use crate::formats::Format;
use crate::solve::search::Algorithm;

const LONGEST_NAME: usize = 60;
/// A spreadsheet keeps so many digits as they are.
const NUMBERS: std::ops::Range<u64> = 100_000_000..1_000_000_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: String,
    /// Empty for a function.
    pub command: Vec<String>,
    /// The user's own word for a state of the code.
    pub version: String,
    pub format: Syntax,
}

/// That of the algebra file which a program is given.
#[derive(Clone, Copy, PartialEq, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Syntax {
    #[default]
    Json,
    Gap,
    Magma,
}

/// One version of a program that has run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub definition: Definition,
    pub algorithm_version: u32,
    pub folder: PathBuf,
    /// Its processor time on the algebra of dimension 1.
    pub startup_s: Option<f64>,
}

impl Syntax {
    pub fn ending(self) -> &'static str {
        ["json", "g", "m"][self as usize]
    }

    pub fn format(self) -> Format {
        Format::named(self.ending())
    }
}

impl Definition {
    /// The name must fit in a row, in a condition and in the name of a figure.
    pub fn check_name(name: &str) -> Result<String> {
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_.+".contains(c);
        let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic());
        if !starts_well || !name.chars().all(is_allowed) || name.len() > LONGEST_NAME {
            bail!(
                "`{}` cannot name an algorithm: start with a letter, and use up to {LONGEST_NAME} of A-Z, a-z, 0-9 and -_.+",
                excerpt(name)
            );
        }
        if name.parse::<Algorithm>().is_ok() {
            bail!("`{name}` is a built-in algorithm; choose another name");
        }
        Ok(name.into())
    }

    /// What rows have as their `algorithm_version`.
    pub fn number(&self) -> u32 {
        let words = [&self.command[..], &[self.version.clone(), self.format.ending().into()]];
        let digest = hash(&words.concat().join("\0"));
        (NUMBERS.start + digest % (NUMBERS.end - NUMBERS.start)) as u32
    }
}

impl Record {
    pub fn is_of(&self, name: &str, version: u32) -> bool {
        self.definition.name.eq_ignore_ascii_case(name) && self.algorithm_version == version
    }
}

/// Each argument is quoted and escaped, so that the reader sees all that would run.
impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Definition { name, command, .. } = &self.definition;
        write!(out, "{}: {command:?} in {:?}", excerpt(name), self.folder)
    }
}

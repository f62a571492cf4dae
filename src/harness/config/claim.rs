//! The paper's empirical claims, which a config may ask the report to judge.

use serde::{Deserialize, Serialize};

use super::Filter;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    Runtimes,
    Rank,
    FieldSize,
    Cartan,
    Sparse,
    Odd,
    SmallFields,
    CaseE,
}

impl Claim {
    pub fn name(self) -> &'static str {
        ["runtimes", "rank", "field-size", "cartan", "sparse", "odd", "small-fields", "case-e"]
            [self as usize]
    }
}

/// A `[[claim]]`, with the cells that are its evidence.
#[derive(Clone, Serialize, Deserialize)]
pub struct ClaimQuestion {
    pub name: Claim,
    #[serde(rename = "where")]
    pub filters: Vec<Filter>,
}

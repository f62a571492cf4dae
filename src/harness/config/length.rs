//! The width or height of a figure.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result, bail, excerpt};

const MILLIMETRES: [(&str, f64); 4] =
    [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0)];
const SHORTEST_MM: f64 = 30.0;
const LONGEST_MM: f64 = 600.0;

#[derive(Clone, Copy, PartialEq, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Length {
    millimetres: f64,
}

impl Length {
    pub fn points(self) -> f64 {
        self.millimetres * 72.0 / 25.4
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_lowercase();
        let in_unit = |&(unit, size): &(&str, f64)| {
            let number: f64 = lower.strip_suffix(unit)?.trim().replace(',', ".").parse().ok()?;
            Some(number * size)
        };
        match MILLIMETRES.iter().find_map(in_unit) {
            Some(millimetres @ SHORTEST_MM..=LONGEST_MM) => Ok(Self { millimetres }),
            Some(_) => bail!("`{}` is not from {SHORTEST_MM}mm to {LONGEST_MM}mm", excerpt(text)),
            None => bail!(
                "`{}` is not a length; give it a unit, as in \"85mm\", \"12cm\", \"3.4in\" or \"240pt\"",
                excerpt(text)
            ),
        }
    }
}

impl TryFrom<String> for Length {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Length> for String {
    fn from(length: Length) -> Self {
        format!("{}mm", length.millimetres)
    }
}

//! The written forms of a field: `64`, `2^6`, `GF(2^6)` and `2^31-1`.

use std::fmt;
use std::str::FromStr;

use super::{Field, prime_power};
use crate::base::error::{Error, Result, bail, excerpt};

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let compact = text.split_whitespace().collect::<String>().to_lowercase();
        let compact = compact.replace('−', "-");
        let order =
            compact.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(&compact);
        let Some(number) = value_of(order) else {
            bail!(
                "`{}` is not a field of order below 2^64; write 64, 2^6 or GF(2^6)",
                excerpt(text)
            );
        };
        let Some((p, k)) = prime_power(number) else {
            bail!("there is no field of order {}: it must be a power of a prime", excerpt(order));
        };
        Self::new(p, k)
    }
}

/// A number or a power, which a second number may be added to or taken from.
fn value_of(text: &str) -> Option<u64> {
    let Some((base, rest)) = text.split_once('^') else { return text.parse().ok() };
    let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let power = i128::from(base.parse::<u64>().ok()?).checked_pow(exponent.parse().ok()?)?;
    let offset: i128 = if offset.is_empty() { 0 } else { offset.parse().ok()? };
    power.checked_add(offset)?.try_into().ok()
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(out, "GF({})", self.characteristic()),
            k => write!(out, "GF({}^{k})", self.characteristic()),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

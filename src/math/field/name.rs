//! The written forms of a field: `64`, `2^6` and `GF(2^6)`.

use std::fmt;
use std::str::FromStr;

use super::{Field, prime_power};
use crate::base::error::{Error, Result, bail, excerpt};

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let compact = text.split_whitespace().collect::<String>().to_lowercase();
        let order =
            compact.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(&compact);
        let (base, exponent) = order.split_once('^').unwrap_or((order, "1"));
        let (Ok(base), Ok(exponent)) = (base.parse::<u64>(), exponent.parse::<u16>()) else {
            bail!(
                "`{}` is not a field of order below 2^64; write 64, 2^6 or GF(2^6)",
                excerpt(text)
            );
        };
        let Some((p, k)) = prime_power(base) else {
            bail!("there is no field of order {order}: it must be a power of a prime");
        };
        Self::new(p, k * usize::from(exponent))
    }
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

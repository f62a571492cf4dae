//! The elapsed time after which a run stops.

use std::time::Duration;

use crate::base::error::{Result, bail, excerpt};

const SECONDS: [(&str, f64); 7] = [
    ("ms", 1e-3),
    ("s", 1.0),
    ("min", 60.0),
    ("m", 60.0),
    ("h", 3600.0),
    ("d", 86_400.0),
    ("", 1.0),
];
const LONGEST: f64 = 1e9;

/// `90s`, `10m` or `2h`. A bare number is seconds.
pub fn parse_budget(text: &str) -> Result<Duration> {
    let lower = text.trim().to_lowercase();
    let in_unit = |&(unit, size): &(&str, f64)| {
        Some(lower.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size)
    };
    match SECONDS.iter().find_map(in_unit) {
        Some(seconds) if seconds > 0.0 && seconds <= LONGEST => {
            Ok(Duration::from_secs_f64(seconds))
        }
        _ => bail!("`{}` is not a budget; write a time such as 90s, 10m or 2h", excerpt(text)),
    }
}

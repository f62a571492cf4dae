//! The values of a row, from text that a spreadsheet may have reworded.

use std::borrow::Cow;

use super::row::TextRow;
use super::{Count, Counters, Eigenspaces, Outcome, Trial};
use crate::base::error::{Error, Result, excerpt};
use crate::harness::config::{Cell, MOST_TRIALS};
use crate::solve::search::Failure;

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn spreadsheet_safe(text: &str) -> Cow<'_, str> {
    if text.starts_with(['=', '+', '-', '@', '\'']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// A number with a decimal point or a decimal comma.
pub fn real(text: &str) -> Option<f64> {
    text.parse()
        .ok()
        .or_else(|| text.replace(',', ".").parse().ok())
        .filter(|x: &f64| (0.0..1e18).contains(x))
}

/// A whole number, which a spreadsheet may have turned into `5.0` or `1E+06`. `1.000` is ambiguous.
pub fn whole(text: &str) -> Option<u64> {
    let ambiguous = || text.ends_with(".000") || text.ends_with(",000");
    text.parse()
        .ok()
        .or_else(|| real(text).filter(|x| x.fract() == 0.0 && !ambiguous()).map(|x| x as u64))
}

fn nanoseconds(text: &str) -> Option<u64> {
    real(text).filter(|&seconds| seconds < 1e9).map(|seconds| (seconds * 1e9).round() as u64)
}

fn outcome(text: &str) -> Option<Outcome> {
    Outcome::all().find(|outcome| outcome.name().eq_ignore_ascii_case(text))
}

fn failed_attempts(text: &str, attempts: &mut Vec<(Failure, u64)>) -> Option<()> {
    attempts.clear();
    for attempt in text.split_terminator('|') {
        let (name, dim) = attempt.split_once(':')?;
        let is_named = |reason: &Failure| reason.name().eq_ignore_ascii_case(name);
        attempts.push((Failure::ALL.into_iter().find(is_named)?, whole(dim)?));
    }
    Some(())
}

fn tries(text: &str, all: &mut Vec<u32>) -> Option<()> {
    all.clear();
    for (index, levels) in text.split('|').enumerate() {
        all.extend((index > 0).then_some(0));
        for level in levels.split('+') {
            let tries = u32::try_from(whole(level)?).ok()?;
            all.extend((tries > 0).then_some(tries));
        }
    }
    Some(())
}

fn other_counters(text: &str, counters: &mut Counters) -> Option<()> {
    for counter in text.split_terminator('|') {
        let (name, counts) = counter.split_once(':')?;
        let (accepted, reached) = counts.split_once('/')?;
        counters.add(name, Count { reached: whole(reached)?, accepted: whole(accepted)? });
    }
    Some(())
}

pub fn invalid(column: &str, text: &str) -> Error {
    Error::new(format_args!("`{}` is not a valid `{column}`", excerpt(text)))
}

/// Fills `trial` from a row of `cell`.
pub fn parse(row: &TextRow, cell: &Cell, trial: &mut Trial) -> Result<()> {
    macro_rules! read {
        ($column:ident, $parse:expr) => {
            $parse(row.$column).ok_or_else(|| invalid(stringify!($column), row.$column))?
        };
    }
    trial.number = read!(trial, |text| whole(text).filter(|n| (1..=MOST_TRIALS).contains(n)));
    // A seed that a spreadsheet rounded to `1.23E+10`, or grouped in thousands, is derived again.
    trial.seed = row.seed.parse().unwrap_or_else(|_| cell.seed(trial.number));
    trial.outcome = read!(outcome, outcome);
    trial.attempts = read!(attempts, whole);
    trial.torus_dim = read!(torus_dim, whole);
    trial.nanoseconds =
        [read!(build_s, nanoseconds), read!(solve_s, nanoseconds), read!(verify_s, nanoseconds)];
    read!(failed_attempts, |text| failed_attempts(text, &mut trial.failed_attempts));
    read!(tries_per_level, |text| tries(text, &mut trial.tries));
    let counts = [
        (read!(reached_a, whole), read!(accepted_a, whole)),
        (read!(reached_b, whole), read!(accepted_b, whole)),
        (read!(reached_c, whole), read!(accepted_c, whole)),
        (read!(reached_d, whole), read!(accepted_d, whole)),
        (read!(reached_e, whole), read!(accepted_e, whole)),
        (read!(reached_f, whole), read!(accepted_f, whole)),
    ];
    trial.counters.clear();
    for (name, (reached, accepted)) in Counters::COLUMNS.into_iter().zip(counts) {
        trial.counters.add(name, Count { reached, accepted });
    }
    read!(counters, |text| other_counters(text, &mut trial.counters));
    read!(basis, |text| cell.experiment.basis.name().eq_ignore_ascii_case(text).then_some(()));
    trial.error_output = row.error_output.strip_prefix('\'').unwrap_or(row.error_output).into();
    let count = optional("eigenspaces", row.eigenspaces, whole)?;
    let first_dim = optional("first_eigenspace_dim", row.first_eigenspace_dim, whole)?;
    trial.eigenspaces =
        count.zip(first_dim).map(|(count, first_dim)| Eigenspaces { count, first_dim });
    trial.cartan_ns = optional("cartan_s", row.cartan_s, nanoseconds)?;
    Ok(())
}

fn optional(
    column: &str,
    text: Option<&str>,
    parse: fn(&str) -> Option<u64>,
) -> Result<Option<u64>> {
    text.map(|text| parse(text).ok_or_else(|| invalid(column, text))).transpose()
}

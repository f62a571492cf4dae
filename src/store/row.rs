//! The columns of `trials.csv`, and how a trial is written to and read from them.

use std::borrow::Cow;

use super::{Outcome, Trial};
use crate::config::{Basis, Cell, MOST_TRIALS};
use crate::search::Failure;

/// The last column is a single digit, so a torn row never parses.
pub const COLUMNS: [&str; 33] = [
    "experiment",
    "root_datum",
    "rank",
    "dim",
    "p",
    "k",
    "algorithm",
    "trial",
    "seed",
    "outcome",
    "attempts",
    "torus_dim",
    "build_s",
    "solve_s",
    "verify_s",
    "failed_attempts",
    "tries_per_level",
    "reached_a",
    "reached_b",
    "reached_c",
    "reached_d",
    "reached_e",
    "reached_f",
    "accepted_a",
    "accepted_b",
    "accepted_c",
    "accepted_d",
    "accepted_e",
    "accepted_f",
    "max_tries",
    "disabled_cases",
    "basis",
    "algorithm_version",
];
/// The columns of [`Cell::key_fields`].
pub const KEY_COLUMNS: [usize; 8] = [0, 1, 4, 5, 6, 29, 30, VERSION];
const TRIAL: usize = 7;
const SEED: usize = 8;
const OUTCOME: usize = 9;
const ATTEMPTS: usize = 10;
const TORUS_DIM: usize = 11;
const TIMES: usize = 12;
const FAILED_ATTEMPTS: usize = 15;
const TRIES: usize = 16;
const REACHED: usize = 17;
const ACCEPTED: usize = 23;
const BASIS: usize = 31;
pub const VERSION: usize = 32;

pub fn header() -> String {
    COLUMNS.join(",") + "\n"
}

/// The header that toral wrote before algorithms had versions.
pub fn unversioned_header() -> String {
    COLUMNS[..VERSION].join(",") + "\n"
}

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn spreadsheet_safe(text: &str) -> Cow<'_, str> {
    if text.starts_with(['=', '+', '-', '@', '\'']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Separators of other locales are quoted too, so that a name stays one cell there.
fn quoted(text: &str) -> String {
    let safe = spreadsheet_safe(text);
    if safe.contains([',', ';', '"']) {
        format!("\"{}\"", safe.replace('"', "\"\""))
    } else {
        safe.into()
    }
}

/// Writes the rows of one cell.
pub struct RowWriter {
    before: String,
    after: String,
}

impl RowWriter {
    pub fn new(cell: &Cell) -> Self {
        let [experiment, algebra, p, k, algorithm, max_tries, disabled, version] =
            cell.key_fields().map(|text| quoted(&text));
        Self {
            before: format!(
                "{experiment},{algebra},{},{},{p},{k},{algorithm},",
                cell.rank(),
                cell.dim()
            ),
            after: format!("{max_tries},{disabled},{},{version}\n", cell.experiment.basis.name()),
        }
    }

    pub fn write(&self, trial: &Trial, out: &mut String) {
        let mut digits = itoa::Buffer::new();
        let mut number =
            |out: &mut String, value: u64, end: &str| out.extend([digits.format(value), end]);
        out.push_str(&self.before);
        number(out, trial.number, ",");
        number(out, trial.seed, ",");
        out.extend([trial.outcome.name(), ","]);
        number(out, trial.attempts, ",");
        number(out, trial.torus_dim, ",");
        for time in trial.nanoseconds {
            number(out, time / 1_000_000_000, ".");
            out.extend([
                &itoa::Buffer::new().format(1_000_000_000 + time % 1_000_000_000)[1..],
                ",",
            ]);
        }
        for (index, &(reason, dim)) in trial.failed_attempts.iter().enumerate() {
            out.extend([if index == 0 { "" } else { "|" }, reason.name(), ":"]);
            number(out, dim, "");
        }
        for (index, levels) in trial.tries.split(|&tries| tries == 0).enumerate() {
            out.push(if index == 0 { ',' } else { '|' });
            number(out, levels.first().map_or(0, |&tries| tries.into()), "");
            for &tries in levels.iter().skip(1) {
                out.push('+');
                number(out, tries.into(), "");
            }
        }
        out.push(',');
        trial.reached.iter().chain(&trial.accepted).for_each(|&count| number(out, count, ","));
        out.push_str(&self.after);
    }
}

/// A number with a decimal point or a decimal comma.
fn real(text: &str) -> Option<f64> {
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

/// Fills `trial` from the text of each column, or names the column that cannot be read.
pub fn parse<'a>(
    text: impl Fn(usize) -> &'a str,
    cell: &Cell,
    trial: &mut Trial,
) -> Result<(), usize> {
    let count = |column: usize| whole(text(column)).ok_or(column);
    trial.number = count(TRIAL).ok().filter(|n| (1..=MOST_TRIALS).contains(n)).ok_or(TRIAL)?;
    // A seed that a spreadsheet rounded to `1.23E+10`, or grouped in thousands, is derived again.
    trial.seed = text(SEED).parse().unwrap_or_else(|_| cell.seed(trial.number));
    trial.outcome = Outcome::all()
        .find(|outcome| outcome.name().eq_ignore_ascii_case(text(OUTCOME)))
        .ok_or(OUTCOME)?;
    (trial.attempts, trial.torus_dim) = (count(ATTEMPTS)?, count(TORUS_DIM)?);
    for (column, time) in (TIMES..).zip(&mut trial.nanoseconds) {
        *time = (real(text(column)).filter(|&seconds| seconds < 1e9).ok_or(column)? * 1e9).round()
            as u64;
    }
    trial.failed_attempts.clear();
    for attempt in text(FAILED_ATTEMPTS).split_terminator('|') {
        let (name, dim) = attempt.split_once(':').ok_or(FAILED_ATTEMPTS)?;
        let reason =
            Failure::ALL.into_iter().find(|reason| reason.name().eq_ignore_ascii_case(name));
        trial.failed_attempts.push(reason.zip(whole(dim)).ok_or(FAILED_ATTEMPTS)?);
    }
    trial.tries.clear();
    for (index, levels) in text(TRIES).split('|').enumerate() {
        trial.tries.extend((index > 0).then_some(0));
        for level in levels.split('+') {
            let tries = whole(level).and_then(|tries| u32::try_from(tries).ok()).ok_or(TRIES)?;
            trial.tries.extend((tries > 0).then_some(tries));
        }
    }
    for case in 0..6 {
        (trial.reached[case], trial.accepted[case]) =
            (count(REACHED + case)?, count(ACCEPTED + case)?);
    }
    let basis: Basis = cell.experiment.basis;
    if basis.name().eq_ignore_ascii_case(text(BASIS)) { Ok(()) } else { Err(BASIS) }
}

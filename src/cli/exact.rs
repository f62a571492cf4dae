//! `toral exact`.

use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;

use super::Status;
use super::input::seconds;
use super::output::{file_of, print, save};
use super::spinner::Spinner;
use crate::api::output::check_path;
use crate::base::error::Result;
use crate::harness::config::Basis;
use crate::math::field::Field;
use crate::solve::exact::{Bounds, Probability, Question};
use crate::solve::search::Algorithm;

/// A longer fraction is only written to a file.
const LONGEST_PRINTED: usize = 200;
const SHOWN_DIGITS: usize = 10;

/// Compute the probability that one attempt fails, as a fraction or between rigorous bounds
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral exact A2ad --field 3 --max-tries unlimited
  toral exact G2 --field 2 --seed 5 --max-tries 2 -o g2.json")]
pub struct Args {
    /// Such as A2ad or G2
    datum: String,
    /// Such as 4, 2^2 or 'GF(4)'
    #[arg(long, value_name = "Q")]
    field: Field,
    /// paper or paper-plain
    #[arg(long, default_value_t = Algorithm::PAPER)]
    algorithm: Algorithm,
    /// Random elements in one step before the attempt fails, or unlimited
    #[arg(long, value_name = "T", default_value = "50", value_parser = try_limit)]
    max_tries: TryLimit,
    /// The basis, as for `toral algebra`. It matters only in characteristic 2
    #[arg(long, value_enum, ignore_case = true, default_value_t = Basis::Random)]
    basis: Basis,
    /// Picks the random basis
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Seconds of processor time, after which it gives bounds
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = seconds)]
    time_limit: Duration,
    /// Write JSON to this file, or to standard output if it is -
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy)]
struct TryLimit(Option<u32>);

fn try_limit(text: &str) -> std::result::Result<TryLimit, &'static str> {
    match text.trim().parse() {
        Ok(tries @ 1..) => Ok(TryLimit(Some(tries))),
        _ if text.trim().eq_ignore_ascii_case("unlimited") => Ok(TryLimit(None)),
        _ => Err("expected a whole number from 1 to 4294967295, or unlimited"),
    }
}

#[derive(Serialize)]
struct Written {
    root_datum: String,
    p: u64,
    k: usize,
    algorithm: String,
    max_tries: Option<u32>,
    basis: &'static str,
    seed: Option<u64>,
    low: f64,
    high: f64,
    fraction: Option<String>,
}

pub fn run(args: Args) -> Result<Status> {
    let file = args.output.as_deref().and_then(file_of);
    file.map_or(Ok(()), check_path)?;
    let question = Question {
        datum: args.datum.parse()?,
        field: args.field,
        algorithm: args.algorithm,
        max_tries: args.max_tries.0,
        basis_seed: (args.basis == Basis::Random).then_some(args.seed),
        time_limit: args.time_limit,
    };
    let spinner = Spinner::new("enumerating the choices");
    let probability = question.answer();
    drop(spinner);
    let probability = probability?;
    let written = written(&question, &probability);
    if args.output.is_some() {
        save(file, |out| writeln!(out, "{}", serde_json::to_string_pretty(&written)?))?;
    }
    if args.output.is_none() || file.is_some() {
        print(describe(&question, &written, probability.is_complete))?;
    }
    Ok(Status::Done)
}

fn written(question: &Question, probability: &Probability) -> Written {
    let seed = question.basis_seed.filter(|_| question.depends_on_basis());
    let Bounds { low, high } = probability.bounds;
    let fraction = probability.fraction.as_ref();
    Written {
        root_datum: question.datum.to_string(),
        p: question.field.characteristic(),
        k: question.field.degree(),
        algorithm: question.algorithm.to_string(),
        max_tries: question.max_tries,
        basis: match seed {
            Some(_) => "random",
            None if question.depends_on_basis() => "chevalley",
            None => "any",
        },
        seed,
        low,
        high,
        fraction: fraction.map(|exact| format!("{}/{}", exact.numer(), exact.denom())),
    }
}

fn describe(question: &Question, written: &Written, is_complete: bool) -> String {
    let basis = match (written.seed, written.basis) {
        (Some(seed), _) => format!("random, of seed {seed}; the value holds for this basis only"),
        (_, "any") => "any".into(),
        _ => "Chevalley; the value holds for this basis only".into(),
    };
    let (low, high) = (written.low, written.high);
    let value = match &written.fraction {
        Some(fraction) if let Some(whole) = fraction.strip_suffix("/1") => whole.into(),
        Some(fraction) if fraction.len() <= LONGEST_PRINTED => {
            format!("{fraction}, which is about {}", rounded(high))
        }
        Some(fraction) => format!(
            "about {}; -o writes its fraction of {} characters",
            rounded(high),
            fraction.len()
        ),
        None if is_complete => format!(
            "between {low:e} and {high:e}; every choice was followed, but the fraction is too long"
        ),
        None => format!("between {low:e} and {high:e}; a longer --time-limit may narrow that"),
    };
    format!(
        "algebra: {} over {}\nbasis: {basis}\nalgorithm: {}\ntry limit: {}\nprobability that one attempt fails: {value}",
        question.datum,
        question.field,
        question.algorithm,
        question.max_tries.map_or("none".into(), |tries| tries.to_string())
    )
}

fn rounded(value: f64) -> String {
    match value {
        ..1e-3 => format!("{value:.*e}", SHOWN_DIGITS - 1),
        _ => format!("{value:.SHOWN_DIGITS$}"),
    }
}

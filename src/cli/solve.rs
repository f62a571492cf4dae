//! `toral solve`.

use std::path::PathBuf;

use super::answer::Answer;
use super::output::{Destination, note, print};
use super::spinner::Spinner;
use super::{Status, input};
use crate::api::Algebra;
use crate::base::error::Result;
use crate::base::text;
use crate::formats::write_torus;
use crate::solve::search::{Algorithm, Failure, Limits, search};

/// Find and verify a split maximal toral subalgebra of a JSON, GAP, Magma or Sage table
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral solve algebra.json
  toral solve table.g --field 3^2 -o torus.g
  toral algebra G2 --field 8 | toral solve - --algorithm paper")]
pub struct Args {
    /// The algebra, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::Reading,
    /// walk, paper, paper-plain, or the reconstructions cohen-murray-style and ryba-style
    #[arg(long, default_value_t)]
    algorithm: Algorithm,
    /// Random elements in one step before an attempt fails
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_tries, value_parser = clap::value_parser!(u32).range(1..))]
    max_tries: u32,
    /// Attempts before the search gives up
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_attempts, value_parser = clap::value_parser!(u32).range(1..))]
    max_attempts: u32,
    /// Also give the weight spaces: each weight with a basis
    #[arg(long)]
    weights: bool,
    #[command(flatten)]
    pub effort: input::Effort,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check()?;
    let text = text::read(&args.file, text::LARGEST_TABLE)?;
    args.destination.check_apart(&args.file, &text)?;
    let spinner = Spinner::new("reading the table");
    let algebra = input::algebra(text, &args.file, args.reading, |line| spinner.note(line))?;
    algebra.within_memory(|| solve(&args, &algebra, spinner))?
}

fn solve(args: &Args, algebra: &Algebra, mut spinner: Spinner) -> Result<Status> {
    let limits = Limits {
        max_tries: args.max_tries,
        max_attempts: args.max_attempts,
        time: args.effort.time_limit,
        ..Limits::default()
    };
    let found = search(&algebra.table, &args.algorithm, limits, args.effort.seed, &mut spinner);
    let is_timeout = found.failure == Some(Failure::Timeout);
    spinner.say("describing the answer");
    let mut answer = Answer::new(algebra, found, args.effort.time_limit);
    if args.weights {
        answer.add_weight_spaces();
    }
    let description = args.destination.is_readable().then(|| answer.describe());
    drop(spinner);
    match description {
        Some(description) => print(description)?,
        None => args.destination.write(|out, format| {
            write_torus(out, &answer.torus, answer.weights.as_deref(), &algebra.coordinates, format)
        })?,
    }
    let dim = answer.torus.rows();
    if !answer.is_verified() {
        let advice = if is_timeout {
            "The search reached its --time-limit."
        } else {
            answer.advice().unwrap_or("There was no time left to check it further.")
        };
        note(format!(
            "toral: no split maximal toral subalgebra was found; this is no proof that none exists. \
             The answer given is the largest split toral subalgebra met, of dimension {dim}. {advice}"
        ));
        return Ok(Status::Negative);
    }
    if let Some(path) = args.destination.file() {
        print(format_args!(
            "Wrote {}: a verified split maximal toral subalgebra of dimension {dim}.",
            path.display(),
        ))?;
    }
    Ok(Status::Done)
}

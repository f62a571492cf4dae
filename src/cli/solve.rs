//! `toral solve`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Status;
use super::output::{Destination, note, print};
use crate::error::{Locate, Result};
use crate::formats::{describe_vector, parse_algebra, text};
use crate::lie::{Subquotient, describe_dimensions, reductive_rank, weight_spaces};
use crate::rng::Rng;
use crate::search::Limits;
use crate::{Algebra, Algorithm, Field, Torus};

/// Find and verify a split maximal toral subalgebra of a JSON, GAP or Magma table
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral solve algebra.json
  toral solve table.g --field 3^2 -o torus.g
  toral algebra G2 --field 8 | toral solve - --algorithm paper")]
pub struct Args {
    /// The algebra, or - for standard input
    file: PathBuf,
    /// Read the table over this field [default: the file's own, or the smallest that holds it]
    #[arg(long, value_name = "Q")]
    field: Option<Field>,
    /// walk, paper or paper-plain
    #[arg(long, default_value_t)]
    algorithm: Algorithm,
    /// The same seed gives the same answer
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Random elements at one level before an attempt fails
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_tries, value_parser = clap::value_parser!(u32).range(1..))]
    max_tries: u32,
    /// Attempts before the search gives up
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_attempts, value_parser = clap::value_parser!(u32).range(1..))]
    max_attempts: u32,
    /// Seconds of processor time before the search gives up
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    destination: Destination,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}

/// Reads an algebra, and says which field was taken if the file does not fix one.
pub fn load(path: &Path, field: Option<Field>) -> Result<Algebra> {
    let loaded =
        parse_algebra(&text::read(path, text::LARGEST_TABLE)?, field).at(text::name_of(path))?;
    if loaded.field_inferred {
        note(format!(
            "Using {}, the smallest field that holds the entries. --field chooses another.",
            loaded.table.field()
        ));
    }
    Ok(loaded.into())
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check(Some(&args.file))?;
    let algebra = load(&args.file, args.field)?;
    let limits = Limits {
        max_tries: args.max_tries,
        max_attempts: args.max_attempts,
        time: args.time_limit,
        ..Limits::default()
    };
    let found = algebra.search_within(args.algorithm, limits, args.seed);
    let torus = found.as_ref().unwrap_or_else(|missed| missed.largest());
    if args.destination.output.is_none() && args.destination.format.is_none() {
        print(describe(&algebra, torus, found.is_ok()))?;
    } else {
        args.destination.write(|out, format| torus.write(out, format))?;
    }
    if let (Some(path), Ok(_)) = (args.destination.file(), &found) {
        print(format_args!(
            "Wrote {}: a verified split maximal toral subalgebra of dimension {}.",
            path.display(),
            torus.dim()
        ))?;
    }
    let Err(missed) = &found else { return Ok(Status::Done) };
    note(format!(
        "toral: {missed}. The answer given is the largest split toral subalgebra met, of dimension {}. \
         The algebra may be split only over a larger --field, or not be that of a reductive group.",
        torus.dim()
    ));
    Ok(Status::Negative)
}

fn describe(algebra: &Algebra, torus: &Torus, verified: bool) -> String {
    let (table, coordinates) = (&algebra.table, &algebra.coordinates);
    let (zero, nonzero): (Vec<_>, Vec<_>) =
        weight_spaces(table, &torus.basis).into_iter().partition(|space| space.has_zero_weight());
    let rank = if verified {
        torus.dim()
    } else {
        reductive_rank(&Subquotient::whole(table), &mut Rng::new(0, "rank"))
    };
    let modulus = format!(
        ", with x a root of the polynomial {:?} (constant term first)",
        coordinates.modulus()
    );
    let mut lines = vec![
        format!(
            "field: {}{}",
            algebra.field(),
            if coordinates.degree() > 1 { &modulus } else { "" }
        ),
        format!("dimension: {}", algebra.dim()),
        format!("rank: {rank}"),
        format!("basis of a split toral subalgebra of dimension {}:", torus.dim()),
    ];
    lines.extend((0..torus.dim()).map(|row| {
        format!("  h{} = {}", row + 1, describe_vector(coordinates, &torus.basis, row))
    }));
    let others = describe_dimensions(nonzero.iter().map(|weight| weight.space.dim()));
    lines.push(format!(
        "zero weight space: dimension {}",
        zero.first().map_or(0, |weight| weight.space.dim())
    ));
    lines.push(format!(
        "other weight spaces (dimension^count): {}",
        if others.is_empty() { "none" } else { &others }
    ));
    lines.push(format!(
        "verified: {}",
        if verified { "yes, split maximal toral" } else { "no, split toral but not maximal" }
    ));
    lines.join("\n")
}

//! `toral isomorphism`.

use std::path::PathBuf;

use super::answer::field_line;
use super::output::{Destination, print};
use super::spinner::Spinner;
use super::{Status, input};
use crate::api::{Algebra, Isomorphism, Unmatched};
use crate::base::deadline::within;
use crate::base::error::Result;
use crate::formats::Notation;

/// Find a verified isomorphism between the algebras of two tables
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral isomorphism mine.g theirs.json
  toral isomorphism a.json b.json --field 9 -o map.json")]
pub struct Args {
    /// The algebra whose basis is mapped, or - for standard input
    a: PathBuf,
    /// The algebra in which the images lie
    b: PathBuf,
    #[command(flatten)]
    reading: input::Reading,
    #[command(flatten)]
    pub effort: input::Effort,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check()?;
    let texts = input::texts([&args.a, &args.b])?;
    args.destination.check_apart(&args.a, &texts[0])?;
    args.destination.check_apart(&args.b, &texts[1])?;
    let mut spinner = Spinner::new("reading the tables");
    let [a, b] = input::pair(texts, [&args.a, &args.b], args.reading, |line| spinner.note(line))?;
    let input::Effort { time_limit, seed, .. } = args.effort;
    let answer =
        a.within_memory(|| within(time_limit, || a.isomorphism_observed(&b, seed, &mut spinner)))?;
    let answer = answer.unwrap_or_else(|| Err(Unmatched::out_of_time("an isomorphism")));
    drop(spinner);
    let map = match answer {
        Ok(map) => map,
        Err(unmatched) => return args.destination.report(&b, &unmatched),
    };
    if args.destination.is_readable() {
        return print(describe(&a, &b, &map)).map(|()| Status::Done);
    }
    args.destination.write(|out, format| map.write(out, format))?;
    if let Some(path) = args.destination.file() {
        print(format_args!(
            "Wrote {}: a verified isomorphism over {}.",
            path.display(),
            b.field()
        ))?;
    }
    Ok(Status::Done)
}

fn describe(a: &Algebra, b: &Algebra, map: &Isomorphism) -> String {
    let [from, to] = [a, b].map(|algebra| Notation::new(&algebra.coordinates));
    let mut lines = vec![
        field_line(b, &to),
        format!("dimension: {}", b.dim()),
        "the basis vectors of A, and their images in B:".into(),
    ];
    let image =
        |row: usize| format!("  {} -> {}", from.basis_vector(row), to.vector(&map.images, row));
    lines.extend((0..a.dim()).map(image));
    lines.push("verified: yes, an isomorphism".into());
    lines.join("\n")
}

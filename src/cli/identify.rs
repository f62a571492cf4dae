//! `toral identify`.

use std::path::PathBuf;

use super::answer::field_line;
use super::output::{Destination, note, print};
use super::spinner::Spinner;
use super::{Status, input};
use crate::base::error::Result;
use crate::base::text;
use crate::formats::Notation;

/// Say what any algebra is: its name, summands, radical and chief factors
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral identify algebra.json
  toral identify generators.g --matrices -o structure.g
  toral algebra 2A3sc --field 3 | toral identify -")]
pub struct Args {
    /// The algebra, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::Reading,
    #[command(flatten)]
    pub effort: input::Effort,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check()?;
    let text = text::read(&args.file, text::LARGEST_TABLE)?;
    args.destination.check_apart(&args.file, &text)?;
    let mut spinner = Spinner::new("reading the table");
    let algebra = input::algebra(text, &args.file, args.reading, |line| spinner.note(line))?;
    let input::Effort { time_limit, seed, .. } = args.effort;
    let answer =
        algebra.within_memory(|| algebra.identify_within(time_limit, seed, &mut spinner))?;
    drop(spinner);
    let Some(structure) = answer else {
        note("toral: the --time-limit was reached before the structure was known".into());
        return Ok(Status::Negative);
    };
    if structure.identity.has_run_out {
        note("toral: the --time-limit ended the search for names, so some may be missing".into());
    }
    let field = field_line(&algebra, &Notation::new(&algebra.coordinates));
    let words = format!("{field}\ndimension: {}\n{structure}", algebra.dim());
    if args.destination.is_readable() {
        return print(format_args!("{words}\nverified: yes; -o writes the bases"))
            .map(|()| Status::Done);
    }
    args.destination.write(|out, format| structure.write(out, format))?;
    if let Some(path) = args.destination.file() {
        print(format_args!("{words}\nWrote {}, with the verified bases.", path.display()))?;
    }
    Ok(Status::Done)
}

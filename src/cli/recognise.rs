//! `toral recognise`.

use std::path::PathBuf;

use super::answer::field_line;
use super::output::{Destination, print};
use super::spinner::Spinner;
use super::{Status, input};
use crate::api::{Algebra, ChevalleyBasis, Unmatched};
use crate::base::deadline::within;
use crate::base::error::Result;
use crate::base::text;
use crate::formats::Notation;
use crate::math::roots::RootDatum;
use crate::solve::recognise::MOST_ALIASES;

/// Name the algebra of a JSON, GAP, Magma or Sage table, and find a verified Chevalley basis
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral recognise algebra.json
  toral recognise table.g --field 2^2 -o basis.g
  toral algebra A3simple --field 2 | toral recognise - --as G2")]
pub struct Args {
    /// The algebra, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::Reading,
    /// Give the basis for this name, where the algebra has several
    #[arg(long = "as", value_name = "DATUM")]
    wanted: Option<String>,
    #[command(flatten)]
    pub effort: input::Effort,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check()?;
    let wanted: Option<RootDatum> = args.wanted.as_deref().map(str::parse).transpose()?;
    let text = text::read(&args.file, text::LARGEST_TABLE)?;
    args.destination.check_apart(&args.file, &text)?;
    let mut spinner = Spinner::new("reading the table");
    let algebra = input::algebra(text, &args.file, args.reading, |line| spinner.note(line))?;
    wanted.iter().try_for_each(|name| algebra.require_split(name))?;
    let input::Effort { time_limit, seed, .. } = args.effort;
    let search = || algebra.recognise_observed(wanted.as_ref(), seed, &mut spinner);
    let answer = algebra.within_memory(|| within(time_limit, search))?;
    let answer = answer.unwrap_or_else(|| Err(Unmatched::out_of_time("a Chevalley basis")));
    drop(spinner);
    let basis = match answer {
        Ok(basis) => basis,
        Err(unmatched) => return args.destination.report(&algebra, &unmatched),
    };
    if args.destination.is_readable() {
        return print(describe(&algebra, &basis)).map(|()| Status::Done);
    }
    args.destination.write(|out, format| basis.write(out, format))?;
    if let Some(path) = args.destination.file() {
        let (name, field) = (basis.root_datum(), algebra.field());
        print(format_args!(
            "Wrote {}: a verified Chevalley basis of {name} over {field}.\n{}",
            path.display(),
            aliases_line(&basis)
        ))?;
    }
    Ok(Status::Done)
}

fn aliases_line(basis: &ChevalleyBasis) -> String {
    match basis.isomorphic_to().join(", ") {
        none if none.is_empty() => "isomorphic to: no other name".into(),
        names if basis.aliases().is_cut_short => {
            format!("isomorphic to: {names}, and more than these {MOST_ALIASES}")
        }
        names => format!("isomorphic to: {names}"),
    }
}

fn describe(algebra: &Algebra, basis: &ChevalleyBasis) -> String {
    let notation = Notation::new(&algebra.coordinates);
    let mut lines = vec![
        field_line(algebra, &notation),
        format!("dimension: {}", algebra.dim()),
        format!("root datum: {}", basis.root_datum()),
        format!("type: {}", basis.cartan_type()),
        aliases_line(basis),
    ];
    let cartan = basis.cartan_matrix();
    lines.push(format!("Cartan matrix:{}", if cartan.is_empty() { " empty" } else { "" }));
    lines.extend(cartan.iter().map(|row| row.iter().map(|entry| format!("{entry:>4}")).collect()));
    lines.push("Chevalley basis, with each root on the simple roots:".into());
    let mut in_torus = 0;
    for (row, root) in basis.roots().iter().enumerate() {
        let label = if root.iter().all(|&c| c == 0) {
            in_torus += 1;
            format!("{}{in_torus}", notation.torus)
        } else {
            format!("X({})", root.iter().map(i64::to_string).collect::<Vec<String>>().join(","))
        };
        lines.push(format!("  {label} = {}", notation.vector(&basis.named.basis, row)));
    }
    lines.push(format!("verified: yes, a Chevalley basis of {}", basis.root_datum()));
    lines.join("\n")
}

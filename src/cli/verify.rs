//! `toral verify`.

use std::path::PathBuf;

use super::answer::witness_line;
use super::output::{note, print};
use super::{Status, input};
use crate::error::{Locate, Result};
use crate::formats::{Notation, parse_torus, stated_field, text};
use crate::verify::verify;
use crate::{Field, Rejection};

/// Check that a subspace is a split maximal toral subalgebra, and say which property fails
#[derive(clap::Args)]
#[command(after_help = "Example:\n  toral verify algebra.json torus.json")]
pub struct Args {
    /// A JSON, GAP, Magma or Sage table, or - for standard input
    algebra: PathBuf,
    /// A basis, as `solve -o` writes it
    torus: PathBuf,
    /// Read both over this field [default: the one that the torus file names, or else the algebra's]
    #[arg(long, value_name = "Q")]
    field: Option<Field>,
}

pub fn run(args: Args) -> Result<Status> {
    let (name, basis) = (text::name_of(&args.torus), text::read(&args.torus, text::LARGEST_TABLE)?);
    let field = args.field.or(stated_field(&basis).at(&name)?);
    let table = text::read(&args.algebra, text::LARGEST_TABLE)?;
    let algebra = input::algebra(table, &args.algebra, field, note)?;
    let (torus, warnings) = parse_torus(&basis, &algebra.coordinates, algebra.dim()).at(&name)?;
    input::warn(&args.torus, &warnings, note);
    let Err(refusal) = verify(&algebra.table, &torus) else {
        let (dim, field) = (torus.rows(), algebra.field());
        print(format_args!(
            "verified: a split maximal toral subalgebra of dimension {dim} over {field}"
        ))?;
        return Ok(Status::Done);
    };
    let verdict = if matches!(refusal.why, Rejection::Undecided(_)) { "" } else { "rejected: " };
    let witness = witness_line(&Notation::new(&algebra.coordinates), &refusal);
    print(format_args!("{verdict}{}{witness}", refusal.why)).map(|()| Status::Negative)
}

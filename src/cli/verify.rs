//! `toral verify`.

use std::path::PathBuf;

use super::output::print;
use super::{Status, solve};
use crate::Field;
use crate::error::{Locate, Result};
use crate::formats::{stated_field, text};

/// Check that a subspace is a split maximal toral subalgebra, and say which property fails
#[derive(clap::Args)]
#[command(after_help = "Example:\n  toral verify algebra.json torus.json")]
pub struct Args {
    /// A JSON, GAP or Magma table, or - for standard input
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
    let algebra = solve::load(&args.algebra, field)?;
    let torus = algebra.parse_torus(&basis).at(&name)?;
    match algebra.verify(&torus) {
        Ok(()) => {
            let (dim, field) = (torus.dim(), algebra.field());
            print(format_args!(
                "verified: a split maximal toral subalgebra of dimension {dim} over {field}"
            ))
            .map(|()| Status::Done)
        }
        Err(why) => print(format_args!("rejected: {why}")).map(|()| Status::Negative),
    }
}

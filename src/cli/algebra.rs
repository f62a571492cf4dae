//! `toral algebra`.

use super::Status;
use super::output::{Destination, print};
use crate::api::Algebra;
use crate::base::error::Result;
use crate::harness::config::Basis;
use crate::math::field::Field;

/// Write the Chevalley Lie algebra of a root datum
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral algebra E7sc --field 3^6 --seed 5 -o e7.json
  toral algebra 'A2ad+G2' --field 4 --basis chevalley -o sum.g")]
pub struct Args {
    /// Such as A5ad, 'A5(2)', 'D6(n-1)', E8, GL3, A3simple, 2A3sc, 'Res2(G2)' or A3sc+T1
    datum: String,
    /// Such as 64, 2^6 or 'GF(2^6)'
    #[arg(long, value_name = "Q")]
    field: Field,
    /// Picks the random basis
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The basis that the table is written on
    #[arg(long, value_enum, ignore_case = true, default_value_t = Basis::Random)]
    basis: Basis,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: Args) -> Result<Status> {
    args.destination.check()?;
    let mut algebra = Algebra::chevalley(&args.datum, args.field)?;
    if args.basis == Basis::Random {
        algebra.require_room_for_dense()?;
        algebra = algebra.on_random_basis(args.seed);
    }
    args.destination.write(|out, format| algebra.write(out, format))?;
    if let Some(path) = args.destination.file() {
        print(format_args!("Wrote {}: a {algebra:?}.", path.display()))?;
    }
    Ok(Status::Done)
}

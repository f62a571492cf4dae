//! `toral merge`.

use std::path::PathBuf;

use super::output::note;
use super::{Status, report};
use crate::base::error::Result;
use crate::harness::store::merge;

/// Join the shards of a config, or runs on different cells of an experiment, and report on them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  toral merge shards/*/results/failure --out .")]
pub struct Args {
    /// The results/NAME folders. They are not changed
    #[arg(required = true)]
    results: Vec<PathBuf>,
    /// Write DIR/results/NAME and DIR/plots/NAME
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: Args) -> Result<Status> {
    let (folders, results, _lock) = merge(&args.results, &args.out, &note)?;
    report::write_and_print(&results, &folders, &folders.results)
}

//! `toral table`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::Status;
use super::output::file_of;
use super::report::read_with_warnings;
use crate::api::output::{check_path, write_to};
use crate::base::error::Result;
use crate::harness::config::{TableFormat, TableQuestion};
use crate::harness::report::{Answer, Group};

pub const KEYS: &str = "\
Keys of cells:
  experiment, task, root_datum, family, isogeny, rank, dim, field, p, k, q, algorithm,
  algorithm_version, recognition_version, max_tries, disabled_cases, basis, max_attempts
Keys of failed first attempts:
  reason, dim_h (the dimension of H), shortfall (the rank minus that)";

/// Print failure rates and times from a results folder, a row for each group of cells
#[derive(clap::Args)]
#[command(after_help = format!("{KEYS}

Examples:
  toral table results/failure --by field --where experiment=single
  toral table results/failure --by root_datum --across field --where root_datum=Cad -o c.tex
  toral table results/failure --by reason,dim_h --where root_datum=C4ad --format md"))]
pub struct Args {
    /// A results/NAME folder
    results: PathBuf,
    #[command(flatten)]
    question: TableQuestion,
    /// [default: what the ending of -o says, or else csv]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<TableFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    args.question.check()?;
    let file = args.output.as_deref().and_then(file_of);
    if let Some(path) = file {
        check_path(path)?;
    }
    let by_ending = || TableFormat::from_str(file?.extension()?.to_str()?, true).ok();
    let format = args.format.or_else(by_ending).unwrap_or(TableFormat::Csv);
    let results = read_with_warnings(&args.results)?;
    let group = Group::select(&results, &args.question.filters)?;
    let text = Answer::new(group, args.question).write(format);
    write_to(file, |out| out.write_all(text.as_bytes())).map(|()| Status::Done)
}

//! `toral table`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::Status;
use super::output::{file_of, warn};
use crate::api::output::{check_path, write_to};
use crate::base::error::Result;
use crate::harness::config::{TableFormat, TableQuestion};
use crate::harness::report::{Answer, Group, Tabular, read_studies};

pub const KEYS_OF_CELLS: &str = "\
Keys of cells:
  study, experiment, task, root_datum, label, family, isogeny, rank, dim, field, p, k, q, algorithm,
  algorithm_version, recognition_version, max_tries, disabled_cases, basis, max_attempts";
pub const KEYS_OF_ATTEMPTS: &str = "\
Keys of failed first attempts:
  reason, dim_h (the dimension of H), shortfall (the rank minus that)";

/// Print failure rates and times from results folders, a row for each group of cells
#[derive(clap::Args)]
#[command(after_help = format!("{KEYS_OF_CELLS}
{KEYS_OF_ATTEMPTS}

Examples:
  toral table results/failure --by field --where experiment=single
  toral table results/failure --by root_datum --across field --where root_datum=Cad -o c.tex
  toral table results/failure --by reason,dim_h --where root_datum=C4ad --format md"))]
pub struct Args {
    /// One or more results/NAME folders
    #[arg(required = true)]
    results: Vec<PathBuf>,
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
    let studies = read_studies(&args.results, &warn)?;
    let group = Group::select(&studies, &args.question.keys(), &args.question.filters)?;
    write_table(&Answer::new(group, args.question), args.format, file)
}

pub fn write_table(
    answer: &dyn Tabular,
    format: Option<TableFormat>,
    file: Option<&Path>,
) -> Result<Status> {
    let by_ending = || TableFormat::from_str(file?.extension()?.to_str()?, true).ok();
    let text = answer.write(format.or_else(by_ending).unwrap_or(TableFormat::Csv));
    write_to(file, |out| out.write_all(text.as_bytes())).map(|()| Status::Done)
}

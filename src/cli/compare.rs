//! `toral compare`.

use std::path::PathBuf;

use super::Status;
use super::output::{file_of, warn};
use super::plot::write_figure;
use super::table::{KEYS_OF_CELLS, write_table};
use crate::api::output::check_path;
use crate::base::error::{Result, bail};
use crate::harness::config::{ComparisonQuestion, TableFormat};
use crate::harness::report::{Comparison, FigureFormat, Group, read_studies};

/// Compare methods with a baseline: the ratio of times for each success, and the difference of failure rates
#[derive(clap::Args)]
#[command(after_help = format!("{KEYS_OF_CELLS}

Examples:
  toral compare results/compare --baseline paper --by p --format md
  toral compare results/compare --baseline paper --by rank -o ratio.pdf
  toral compare results/failure --baseline max_tries=50 --where root_datum=E8
  toral compare results/old results/new --baseline study=old --scatter -o both.pdf"))]
pub struct Args {
    /// One or more results/NAME folders
    #[arg(required = true)]
    results: Vec<PathBuf>,
    #[command(flatten)]
    question: ComparisonQuestion,
    /// [default: what the ending of -o says, or else csv]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<TableFormat>,
    /// Draw each cell against the baseline's, and not the ratios
    #[arg(long, requires = "output", conflicts_with = "format")]
    scatter: bool,
    /// Write to this file. One that ends in .pdf, .svg or .png gets a figure
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    args.question.check()?;
    let file = args.output.as_deref().and_then(file_of);
    file.map(check_path).transpose()?;
    let is_figure = |format: &FigureFormat| args.scatter || *format != FigureFormat::Csv;
    let figure = file.and_then(FigureFormat::of_path).filter(is_figure).zip(file);
    match figure {
        None if args.scatter => {
            bail!("--scatter needs -o with a file that ends in .pdf, .svg, .png or .csv")
        }
        Some((_, path)) if args.format.is_some() => {
            bail!("--format is for tables, and {} is a figure", path.display())
        }
        _ => {}
    }
    let studies = read_studies(&args.results, &warn)?;
    let group = Group::select(&studies, &args.question.keys(), &args.question.filters)?;
    let comparison = Comparison::new(&group, args.question)?;
    comparison.caveats().into_iter().for_each(warn);
    match figure {
        None => write_table(&comparison, args.format, file),
        Some((format, path)) if args.scatter => {
            write_figure(comparison.scatter_figure()?, format, path)
        }
        Some((format, path)) => write_figure(comparison.ratio_figure()?, format, path),
    }
}

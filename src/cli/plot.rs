//! `toral plot`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::Status;
use super::output::{note, print, warn};
use super::table::{KEYS_OF_ATTEMPTS, KEYS_OF_CELLS};
use crate::api::output::{check_path, write_to};
use crate::base::error::{Result, bail};
use crate::harness::config::FigureQuestion;
use crate::harness::report::{Figure, FigureFormat, Group, is_csv_of_points, plot, read_studies};

/// Draw one figure from results folders, and write its points beside it as CSV
#[derive(clap::Args)]
#[command(after_help = format!("{KEYS_OF_CELLS}
{KEYS_OF_ATTEMPTS}

Examples:
  toral plot results/failure --x q --y failure --series root_datum --where root_datum=Cad -o c.pdf
  toral plot results/char3 --x rank --y time --series family --where k=6 --fit -o growth.svg
  toral plot results/failure --x max_tries --y time-per-success --where root_datum=E8 -o best.pdf
  toral plot results/compare --y survival --series algorithm --where root_datum=D8ad -o tail.pdf"))]
pub struct Args {
    /// One or more results/NAME folders
    #[arg(required = true)]
    results: Vec<PathBuf>,
    #[command(flatten)]
    question: FigureQuestion,
    /// A file that ends in .pdf, .svg or .png, or in .csv for the points alone
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Status> {
    args.question.check()?;
    let path = &args.output;
    let Some(format) = FigureFormat::of_path(path) else {
        bail!("-o {} must end in .pdf, .svg, .png or .csv", path.display());
    };
    check_path(path)?;
    let studies = read_studies(&args.results, &warn)?;
    let group = Group::select(&studies, &args.question.keys(), &args.question.filters)?;
    write_figure(plot(&group, &args.question)?, format, path)
}

/// Writes the points beside it, and prints what it found.
pub fn write_figure(figure: Figure, format: FigureFormat, path: &Path) -> Result<Status> {
    let bytes = figure.encode(format)?;
    write_to(Some(path), |out| out.write_all(&bytes))?;
    let mut lines = vec![format!("Wrote {}.", path.display())];
    let points = path.with_extension("csv");
    match format {
        FigureFormat::Csv => {}
        _ if is_someone_elses(&points) => note(format!(
            "warning: {} holds something else, so the points are not written there; use -o NAME.csv",
            points.display()
        )),
        _ => {
            write_to(Some(&points), |out| out.write_all(figure.points.as_bytes()))?;
            lines.push(format!("Its points are in {}.", points.display()));
        }
    }
    lines.extend(figure.findings);
    figure.warnings.into_iter().for_each(warn);
    print(lines.join("\n")).map(|()| Status::Done)
}

/// The user did not name this file, so only the points of an earlier figure may be replaced.
fn is_someone_elses(path: &Path) -> bool {
    let mut start = Vec::new();
    if path.is_file() {
        File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)).ok();
    }
    path.exists() && !is_csv_of_points(&start)
}

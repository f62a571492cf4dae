//! `toral plot`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::Status;
use super::output::{note, print};
use super::report::read_with_warnings;
use super::table::KEYS;
use crate::api::output::{check_path, write_to};
use crate::base::error::{Result, bail};
use crate::harness::config::FigureQuestion;
use crate::harness::report::{FigureFormat, Group, is_csv_of_entries, plot};

/// Draw one figure from a results folder, and write its points beside it as CSV
#[derive(clap::Args)]
#[command(after_help = format!("{KEYS}

Examples:
  toral plot results/failure --x q --y failure --series root_datum --where root_datum=Cad -o c.pdf
  toral plot results/char3 --x rank --y time --series family --where k=6 --fit -o growth.svg"))]
pub struct Args {
    /// A results/NAME folder
    results: PathBuf,
    #[command(flatten)]
    question: FigureQuestion,
    /// A file that ends in .pdf, .svg or .png, or in .csv for the points alone
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Status> {
    args.question.check()?;
    let path = &args.output;
    let has_ending = |format: &FigureFormat| {
        path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(format.ending()))
    };
    let Some(format) = FigureFormat::ALL.into_iter().find(has_ending) else {
        bail!("-o {} must end in .pdf, .svg, .png or .csv", path.display());
    };
    check_path(path)?;
    let results = read_with_warnings(&args.results)?;
    let figure = plot(&Group::select(&results, &args.question.filters)?, &args.question)?;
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
    lines.extend(figure.fits);
    print(lines.join("\n")).map(|()| Status::Done)
}

/// The user did not name this file, so only the points of an earlier figure may be replaced.
fn is_someone_elses(path: &Path) -> bool {
    let mut start = Vec::new();
    if path.is_file() {
        File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)).ok();
    }
    path.exists() && !is_csv_of_entries(&start)
}

//! Questions to results folders, for the bindings. They are put in the words of the command line.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Locate, Result};
use crate::harness::config::{ComparisonQuestion, FigureQuestion, TableQuestion};
use crate::harness::report::{
    self, Answer, Comparison, Figure, FigureFormat, Group, Tabular, read_studies,
};
use crate::harness::store::Results;

type Notify<'a> = &'a dyn Fn(String);

/// A table as CSV, HTML, Markdown and LaTeX.
pub type Typeset = [String; 4];

/// A figure as PDF, SVG, PNG and CSV, and what it found.
pub type Drawn = (Vec<Vec<u8>>, Vec<String>);

fn parse<Question: clap::Args>(words: &[String]) -> Result<Question> {
    let command = Question::augment_args(clap::Command::new("toral").no_binary_name(true));
    let parsed =
        command.try_get_matches_from(words).and_then(|found| Question::from_arg_matches(&found));
    // What follows the first paragraph is advice for the command line.
    parsed.map_err(|fault| {
        let text = fault.to_string();
        Error::new(text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    })
}

fn typeset(answer: &dyn Tabular) -> Typeset {
    let table = [answer.table()];
    [answer.csv(), report::html(&table[0]), report::markdown(&table), report::latex(&table)]
}

fn drawn(figure: Figure, notify: Notify) -> Result<Drawn> {
    let files =
        FigureFormat::ALL.iter().map(|&format| figure.encode(format)).collect::<Result<_>>()?;
    figure.warnings.into_iter().for_each(notify);
    Ok((files, figure.findings))
}

/// Writes the rows that count, each once, in toral's own form.
pub fn trials(folder: &Path, notify: Notify, out: &mut dyn Write) -> Result<()> {
    let results = Results::read_existing(folder)?;
    report::warnings(&results).into_iter().for_each(notify);
    results.write_trials(folder, out).in_file(folder)
}

/// Writes a row for each cell, from the stored rows as they are now.
pub fn summary(folder: &Path, notify: Notify, out: &mut dyn Write) -> Result<()> {
    let results = Results::read_or_summary(folder)?;
    report::warnings(&results).into_iter().for_each(notify);
    report::summary_csv(&results, out).in_file(folder)
}

/// As `toral table` does.
pub fn table(folders: &[PathBuf], words: &[String], notify: Notify) -> Result<Typeset> {
    let question: TableQuestion = parse(words)?;
    question.check()?;
    let studies = read_studies(folders, notify)?;
    let group = Group::select(&studies, &question.keys(), &question.filters)?;
    Ok(typeset(&Answer::new(group, question)))
}

/// As `toral plot` does.
pub fn plot(folders: &[PathBuf], words: &[String], notify: Notify) -> Result<Drawn> {
    let question: FigureQuestion = parse(words)?;
    question.check()?;
    let studies = read_studies(folders, notify)?;
    let group = Group::select(&studies, &question.keys(), &question.filters)?;
    drawn(report::plot(&group, &question)?, notify)
}

fn comparison<'a>(
    studies: &'a [Results],
    question: ComparisonQuestion,
    notify: Notify,
) -> Result<Comparison<'a>> {
    let group = Group::select(studies, &question.keys(), &question.filters)?;
    let comparison = Comparison::new(&group, question)?;
    comparison.caveats().into_iter().for_each(notify);
    Ok(comparison)
}

/// As `toral compare` does.
pub fn compare(folders: &[PathBuf], words: &[String], notify: Notify) -> Result<Typeset> {
    let question = parse(words)?;
    Ok(typeset(&comparison(&read_studies(folders, notify)?, question, notify)?))
}

/// The same as a figure of the ratios, or as a scatter.
pub fn compare_figure(
    folders: &[PathBuf],
    words: &[String],
    is_scatter: bool,
    notify: Notify,
) -> Result<Drawn> {
    let question = parse(words)?;
    let studies = read_studies(folders, notify)?;
    let comparison = comparison(&studies, question, notify)?;
    drawn(if is_scatter { comparison.scatter_figure() } else { comparison.ratio_figure() }?, notify)
}

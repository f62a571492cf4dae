//! Writes everything that a run reports.

use std::path::{Path, PathBuf};

use super::figures::{Figure, FigureFormat, FileNames, builtin_figures, encode_each, plot};
use super::inventory::{Inventory, Shelf};
use super::page::{self, Section, Shown};
use super::query::Group;
use super::summary::write_summary;
use super::tables::{Answer, Table, failure_tables, latex, markdown, runtime_tables};
use crate::base::deadline;
use crate::base::error::{Locate, Result};
use crate::base::system::allowance::claim;
use crate::harness::config::{Filter, Key, TableFormat};
use crate::harness::store::{Folders, Results};

/// About what a cell takes in the tables and the page, which are put together in memory.
const BYTES_PER_CELL: usize = 2500;
/// A figure is held as shapes, and its SVG is copied into a section and then into the page.
const COPIES_OF_FIGURE: usize = 6;

#[derive(Default)]
pub struct Written {
    /// All but the figures.
    pub paths: Vec<PathBuf>,
    /// Why some figures or tables were left out or renamed.
    pub omissions: Vec<String>,
}

struct Writer<'a> {
    results: &'a Results,
    folders: &'a Folders,
    inventory: Inventory<'a>,
    written: Written,
    /// The figures that are yet to be written, with their names.
    figures: Vec<(String, Figure)>,
}

/// Writes the summary, tables, figures and page. `stored` is the folder of the rows, which replay
/// commands name. A file that cannot be written, or a figure of the config that cannot be drawn, is
/// an error once all else is written.
pub fn write_all(results: &Results, folders: &Folders, stored: &Path) -> Result<Written> {
    claim(BYTES_PER_CELL * results.measured().count());
    let mut inventory = Inventory::open(folders);
    let summary = inventory.note(write_summary(results, folders));
    let written = Written { paths: summary.into_iter().collect(), ..Written::default() };
    let mut writer = Writer { results, folders, inventory, written, figures: Vec::new() };
    let mut sections: Vec<Section> = writer.own_questions().into_iter().collect();
    let mut runtimes: Vec<Table> = Vec::new();
    let mut failures: Vec<Table> = Vec::new();
    let experiments = Group::of(results).split(Key::Experiment);
    let shown = writer.builtin_figures(experiments.iter().map(|(_, group)| group));
    for ((name, experiment), figures) in experiments.iter().zip(shown) {
        let tables = failure_tables(experiment);
        sections.push(Section::of_experiment(&name.to_string(), &tables, figures));
        failures.extend(tables);
        runtimes.extend(runtime_tables(experiment));
    }
    writer.text("tables.md", &format!("# Runtime tables\n\n{}", markdown(&runtimes)));
    writer.text("tables.tex", &latex(&runtimes));
    writer.text("failures.md", &format!("# Failure tables\n\n{}", markdown(&failures)));
    writer.text("failures.tex", &latex(&failures));
    writer.text("report.html", &page::html(results, &sections, stored));
    writer.write_figures();
    writer.inventory.close().map(|()| writer.written)
}

impl<'a> Writer<'a> {
    fn text(&mut self, name: &str, text: &str) {
        let path = self.folders.results.join(name);
        if self.inventory.write(&path, text.as_bytes()) {
            self.written.paths.push(path);
        }
    }

    fn figure(&mut self, name: String, figure: Figure, in_paper: Option<u32>) -> Shown {
        let shown = Shown { name: name.clone(), svg: figure.drawing.to_svg(), in_paper };
        claim(COPIES_OF_FIGURE * shown.svg.len());
        self.figures.push((name, figure));
        shown
    }

    fn write_figures(&mut self) {
        let inventory = &mut self.inventory;
        encode_each(&self.figures, self.results.manifest.threads, &mut |name, files| {
            for (format, file) in FigureFormat::ALL.into_iter().zip(files) {
                let name = format!("{name}.{}", format.ending());
                if let Some(bytes) = inventory.note(file.at(&name)) {
                    inventory.shelve(Shelf::Plots, &name, &bytes);
                }
            }
        });
    }

    /// The figures of each experiment.
    fn builtin_figures<'g>(
        &mut self,
        experiments: impl Iterator<Item = &'g Group<'g>>,
    ) -> Vec<Vec<Shown>> {
        let drawn = |experiment: &'g Group| {
            deadline::check();
            (experiment.cells[0].cell.experiment.name.as_str(), builtin_figures(experiment))
        };
        let all: Vec<_> = experiments.map(drawn).collect();
        let names = FileNames::new(&self.results.manifest.config, &all);
        let mut shown = Vec::new();
        for (experiment, figures) in all {
            let mut own = Vec::new();
            for builtin in figures {
                let (name, warning) = names.of(experiment, &builtin.name);
                self.written.omissions.extend(warning);
                match builtin.figure {
                    Ok(figure) => own.push(self.figure(name, figure, builtin.in_paper)),
                    Err(why) => self.written.omissions.push(format!("{name} is not drawn: {why}")),
                }
            }
            shown.push(own);
        }
        shown
    }

    /// A shard or an unfinished run may have no rows yet for a question.
    fn selection(&mut self, name: &str, filters: &[Filter]) -> Option<Group<'a>> {
        let planned = Group::planned(self.results, filters).at(format_args!("`{name}`"));
        let selected = self.inventory.note(planned)?.filter(|m| m.tally.trials > 0);
        if selected.cells.is_empty() {
            self.written.omissions.push(format!("`{name}` has no trials yet."));
            return None;
        }
        Some(selected)
    }

    fn own_tables(&mut self) -> Vec<Table> {
        let mut tables = Vec::new();
        for named in &self.results.manifest.config.tables {
            let Some(group) = self.selection(&named.name, &named.question.filters) else {
                continue;
            };
            let answer = Answer::new(group, named.question.clone());
            for (ending, format) in
                [("csv", TableFormat::Csv), ("md", TableFormat::Md), ("tex", TableFormat::Tex)]
            {
                let name = format!("{}.{ending}", named.name);
                self.inventory.shelve(Shelf::Tables, &name, answer.write(format).as_bytes());
            }
            tables.push(answer.table());
        }
        if !tables.is_empty() {
            self.written.paths.push(Shelf::Tables.folder(self.folders).join(""));
        }
        tables
    }

    /// The config's `[[table]]` and `[[figure]]` sections.
    fn own_questions(&mut self) -> Option<Section> {
        let tables = self.own_tables();
        let mut figures = Vec::new();
        for named in &self.results.manifest.config.figures {
            deadline::check();
            let Some(group) = self.selection(&named.name, &named.question.filters) else {
                continue;
            };
            match plot(&group, &named.question).at(format_args!("figure `{}`", named.name)) {
                Err(why) if group.has_nothing_for(&named.question) => {
                    self.written.omissions.push(why.to_string());
                }
                drawn => {
                    let figure = self.inventory.note(drawn);
                    figures.extend(figure.map(|own| self.figure(named.name.clone(), own, None)));
                }
            }
        }
        (tables.len() + figures.len() > 0).then(|| Section::of_config(&tables, figures))
    }
}

//! Writes everything that a run reports.

use std::path::{Path, PathBuf};

use super::claims::{Evidence, evidence, heading};
use super::compare::{Comparison, builtin_comparison};
use super::figures::{
    Builtin, Figure, FigureFormat, FileNames, builtin_figures, check_figure, encode_each, plot,
};
use super::inventory::{Inventory, Shelf};
use super::page::{self, Section, Shown};
use super::query::Group;
use super::summary::write_summary;
use super::tables::{
    Answer, Table, Tabular, Units, failure_tables, latex, markdown, runtime_tables,
};
use crate::base::deadline;
use crate::base::error::{Locate, Result};
use crate::base::system::allowance::claim;
use crate::harness::config::{
    ClaimQuestion, ComparisonQuestion, Filter, Key, Named, TableFormat, Value,
};
use crate::harness::store::{Folders, Results};

/// About what a cell takes in the tables and the page, which are put together in memory.
const BYTES_PER_CELL: usize = 2500;
/// A figure is held as shapes, and its SVG is copied into a section and then into the page.
const COPIES_OF_FIGURE: usize = 6;

#[derive(Default)]
pub struct Written {
    /// All but the figures.
    pub paths: Vec<PathBuf>,
    /// Why some figures or tables were left out or renamed, or may mislead.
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

/// Refuses the config's figures and comparisons that no rows could answer, before any trial is run.
pub fn check_questions(results: &Results) -> Result<()> {
    let planned = |filters: &[Filter]| Group::planned(std::slice::from_ref(results), filters);
    let config = &results.manifest.config;
    for Named { name, question } in &config.figures {
        check_figure(&planned(&question.filters)?, question).at(format_args!("figure `{name}`"))?;
    }
    for Named { name, question } in &config.comparisons {
        Comparison::new(&planned(&question.filters)?, question.clone())
            .at(format_args!("comparison `{name}`"))?;
    }
    Ok(())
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
    let claims = results.manifest.config.claims.iter();
    let mut sections: Vec<Section> = claims.filter_map(|claim| writer.claim(claim)).collect();
    sections.extend(writer.own_questions());
    let mut runtimes: Vec<Table> = Vec::new();
    let mut failures: Vec<Table> = Vec::new();
    let experiments = Group::of(results).split(Key::Experiment);
    let comparisons = experiments.iter().map(|(_, group)| builtin_comparison(group));
    let (compared, more): (Vec<Option<Table>>, Vec<Vec<Builtin>>) = comparisons
        .map(|found| found.map_or_else(Default::default, |(table, figures)| (Some(table), figures)))
        .unzip();
    let shown = writer.builtin_figures(&experiments, more);
    for (((name, experiment), [figures, of_methods]), compared) in
        experiments.iter().zip(shown).zip(compared)
    {
        let tables = failure_tables(experiment);
        let heading = format!("Comparison of methods in {name}");
        sections.extend(compared.map(|table| Section::titled(heading, &[table], of_methods)));
        sections.push(Section::of_experiment(&name.to_string(), &tables, figures));
        failures.extend(tables);
        runtimes.extend(runtime_tables(experiment, Units::AsPublished));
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

    /// For each experiment, its own figures and those of its comparison.
    fn builtin_figures(
        &mut self,
        experiments: &[(Value, Group)],
        compared: Vec<Vec<Builtin>>,
    ) -> Vec<[Vec<Shown>; 2]> {
        let mut all: Vec<(&str, Vec<Builtin>)> = Vec::new();
        for ((_, experiment), of_methods) in experiments.iter().zip(compared) {
            deadline::check();
            let name = experiment.cells[0].cell.experiment.name.as_str();
            all.extend([(name, builtin_figures(experiment)), (name, of_methods)]);
        }
        let names = FileNames::new(&self.results.manifest.config, &all);
        let mut shown = Vec::new();
        for (experiment, figures) in all {
            let mut own = Vec::new();
            for builtin in figures {
                let (name, warning) = names.of(experiment, &builtin.name);
                self.written.omissions.extend(warning);
                own.extend(self.if_drawn(name, builtin.figure, builtin.in_paper));
            }
            shown.push(own);
        }
        let mut shown = shown.into_iter();
        std::iter::from_fn(|| Some([shown.next()?, shown.next()?])).collect()
    }

    fn if_drawn(
        &mut self,
        name: String,
        figure: Result<Figure>,
        in_paper: Option<u32>,
    ) -> Option<Shown> {
        let figure = figure
            .map_err(|why| self.written.omissions.push(format!("{name} is not drawn: {why}")))
            .ok()?;
        Some(self.figure(name, figure, in_paper))
    }

    /// A shard or an unfinished run may have no rows yet for a question.
    fn selection(&mut self, name: &str, filters: &[Filter]) -> Option<Group<'a>> {
        let planned = Group::planned(std::slice::from_ref(self.results), filters)
            .at(format_args!("`{name}`"));
        let selected = self.inventory.note(planned)?.with_trials();
        if selected.cells.is_empty() {
            self.written.omissions.push(format!("`{name}` has no trials yet."));
            return None;
        }
        Some(selected)
    }

    fn shelve_table(&mut self, name: &str, answer: &dyn Tabular) -> Table {
        for (ending, format) in
            [("csv", TableFormat::Csv), ("md", TableFormat::Md), ("tex", TableFormat::Tex)]
        {
            let text = answer.write(format);
            self.inventory.shelve(Shelf::Tables, &format!("{name}.{ending}"), text.as_bytes());
        }
        answer.table()
    }

    fn own_comparison(&mut self, named: &Named<ComparisonQuestion>) -> Option<(Table, Vec<Shown>)> {
        let name = &named.name;
        let group = self.selection(name, &named.question.filters)?;
        // The config was checked, so only missing rows can prevent it.
        let omitted = |why| self.written.omissions.push(format!("`{name}` is not made yet: {why}"));
        let comparison = Comparison::new(&group, named.question.clone()).map_err(omitted).ok()?;
        let figures =
            [("ratio", comparison.ratio_figure()), ("scatter", comparison.scatter_figure())];
        let shown =
            figures.map(|(ending, figure)| self.if_drawn(format!("{name}-{ending}"), figure, None));
        Some((self.shelve_table(name, &comparison), shown.into_iter().flatten().collect()))
    }

    fn claim(&mut self, question: &ClaimQuestion) -> Option<Section> {
        let name = format!("claim-{}", question.name.name());
        let group = self.selection(&name, &question.filters)?;
        let omitted = |why| self.written.omissions.push(format!("`{name}` has no evidence: {why}"));
        let Evidence { tables, figures } = evidence(question.name, &group).map_err(omitted).ok()?;
        let tables: Vec<Table> = tables
            .iter()
            .map(|(ending, table)| self.shelve_table(&format!("{name}{ending}"), &**table))
            .collect();
        let figures = figures
            .into_iter()
            .map(|(ending, figure)| self.figure(format!("{name}{ending}"), figure, None));
        let figures = figures.collect();
        Some(Section::titled(heading(question.name).into(), &tables, figures))
    }

    /// The config's comparisons, tables and figures.
    fn own_questions(&mut self) -> Option<Section> {
        let config = &self.results.manifest.config;
        let (mut tables, mut figures) = (Vec::new(), Vec::new());
        for named in &config.comparisons {
            let Some((table, shown)) = self.own_comparison(named) else { continue };
            tables.push(table);
            figures.extend(shown);
        }
        for Named { name, question } in &config.tables {
            let Some(group) = self.selection(name, &question.filters) else { continue };
            tables.push(self.shelve_table(name, &Answer::new(group, question.clone())));
        }
        if !tables.is_empty() {
            self.written.paths.push(Shelf::Tables.folder(self.folders).join(""));
        }
        for named in &config.figures {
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
                    let warnings = figure.iter().flat_map(|figure| &figure.warnings);
                    self.written
                        .omissions
                        .extend(warnings.map(|text| format!("figure `{}`: {text}", named.name)));
                    figures.extend(figure.map(|own| self.figure(named.name.clone(), own, None)));
                }
            }
        }
        (tables.len() + figures.len() > 0)
            .then(|| Section::titled("The config's tables and figures".into(), &tables, figures))
    }
}

//! Writes everything that a run reports.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::figures::{Figure, FigureFormat, builtin_figures, plot, slug};
use super::page::{self, Section, Shown};
use super::query::Group;
use super::summary::write_summary;
use super::tables::{Answer, Table, failure_tables, latex, markdown, runtime_tables};
use crate::base::deadline;
use crate::base::error::{Error, Locate, Result};
use crate::harness::config::{Filter, Key, TableFormat};
use crate::harness::store::{Folders, Results, replace_file};

pub struct Written {
    /// All but the figures.
    pub paths: Vec<PathBuf>,
    /// Why some figures or tables were left out.
    pub omissions: Vec<String>,
}

struct Writer<'a> {
    results: &'a Results,
    folders: &'a Folders,
    written: Written,
    /// The first of the config's own figures that cannot be drawn.
    fault: Option<Error>,
}

/// Writes the summary, tables, figures and page. `stored` is the folder of the rows, which replay
/// commands name. A figure of the config that cannot be drawn is an error, once all else is written.
pub fn write_all(results: &Results, folders: &Folders, stored: &Path) -> Result<Written> {
    let written = Written { paths: vec![write_summary(results, folders)?], omissions: Vec::new() };
    let mut writer = Writer { results, folders, written, fault: None };
    let mut sections: Vec<Section> = writer.own_questions()?.into_iter().collect();
    let mut runtimes: Vec<Table> = Vec::new();
    let mut failures: Vec<Table> = Vec::new();
    let mut prefixes: HashSet<String> = HashSet::new();
    for (name, experiment) in Group::of(results).split(Key::Experiment) {
        let mut prefix = slug(&name.to_string());
        // No slug has an underscore, so a numbered name is always free.
        if !prefixes.insert(prefix.clone()) {
            prefix = format!("{prefix}_{}", prefixes.len() + 1);
            prefixes.insert(prefix.clone());
        }
        let tables = failure_tables(&experiment);
        let figures = writer.builtin_figures(&experiment, &prefix)?;
        sections.push(Section::of_experiment(&name.to_string(), &tables, figures));
        failures.extend(tables);
        runtimes.extend(runtime_tables(&experiment));
    }
    writer.text("tables.md", &format!("# Runtime tables\n\n{}", markdown(&runtimes)))?;
    writer.text("tables.tex", &latex(&runtimes))?;
    writer.text("failures.md", &format!("# Failure tables\n\n{}", markdown(&failures)))?;
    writer.text("failures.tex", &latex(&failures))?;
    writer.text("report.html", &page::html(results, &sections, stored))?;
    writer.fault.map_or(Ok(writer.written), Err)
}

impl<'a> Writer<'a> {
    fn text(&mut self, name: &str, text: &str) -> Result<()> {
        let path = self.folders.results.join(name);
        replace_file(&path, |out| out.write_all(text.as_bytes()))?;
        self.written.paths.push(path);
        Ok(())
    }

    fn figure(&self, name: String, figure: &Figure, in_paper: Option<u32>) -> Result<Shown> {
        for format in FigureFormat::ALL {
            deadline::check();
            let bytes = figure.encode(format)?;
            let path = self.folders.plots.join(format!("{name}.{}", format.ending()));
            replace_file(&path, |out| out.write_all(&bytes))?;
        }
        Ok(Shown { name, svg: figure.drawing.to_svg(), in_paper })
    }

    fn builtin_figures(&mut self, experiment: &Group, prefix: &str) -> Result<Vec<Shown>> {
        let own = &self.results.manifest.config.figures;
        let mut shown = Vec::new();
        for builtin in builtin_figures(experiment) {
            let name = format!("{prefix}-{}", builtin.name);
            match builtin.figure {
                _ if own.iter().any(|own| own.name.to_lowercase() == name) => {}
                Ok(figure) => shown.push(self.figure(name, &figure, builtin.in_paper)?),
                Err(cause) => self.written.omissions.push(format!("{name} is not drawn: {cause}")),
            }
        }
        Ok(shown)
    }

    /// A shard or an unfinished run may have no rows yet for a question.
    fn selection(&mut self, name: &str, filters: &[Filter]) -> Option<Group<'a>> {
        let selected = Group::select(self.results, filters);
        selected
            .map_err(|_| self.written.omissions.push(format!("`{name}` has no trials yet.")))
            .ok()
    }

    /// The config's `[[table]]` and `[[figure]]` sections.
    fn own_questions(&mut self) -> Result<Option<Section>> {
        let config = &self.results.manifest.config;
        let mut tables = Vec::new();
        for named in &config.tables {
            let Some(group) = self.selection(&named.name, &named.question.filters) else {
                continue;
            };
            let answer = Answer::new(group, named.question.clone());
            let folder = self.folders.results.join("tables");
            fs::create_dir_all(&folder).in_file(&folder)?;
            for (ending, format) in
                [("csv", TableFormat::Csv), ("md", TableFormat::Md), ("tex", TableFormat::Tex)]
            {
                let path = folder.join(format!("{}.{ending}", named.name));
                replace_file(&path, |out| out.write_all(answer.write(format).as_bytes()))?;
            }
            tables.push(answer.table());
        }
        if !tables.is_empty() {
            self.written.paths.push(self.folders.results.join("tables").join(""));
        }
        let mut figures = Vec::new();
        for named in &config.figures {
            let Some(group) = self.selection(&named.name, &named.question.filters) else {
                continue;
            };
            let has_no_data = || group.entries(&named.question.keys()).is_empty();
            match plot(&group, &named.question).at(format_args!("figure `{}`", named.name)) {
                Ok(figure) => figures.push(self.figure(named.name.clone(), &figure, None)?),
                Err(cause) if has_no_data() => self.written.omissions.push(cause.to_string()),
                Err(cause) => self.fault = self.fault.take().or(Some(cause)),
            }
        }
        Ok((tables.len() + figures.len() > 0).then(|| Section::of_config(&tables, figures)))
    }
}

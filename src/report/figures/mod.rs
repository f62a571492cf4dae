//! Chooses the figures that a run's data support.

mod failure;
mod group;
mod maps;
mod runtime;

use std::collections::HashSet;

use super::draw::Drawing;
use crate::store::Results;
pub use group::{Group, Measured};

/// More series or variants than this cannot be told apart.
const MOST_SERIES: usize = 12;

pub struct Figure {
    /// The file's name, without an extension.
    pub name: String,
    pub caption: String,
    pub drawing: Drawing,
}

impl Figure {
    fn new(
        name: &str,
        title: String,
        note: &str,
        draw: impl FnOnce(&str, &str) -> Drawing,
    ) -> Self {
        Self { name: name.into(), drawing: draw(&title, note), caption: title }
    }
}

/// A part of a file name that is safe everywhere.
fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let slug: String =
        words.collect::<Vec<&str>>().join("-").to_lowercase().chars().take(60).collect();
    if slug.is_empty() { "experiment".into() } else { slug }
}

/// Figures of each method on its own. The method enters the name only if there are several.
fn for_each_method(
    group: &Group,
    draw: impl Fn(&Group, &str) -> Vec<Option<Figure>>,
) -> Vec<Figure> {
    let methods = group.at_highest_try_limit().split(|cell| cell.method());
    let figures = methods.iter().take(3).flat_map(|(method, cells)| {
        let suffix = if methods.len() > 1 { format!("-{}", slug(method)) } else { String::new() };
        draw(cells, &cells.0[0].cell.variant())
            .into_iter()
            .flatten()
            .map(move |figure| Figure { name: figure.name + &suffix, ..figure })
    });
    figures.collect()
}

fn of_experiment(experiment: &Group) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (p, group) in experiment.split(|cell| cell.field.characteristic()) {
        let per_method = for_each_method(&group, |cells, method| {
            vec![
                runtime::against_rank(cells, method),
                runtime::against_degree(cells, method),
                runtime::against_paper(cells, method),
            ]
        });
        let overall = [
            runtime::of_variants(&group),
            Some(runtime::distribution(&group)),
            failure::against_field(&group),
            failure::against_rank(&group),
            failure::against_tries(&group),
            failure::reasons(&group),
        ];
        let all = per_method.into_iter().chain(overall.into_iter().flatten());
        figures
            .extend(all.map(|figure| Figure { name: format!("p{p}-{}", figure.name), ..figure }));
    }
    figures.extend(for_each_method(experiment, |cells, method| {
        vec![maps::failure(cells, method), maps::runtime(cells, method)]
    }));
    figures
}

/// The figures of one experiment after another, so that only a few are in memory at once.
pub fn all(results: &Results) -> impl Iterator<Item = Figure> {
    let mut taken: HashSet<String> = HashSet::new();
    Group::of(results).split(|cell| cell.experiment.name.clone()).into_iter().flat_map(
        move |(name, experiment)| {
            // No slug has an underscore, so a numbered name is always free.
            let prefix = if taken.contains(&slug(&name)) {
                format!("{}_{}", slug(&name), taken.len() + 1)
            } else {
                slug(&name)
            };
            taken.insert(prefix.clone());
            of_experiment(&experiment).into_iter().map(move |figure| Figure {
                name: format!("{prefix}-{}", figure.name),
                caption: format!("{name}: {}", figure.caption),
                ..figure
            })
        },
    )
}

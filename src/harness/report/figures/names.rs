//! The file names of built-in figures. None depends on the order of the experiments.

use std::collections::HashMap;

use super::builtin::Builtin;
use crate::base::rng::hash;
use crate::base::sort::distinct;
use crate::harness::config::Config;

const LONGEST_SLUG: usize = 120;

/// A part of a file name that is safe everywhere. Letters of every script are kept.
pub fn slug(text: &str) -> String {
    let is_kept = |c: char| {
        c.is_alphanumeric() || unicode_bidi::bidi_class(c) == unicode_bidi::BidiClass::NSM
    };
    let words: Vec<&str> =
        text.split(|c: char| !is_kept(c)).filter(|word| !word.is_empty()).collect();
    let slug = words.join("-").to_lowercase();
    let end =
        slug.floor_char_boundary(if slug.is_ascii() { LONGEST_SLUG / 2 } else { LONGEST_SLUG });
    if slug.is_empty() { "experiment".into() } else { slug[..end].into() }
}

pub struct FileNames<'a> {
    config: &'a Config,
    /// How many experiments have each slug, whether or not they have rows yet.
    slugs: HashMap<String, usize>,
    /// How many figures would have each name. The experiments `a` and `a-p2` may share one.
    names: HashMap<String, usize>,
}

fn counted(names: impl Iterator<Item = String>) -> HashMap<String, usize> {
    let mut counts = HashMap::new();
    names.for_each(|name| *counts.entry(name).or_default() += 1);
    counts
}

/// No slug has an underscore, so this is no other experiment's slug.
fn with_hash(experiment: &str) -> String {
    format!("{}_{:08x}", slug(experiment), hash(&experiment.to_ascii_lowercase()) >> 32)
}

impl<'a> FileNames<'a> {
    pub fn new(config: &'a Config, figures: &[(&str, Vec<Builtin>)]) -> Self {
        let names = distinct(config.all_experiments().map(|part| part.name.to_ascii_lowercase()));
        let slugs = counted(names.iter().map(|name| slug(name)));
        let mut own = Self { config, slugs, names: HashMap::new() };
        let names = figures.iter().flat_map(|(experiment, figures)| {
            figures.iter().map(|figure| own.usual(experiment, &figure.name))
        });
        own.names = counted(names);
        own
    }

    fn usual(&self, experiment: &str, ending: &str) -> String {
        let slug = slug(experiment);
        let is_shared = self.slugs.get(&slug).is_some_and(|&count| count > 1);
        let is_own = !is_shared || slug.eq_ignore_ascii_case(experiment);
        format!("{}-{ending}", if is_own { slug } else { with_hash(experiment) })
    }

    /// The name of a figure of an experiment, and a warning if a `[[figure]]` has taken the usual one.
    pub fn of(&self, experiment: &str, ending: &str) -> (String, Option<String>) {
        let mut usual = self.usual(experiment, ending);
        if self.names.get(&usual).is_some_and(|&count| count > 1) {
            usual = format!("{}-{ending}", with_hash(experiment));
        }
        let is_taken = |name: &str| {
            let stem = name.strip_suffix("-ratio").or(name.strip_suffix("-scatter"));
            self.config.figures.iter().any(|own| own.name.to_lowercase() == name)
                || self.config.comparisons.iter().any(|own| Some(&*own.name.to_lowercase()) == stem)
        };
        let mut name = usual.clone();
        while is_taken(&name) {
            name += "_builtin";
        }
        let warning = (name != usual).then(|| {
            format!("the [[figure]] `{usual}` has the name of a built-in figure, which is therefore written as `{name}`.")
        });
        (name, warning)
    }
}

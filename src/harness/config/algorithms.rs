//! The algorithms of a config: its `[[algorithm]]` sections, and their form in `run.json`.

use std::collections::BTreeSet;
use std::path::Path;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::settings::{Setting, Settings};
use crate::base::error::{Error, Result};
use crate::harness::outside::{Definition, Engine, Outside, Record};
use crate::solve::search::Solver;

const KEYS: &[&str] = &["name", "command", "version", "format"];

/// The programs that a config in `folder` defines. `functions` have taken their names already.
pub fn programs(
    top: &Settings,
    folder: &Path,
    functions: &[Solver],
    warnings: &mut BTreeSet<String>,
) -> Result<Vec<Record>> {
    let mut names: BTreeSet<String> =
        functions.iter().map(|own| own.name().to_lowercase()).collect();
    let mut records = Vec::new();
    for item in top.get("algorithm").map(Setting::items).unwrap_or_default() {
        let settings = item.table(KEYS, (&["seed"], "above the first section"))?;
        let definition = definition(&settings)?;
        if !names.insert(definition.name.to_lowercase()) {
            return Err(settings.require("name")?.fault("another algorithm has this name"));
        }
        for file in ["{algebra}", "{torus}"] {
            if !definition.command.iter().any(|word| word.contains(file)) {
                let name = &definition.name;
                warnings.insert(format!(
                    "the command of `{name}` lacks {file}, so it cannot find that file"
                ));
            }
        }
        let folder = std::path::absolute(folder.join(".")).map_err(Error::of_io)?;
        if folder.to_str().is_none() {
            return Err(settings.fault("a program cannot run in a folder whose path is not UTF-8"));
        }
        let algorithm_version = definition.number();
        let folder = folder.components().collect();
        records.push(Record { definition, algorithm_version, folder, startup_s: None });
    }
    Ok(records)
}

fn definition(settings: &Settings) -> Result<Definition> {
    let words = settings.require("command")?;
    let command: Vec<String> =
        words.items().into_iter().map(Setting::verbatim).collect::<Result<_>>()?;
    if !words.is_list() || command.first().is_none_or(|program| program.trim().is_empty()) {
        return Err(words.fault(
            r#"no shell reads it, so give a list such as ["python3", "mine.py", "{algebra}", "{torus}", "{seed}"]"#,
        ));
    }
    Ok(Definition {
        name: settings.require("name")?.parsed(Definition::check_name)?,
        command,
        version: settings.optional("version", Setting::verbatim)?.unwrap_or_default(),
        format: settings.optional("format", Setting::choice)?.unwrap_or_default(),
    })
}

impl Record {
    pub fn solver(&self) -> Solver {
        Outside::solver(self.definition.clone(), Engine::Program(self.folder.clone()))
    }
}

/// One of `own`, or else a built-in algorithm.
pub fn named(name: &str, own: &[Solver]) -> Result<Solver> {
    if let Some(solver) = own.iter().find(|solver| solver.name().eq_ignore_ascii_case(name)) {
        return Ok(solver.clone());
    }
    let names: String = own.iter().map(|solver| format!(", {solver}")).collect();
    name.parse().map_err(|cause| {
        Error::new(format_args!("{cause}{names}, or define it in an [[algorithm]]"))
    })
}

/// A built-in algorithm is stored by its name, and any other by its definition.
impl Serialize for Solver {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        match self.outside() {
            Some(outside) => outside.definition.serialize(out),
            None => out.serialize_str(self.name()),
        }
    }
}

impl<'de> Deserialize<'de> for Solver {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        let read = |stored: serde_json::Value| {
            if let Some(name) = stored.as_str() {
                return name.parse();
            }
            let definition = Definition::deserialize(stored).map_err(Error::new)?;
            Definition::check_name(&definition.name)?;
            Ok(Outside::solver(definition, Engine::Absent))
        };
        read(serde_json::Value::deserialize(input)?).map_err(serde::de::Error::custom)
    }
}

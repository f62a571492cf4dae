//! Reads the folders that one question is put to.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::base::error::{Result, bail};
use crate::base::sort::distinct;
use crate::harness::report::warnings;
use crate::harness::store::Results;

/// A study is named after its folder, or by the whole path if two folders have one name.
fn names(folders: &[PathBuf]) -> Vec<String> {
    let last = |folder: &Path| Some(folder.file_name()?.to_string_lossy().into_owned());
    let whole = |folder: &Path| folder.components().collect::<PathBuf>().display().to_string();
    let short = |folder: &PathBuf| {
        last(folder).or_else(|| last(&folder.canonicalize().ok()?)).unwrap_or_else(|| whole(folder))
    };
    let short: Vec<String> = folders.iter().map(short).collect();
    let is_shared =
        |name: &String| short.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1;
    let name = |(name, folder): (&String, &PathBuf)| {
        if is_shared(name) { whole(folder) } else { name.clone() }
    };
    short.iter().zip(folders).map(name).collect()
}

/// `warn` hears what a reader of the numbers must know.
pub fn read_studies(folders: &[PathBuf], warn: &dyn Fn(String)) -> Result<Vec<Results>> {
    let mut studies = Vec::new();
    for (index, (folder, name)) in folders.iter().zip(names(folders)).enumerate() {
        let is_same = |other: &PathBuf| same_file::is_same_file(other, folder).unwrap_or(false);
        if folders[..index].iter().any(is_same) {
            bail!("the folder {} is named twice", folder.display());
        }
        let mut results = Results::read_or_summary(folder)?;
        for warning in warnings(&results) {
            warn(if folders.len() > 1 { format!("{name}: {warning}") } else { warning });
        }
        let name: Arc<str> = name.into();
        results.cells.iter_mut().for_each(|cell| cell.study = name.clone());
        studies.push(results);
    }
    let machines = || studies.iter().map(|results| results.manifest.describe_machines());
    if distinct(machines()).len() > 1 {
        let each = names(folders)
            .into_iter()
            .zip(machines())
            .map(|(name, machine)| format!("{name} ({machine})"));
        warn(format!(
            "The times come from different processors or kernels, so they cannot be compared: {}.",
            each.collect::<Vec<String>>().join(", ")
        ));
    }
    Ok(studies)
}

//! Rebuilds a lost or damaged `run.json` from the config and the rows.

use std::fs;

use super::folder::unused_names;
use super::manifest::Machine;
use super::{Folders, Manifest, Results, RowReader, mend};
use crate::base::error::{Locate, Result, bail};
use crate::harness::config::Versions;

/// Does nothing where `run.json` can be read. The folder must be locked.
pub fn recover(folders: &Folders, fresh: &Manifest, notify: &dyn Fn(String)) -> Result<()> {
    if !folders.trials().exists() || !Manifest::is_damaged(&folders.results) {
        return Ok(());
    }
    let mut manifest = fresh.clone();
    manifest.machine = Machine { processor: "unknown processor".into(), kernels: "unknown".into() };
    manifest.algorithm_versions = Versions::up_to_current(&manifest.config);
    let (results, lacks_columns) = rows_that_fit(folders, manifest.clone())?;
    manifest.algorithm_versions = fresh.algorithm_versions.clone();
    let stored = Versions::of_cells(results.measured().map(|(cell, _)| cell));
    manifest.include(&Manifest { algorithm_versions: stored, ..manifest.clone() });
    if lacks_columns {
        mend(&folders.trials(), &results, notify)?;
    }
    let damaged = folders.results.join("run.json");
    if damaged.exists() {
        let [aside] = unused_names([&damaged]);
        fs::copy(&damaged, &aside).in_file(&aside)?;
    }
    manifest.write(&folders.results)?;
    notify(format!("Rebuilt {} for the {} stored trials.", damaged.display(), results.trials()));
    Ok(())
}

/// The rows, if each has a cell and a seed of this config, and whether they lack a column.
fn rows_that_fit(folders: &Folders, manifest: Manifest) -> Result<(Results, bool)> {
    let mut results = Results::empty(manifest)?;
    let mut reader = RowReader::open(&folders.trials(), &results.cells)?;
    while let Some(cell) =
        reader.next_row().at("the rows are not those of this config, or of its `task`")?
    {
        if reader.trial.seed != results.cells[cell].seed(reader.trial.number) {
            bail!(
                "the rows are not those of this config: row {} of {} comes from another `seed` or `task`",
                reader.rows,
                folders.trials().display()
            );
        }
        if reader.has_other_instance(cell) {
            bail!(
                "the rows are not those of this config: row {} of {} comes from another algebra, `paired` or `trials_per_basis`",
                reader.rows,
                folders.trials().display()
            );
        }
        results.tallies[cell].add(&results.cells[cell], &reader.trial, reader.rows);
    }
    results.rows = reader.rows;
    let lacks_columns = reader.lacks_columns();
    Ok((results, lacks_columns))
}

//! What comes before any outside program runs a trial: the user's leave, and a first start.

use super::runner::{Options, stored_rows};
use crate::base::error::{Result, bail};
use crate::harness::config::{Cell, Config};
use crate::harness::outside::{Record, measure_start_up};
use crate::harness::store::{Folders, Manifest, Results};

/// A config or a results folder may come from anyone.
pub fn require_leave(programs: &[Record], is_allowed: bool) -> Result<()> {
    if programs.is_empty() || is_allowed {
        return Ok(());
    }
    let listed: String = programs.iter().map(|program| format!("\n  {program}")).collect();
    bail!("nothing was run, since these outside programs need --allow-programs:{listed}")
}

/// Starts each program that has trials to run, and notes its start-up time in the config.
pub fn start_programs(
    config: &mut Config,
    options: &Options,
    notify: &dyn Fn(String),
) -> Result<()> {
    require_leave(&config.programs, options.allow_programs)?;
    if config.programs.is_empty() {
        return Ok(());
    }
    let manifest = Manifest::new(config.clone(), options.shard, 1);
    let folders = Folders::under(&options.out, &config.name);
    // What is wrong with the folder is said when the run opens it.
    let stored = (!options.fresh).then(|| stored_rows(&folders, manifest.clone()).ok()).flatten();
    let results = stored.map_or_else(|| Results::empty(manifest), Ok)?;
    let missing = results.missing();
    for record in &mut config.programs {
        let is_due = |(cell, missing): &(&Cell, &u64)| {
            **missing > 0 && record.is_of(cell.algorithm.name(), cell.version)
        };
        if let Some((cell, _)) = results.cells.iter().zip(&missing).find(is_due) {
            measure_start_up(record, cell.field, cell.experiment.time_limit(), notify)?;
        }
    }
    Ok(())
}

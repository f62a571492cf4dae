//! Configs, their cells and trials, the runner, and the folder that stores the rows.

mod cell;
mod config;
mod config_file;
mod cost;
mod folder;
mod ledger;
mod manifest;
mod merge;
mod queue;
mod results;
mod resume;
mod row;
mod row_reader;
mod runner;
mod settings;
mod shard;
mod tally;
#[cfg(test)]
mod tests;
mod trial;
mod trial_set;

pub use cell::Cell;
pub use config::{Basis, Config};
pub use folder::{Folders, replace_file};
pub use manifest::{Manifest, TRIAL_VERSION};
pub use merge::merge;
pub use queue::Progress;
pub use results::Results;
pub use row::spreadsheet_safe;
pub use row_reader::RowReader;
pub use runner::{Options, Run};
pub use shard::Shard;
pub use tally::Tally;
pub use trial::{Bench, Outcome, Trial};

//! What the project's own benchmarks and fuzz targets need. It is no part of the API, and changes
//! without notice.

use std::path::Path;

use crate::base::error::Result;
pub use crate::base::rng::Rng;
pub use crate::base::threads::spreading;
use crate::harness::config::Config;
use crate::harness::report;
use crate::harness::store::{Folders, Manifest, Results};
pub use crate::math::lie::chevalley;
pub use crate::math::linalg::{Isa, Matrix, warm_up};
use crate::math::roots::RootDatum;
pub use crate::solve::search::{Limits, search};

/// The names of the simple root data up to this rank.
pub fn root_data_up_to_rank(rank: usize) -> Vec<String> {
    RootDatum::up_to_rank(rank).iter().map(RootDatum::to_string).collect()
}

/// The text of the `run.json` that a config would get. Nothing is run.
pub fn manifest_of(config: &[u8], path: &Path) -> Result<String> {
    Ok(Manifest::new(Config::parse(config, path, &[])?, None, 1).to_json())
}

/// Reads a results folder, writes its summary there, and returns its warnings.
pub fn summarise(folder: &Path) -> Result<Vec<String>> {
    let results = Results::read(folder)?;
    report::write_summary(&results, &Folders { results: folder.into(), plots: folder.into() })?;
    Ok(report::warnings(&results))
}

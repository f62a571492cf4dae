//! What the project's own benchmarks and fuzz targets need. It is no part of the API, and changes
//! without notice.

use std::path::Path;

use crate::config::Config;
use crate::error::Result;
pub use crate::lie::chevalley;
pub use crate::linalg::{Isa, Matrix, warm_up};
use crate::report;
pub use crate::rng::Rng;
pub use crate::search::{Limits, search};
use crate::store::{Folders, Manifest, Results};

/// The text of the `run.json` that a config would get. Nothing is run.
pub fn manifest_of(config: &[u8], path: &Path) -> Result<String> {
    Ok(Manifest::new(Config::parse(config, path)?, None, 1).to_json())
}

/// Reads a results folder, writes its summary there, and returns its warnings.
pub fn summarise(folder: &Path) -> Result<Vec<String>> {
    let results = Results::read(folder)?;
    report::write_summary(&results, &Folders { results: folder.into(), plots: folder.into() })?;
    Ok(report::warnings(&results))
}

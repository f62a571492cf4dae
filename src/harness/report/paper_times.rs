//! The runtimes that the paper reports.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::harness::config::Cell;

pub const PAPER_HARDWARE: &str = "The published times (D. Roozemond) are from other hardware: Magma 2.18 on a 2 GHz AMD processor.";

/// The paper's seconds for the root datum and field of a cell that seeks a torus. Zero means under 0.05.
pub fn paper_seconds(cell: &Cell) -> Option<f64> {
    static TIMES: LazyLock<HashMap<&str, f64>> = LazyLock::new(|| {
        let rows = include_str!("../../../data/paper-runtimes.csv")
            .lines()
            .filter_map(|line| line.rsplit_once(','));
        rows.filter_map(|(key, seconds)| Some((key, seconds.parse().ok()?))).collect()
    });
    let key = format!("{},{},{}", cell.simple()?, cell.field.characteristic(), cell.field.degree());
    TIMES.get(key.as_str()).copied().filter(|_| cell.experiment.task.is_torus())
}

//! Rough costs of a trial, for ordering, sharding and `--dry-run`.
//!
//! Shards must agree on them, so they come from fixed constants and exact arithmetic, not a clock.

use crate::config::{Basis, Cell};
use crate::lie::Table;
use crate::search::Algorithm;

/// The program, its tables of logarithms and its buffers.
pub const BASE_MEMORY: u64 = 32 << 20;

impl Cell {
    /// Seconds for one trial on a recent core with AVX-512, within a factor of about three.
    pub fn estimated_seconds(&self) -> f64 {
        let (d, k) = (self.dim() as f64, self.field.degree() as f64);
        let bytes = self.field.degree().div_ceil(8) as f64;
        let lane = self.field.degree().next_power_of_two().max(8) as f64;
        // Seconds for one multiplication inside a product, and for one step of an elimination.
        let (product, step) = match (self.field.characteristic(), self.field.degree()) {
            (2, 1) => (2e-13, 2e-9),
            (2, _) => (1.5e-12 * bytes * bytes, 1e-9 * bytes * k.sqrt()),
            (3, 1) => (1e-12, 2e-9),
            (3, _) => (4e-13 * k * lane, 6e-10 * k * k.sqrt()),
            _ => (2e-10 * k * k, 2e-8 * k * k),
        };
        let pass = d * d * (d * product + step);
        let build = match self.experiment.basis {
            Basis::Random => d * pass / self.experiment.trials_per_basis.get() as f64,
            _ => 0.0,
        };
        // In characteristic 2 the paper's algorithm restarts more often as the algebra grows.
        let restarts = if self.field.characteristic() == 2 && self.experiment.max_attempts > 1 {
            1.0 + d / 80.0
        } else {
            1.0
        };
        let passes = if self.algorithm == Algorithm::WALK { 30.0 } else { 45.0 * restarts };
        2e-5 + build + passes * (self.rank() as f64).sqrt() * pass
    }

    /// The table, the smaller tables of subquotients, and the matrices in flight.
    pub fn estimated_memory(&self) -> u64 {
        let table = Table::dense_bytes(self.field, self.dim());
        let tables =
            if self.experiment.basis == Basis::Random { 8 * table / 5 } else { 3 * table / 5 };
        tables + 160 * (table / self.dim().max(1) as u64)
    }
}

/// The indices of the cells, dearest first, so that no large trial starts last.
pub fn dearest_first(cells: &[Cell]) -> Vec<usize> {
    let costs: Vec<f64> = cells.iter().map(Cell::estimated_seconds).collect();
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by(|&a, &b| costs[b].total_cmp(&costs[a]));
    order
}

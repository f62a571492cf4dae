//! Rough costs of a trial, for ordering, sharding and `--dry-run`.
//!
//! Shards must agree on them, so they come from fixed constants and exact arithmetic, not a clock.

use crate::base::sort::Arrange;
use crate::harness::config::{Basis, Cell, Source};
use crate::math::field::Field;
use crate::math::lie::{MOST_BUILT_BYTES, Table};
use crate::solve::search::Algorithm;

/// The program, its tables of logarithms and its buffers.
pub const BASE_MEMORY: u64 = 32 << 20;

/// Seconds to build one random basis, and to search it once.
#[derive(Clone, Copy)]
pub struct Cost {
    pub build: f64,
    pub search: f64,
}

impl Cost {
    pub const UNIT: Self = Self { build: 1.0, search: 1.0 };
}

/// What even the smallest trial costs.
const OVERHEAD: f64 = 2e-5;
/// A larger table outgrows the caches, and is slower than small products suggest.
const LARGEST_CACHED_DIM: f64 = 200.0;

/// Seconds for one multiplication inside a product, on a recent core with AVX-512.
pub fn product_seconds(field: Field) -> f64 {
    let k = field.degree() as f64;
    let bytes = field.degree().div_ceil(8) as f64;
    let lane = field.degree().next_power_of_two().max(8) as f64;
    match (field.characteristic(), field.degree()) {
        (2, 1) => 2e-13,
        (2, _) => 1.5e-12 * bytes * bytes,
        (3, 1) => 1e-12,
        (3, _) => 4e-13 * k * lane,
        _ => 5e-12 * k * k.sqrt() * residue_cost(field),
    }
}

/// The same for one step of an elimination.
fn step_seconds(field: Field) -> f64 {
    let k = field.degree() as f64;
    let bytes = field.degree().div_ceil(8) as f64;
    match (field.characteristic(), field.degree()) {
        (2 | 3, 1) => 2e-9,
        (2, _) => 1e-9 * bytes * k.sqrt(),
        (3, _) => 6e-10 * k * k.sqrt(),
        _ => 2e-9 * k * k * residue_cost(field).sqrt(),
    }
}

/// What the residues of a prime cost, beside those that fit in a byte.
fn residue_cost(field: Field) -> f64 {
    match field.characteristic().ilog2() {
        0..8 => 1.0,
        8..15 => 3.0,
        15..31 => 10.0,
        _ => 40.0,
    }
}

impl Cell {
    /// Seconds for one trial on that core, within a factor of about three.
    pub fn estimated_seconds(&self) -> f64 {
        let Cost { build, search } = self.arithmetic(product_seconds(self.field));
        OVERHEAD + build / self.experiment.trials_per_basis.get() as f64 + search
    }

    /// The cost where a multiplication inside a product takes `product` seconds.
    pub fn cost(&self, product: f64) -> Cost {
        let cost = self.arithmetic(product);
        let out_of_cache = (self.dim() as f64 / LARGEST_CACHED_DIM).sqrt().max(1.0);
        Cost { build: cost.build * out_of_cache, search: OVERHEAD + cost.search * out_of_cache }
    }

    fn arithmetic(&self, product: f64) -> Cost {
        let d = self.dim() as f64;
        let pass = d * d * (d * product + step_seconds(self.field));
        let build = if self.experiment.basis == Basis::Random { d * pass } else { 0.0 };
        // In characteristic 2 the paper's algorithm restarts more often as the algebra grows.
        let restarts = if self.field.characteristic() == 2 && self.experiment.max_attempts > 1 {
            1.0 + d / 80.0
        } else {
            1.0
        };
        let passes = if self.algorithm.is(Algorithm::WALK) { 30.0 } else { 45.0 * restarts };
        let recognition =
            if self.experiment.task.is_torus() { 0.0 } else { self.recognition(pass) };
        Cost { build, search: passes * (self.rank() as f64).sqrt() * pass + recognition }
    }

    /// From the torus to the basis: further passes, and work on single entries.
    fn recognition(&self, pass: f64) -> f64 {
        let d = self.dim() as f64;
        let per_entry = if self.field.characteristic() == 2 { 1e-6 } else { 2e-7 };
        20.0 * (self.rank() as f64).sqrt() * pass + d * d * per_entry
    }

    /// The table, the smaller tables of subquotients, and the matrices in flight.
    pub fn estimated_memory(&self) -> u64 {
        let subquotients = Table::subquotient_bytes(self.field, self.dim());
        let tables = match (self.experiment.basis, &self.source) {
            (basis, _) if basis.is_dense() => {
                Table::dense_bytes(self.field, self.dim()) + subquotients
            }
            (_, Source::File(file))
                if file.loaded.as_ref().is_some_and(|(_, table)| table.is_dense()) =>
            {
                subquotients
            }
            _ => subquotients.min(2 * MOST_BUILT_BYTES),
        };
        let acting = self.rank().min(self.dim().saturating_sub(self.rank()) / 2);
        tables
            + Table::working_bytes(self.field, self.dim(), acting)
            + self.near_derivation_memory()
    }

    /// In characteristic 2, recognition solves a system in up to about 16 rank^2 unknowns.
    fn near_derivation_memory(&self) -> u64 {
        if self.experiment.task.is_torus() || self.field.characteristic() != 2 {
            return 0;
        }
        let unknowns = (16 * self.rank().min(22).pow(2)).max(1);
        5 * Table::dense_bytes(self.field, unknowns) / unknowns as u64
    }
}

/// The indices of the cells, dearest first. Their order in a folder plays no part.
pub fn dearest_first(cells: &[Cell]) -> Vec<usize> {
    let costs: Vec<f64> = cells.iter().map(Cell::estimated_seconds).collect();
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.arrange_by(|&a, &b| {
        costs[b].total_cmp(&costs[a]).then(cells[a].place.cmp(&cells[b].place))
    });
    order
}

//! What the details of a cell's rows add up to.

use super::Trial;

/// Only the rows that have details count.
#[derive(Clone, Copy, Default)]
pub struct DetailSums {
    pub trials: u64,
    pub solve_ns: f64,
    pub cartan_ns: f64,
    pub eigenspaces: f64,
    /// The split elements that the paper's cases found in those.
    pub accepted: f64,
    /// The trials that examined any, and the dimensions of their first ones.
    pub with_eigenspace: u64,
    pub first_dims: f64,
}

impl DetailSums {
    pub fn add(&mut self, trial: &Trial) {
        let Some(details) = trial.details else { return };
        self.trials += 1;
        self.solve_ns += trial.nanoseconds[1] as f64;
        self.cartan_ns += details.cartan_ns as f64;
        self.eigenspaces += details.eigenspaces as f64;
        self.accepted += trial.counters.iter().map(|(_, count)| count.accepted as f64).sum::<f64>();
        self.with_eigenspace += u64::from(details.eigenspaces > 0);
        self.first_dims += details.first_eigenspace_dim as f64;
    }

    /// In seconds.
    pub fn cartan_mean(&self) -> Option<f64> {
        (self.trials > 0).then(|| self.cartan_ns / 1e9 / self.trials as f64)
    }
}

//! What the columns that only some rows have add up to.

use super::Trial;

#[derive(Clone, Copy, Default)]
pub struct DetailSums {
    /// The rows with a Cartan time, and their times.
    timed: u64,
    pub solve_ns: f64,
    pub cartan_ns: f64,
    /// The rows that count some eigenspaces, and the dimensions of their first ones.
    pub with_eigenspace: u64,
    pub first_dims: f64,
    pub eigenspaces: f64,
    /// The split elements that the paper's cases found in those.
    pub accepted: f64,
}

impl DetailSums {
    pub fn add(&mut self, trial: &Trial) {
        if let Some(cartan_ns) = trial.cartan_ns {
            self.timed += 1;
            self.solve_ns += trial.nanoseconds[1] as f64;
            self.cartan_ns += cartan_ns as f64;
        }
        if let Some(seen) = trial.eigenspaces.filter(|seen| seen.count > 0) {
            self.with_eigenspace += 1;
            self.first_dims += seen.first_dim as f64;
            self.eigenspaces += seen.count as f64;
            self.accepted +=
                trial.counters.iter().map(|(_, count)| count.accepted as f64).sum::<f64>();
        }
    }

    /// In seconds.
    pub fn cartan_mean(&self) -> Option<f64> {
        (self.timed > 0).then(|| self.cartan_ns / 1e9 / self.timed as f64)
    }
}

//! Estimates, and how far they can be trusted.

mod blocks;
mod estimate;
mod interval;
mod line;
mod mean_cost;
mod mean_share;
mod power_law;
mod rate_rule;
mod survival;
#[cfg(test)]
mod tests;
mod time_rule;

pub use blocks::{Blocks, Sums};
pub use estimate::{Estimate, Interval, Standing, standings};
pub use interval::exact_interval;
pub use line::Line;
pub use mean_cost::{Costs, Spread, mean_cost, paired_rate};
pub use mean_share::{Rate, Sample};
pub use power_law::{Observation, PowerLaw};
pub use rate_rule::{RateRule, looks};
pub use survival::{QUANTILES, Survival, empty_histogram, record};
pub use time_rule::{FEWEST_TIMED_TRIALS, expected_timed_trials};

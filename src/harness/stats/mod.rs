//! Estimates, and how far they can be trusted.

mod interval;
mod mean_share;
mod power_law;

pub use interval::exact_interval;
pub use mean_share::{Rate, Sample};
pub use power_law::{FEWEST_VALUES, PowerLaw};

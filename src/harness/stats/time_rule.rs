//! When a mean time is known well enough.

use super::estimate::Interval;

/// Fewer trials too often miss the slow ones, and then look precise.
pub const FEWEST_TIMED_TRIALS: u64 = 50;

/// About how many trials a cell will take, if they go on varying as they have.
pub fn expected_timed_trials(precision: f64, trials: u64, mean: Interval) -> f64 {
    // The lower end shrinks with the root of the trials. What the upper one adds shrinks faster.
    let margin = 1.0 - mean.low / mean.value;
    let more = (mean.precision() - margin).max(0.0);
    trials as f64 * ((margin / precision).powi(2) + 2.0 * more / precision)
}

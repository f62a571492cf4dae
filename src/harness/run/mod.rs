//! Doing what a config asks: single trials, their cost, shards, the queue and the threads.

mod cost;
mod forecast;
mod pilot;
mod pool;
mod programs;
mod progress;
mod queue;
mod resources;
mod runner;
mod shares;
mod stops;
#[cfg(test)]
mod tests;
mod trial;

pub use forecast::{Forecast, forecast};
pub use programs::{require_leave, start_programs};
pub use progress::Progress;
pub use runner::{Options, Run};
pub use trial::Bench;

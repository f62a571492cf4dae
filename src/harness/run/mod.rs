//! Doing what a config asks: single trials, their cost, shards, the queue and the runner.

mod cost;
mod forecast;
mod queue;
mod resources;
mod runner;
mod shares;
mod stops;
#[cfg(test)]
mod tests;
mod trial;

pub use forecast::forecast;
pub use queue::Progress;
pub use runner::{Options, Run};
pub use trial::CellRunner;

//! What to run: the config file, its settings and selectors, and the cells that it stands for.

mod cell;
mod file;
mod name;
mod resolved;
mod selectors;
mod settings;
mod shard;

pub use cell::{Cell, MOST_TRIALS, Source};
pub use name::check_name;
pub use resolved::{Basis, Config};
pub use shard::Shard;

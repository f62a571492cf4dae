//! What to run: the config file, its settings and selectors, and the cells that it stands for.

mod algebra_files;
mod cell;
mod file;
mod name;
mod resolved;
mod selectors;
mod settings;
mod shard;
mod versions;

pub use cell::{Cell, MOST_TRIALS};
pub use name::check_name;
pub use resolved::{Basis, Config, Source};
pub use shard::Shard;
pub use versions::Versions;

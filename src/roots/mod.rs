//! Root systems, root data and their names.

mod constants;
mod datum;
mod lattice;
mod name;
mod system;

pub use constants::structure_constants;
pub use datum::{Component, Family, Isogeny, MAX_DIM, RootDatum, Simple};
pub use lattice::Lattice;
pub use name::{bare_name, compact, isogeny_suffix, isogeny_types, naming};
pub use system::RootSystem;

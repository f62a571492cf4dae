//! Root systems, root data and their names.

mod constants;
mod datum;
mod lattice;
mod name;
mod system;

pub use constants::structure_constants;
pub use datum::{Component, Family, Isogeny, MAX_DIM, RootDatum, Simple};
pub use lattice::Lattice;
pub use name::{isogeny_suffix, select};
pub use system::RootSystem;

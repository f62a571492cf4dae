//! Root systems, root data and their names.

mod constants;
mod datum;
mod labels;
mod lattice;
mod name;
mod system;

pub use constants::structure_constants;
pub use datum::{Component, Family, Isogeny, LARGEST_USUAL_DIM, MAX_DIM, RootDatum, Simple};
pub use lattice::Lattice;
pub use name::{compact, has_isogeny, isogeny_suffix, isogeny_types, naming, partial_name};
pub use system::RootSystem;

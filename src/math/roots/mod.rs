//! Root systems, root data and their names.

mod arrangement;
mod compound_name;
mod constants;
mod datum;
mod diagram;
mod form;
mod gluing;
mod labels;
mod lattice;
mod name;
mod system;

pub use arrangement::first_nodes;
pub use constants::structure_constants;
pub use datum::{Component, Family, Isogeny, LARGEST_USUAL_DIM, MAX_DIM, RootDatum, Simple};
pub use diagram::{root_images, symmetries, twist};
pub use form::Form;
pub use gluing::{Relations, System, echelon, pairing};
pub use lattice::Lattice;
pub use name::{compact, has_isogeny, isogeny_suffix, isogeny_types, naming, partial_name};
pub use system::RootSystem;

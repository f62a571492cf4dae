//! What any algebra is: its summands, its chief series and its radicals, with every name that they have.
//!
//! docs/identify.md explains the method.

mod centroid;
mod forms;
mod lang;
mod moves;
mod namer;
mod pieces;
mod scalars;
mod simple_part;
mod structure;
#[cfg(test)]
pub mod tests;
mod trial;

pub use namer::Namer;
pub use pieces::{Piece, centroid_dim, pieces};
pub use structure::{Identity, Remark, identify};
pub use trial::identify_as_trial;

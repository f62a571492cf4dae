//! Dense linear algebra on packed matrices. Vectors are rows, and matrices act on the right.

mod columns;
mod echelon;
mod eigen;
mod eigenspaces;
mod elimination;
mod jordan;
mod kernels;
mod krylov;
mod layout;
mod matrix;
mod meataxe;
mod numbering;
mod poly_factor;
mod poly_roots;
mod primary;
mod probed;
mod product;
mod subspace;
#[cfg(test)]
mod tests;
mod tower;
mod words;

pub use echelon::Solver;
pub use eigen::{SemisimplePart, Spectrum};
pub use kernels::{Isa, side_by_side, warm_up};
pub use layout::Layout;
pub use matrix::Matrix;
pub use meataxe::{Module, Split, spin};
pub use poly_factor::irreducible_factor;
pub use poly_roots::{frobenius_map, roots, subfield_generator};
pub use probed::{PowerMap, Probed};
pub use product::Multiplier;
pub use subspace::Subspace;
pub use tower::{Tower, embedding};

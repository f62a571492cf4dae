//! Dense linear algebra on packed matrices. Vectors are rows, and matrices act on the right.

mod columns;
mod echelon;
mod eigen;
mod jordan;
mod kernels;
mod krylov;
mod layout;
mod matrix;
mod poly_roots;
mod primary;
mod product;
mod subspace;
#[cfg(test)]
mod tests;
mod words;

pub use echelon::Solver;
pub use eigen::{SemisimplePart, Spectrum};
pub use kernels::{Isa, warm_up};
pub use layout::Layout;
pub use matrix::Matrix;
pub use poly_roots::roots;
pub use subspace::Subspace;

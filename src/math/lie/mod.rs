//! Lie algebras given by structure constants.
//!
//! Vectors are rows, and ad(x) is the matrix with v * ad(x) = [x, v].

mod cartan;
mod change_basis;
mod chevalley;
mod closures;
mod extension;
#[cfg(test)]
pub mod families;
mod forms;
mod inner;
mod jacobi;
mod matrices;
mod probes;
mod rank;
mod section;
mod sparse;
mod subquotient;
mod table;
#[cfg(test)]
mod tests;
mod weights;

pub use cartan::{cartan_subalgebra, cartan_within, reductive_rank};
pub use chevalley::{chevalley, chevalley_constants};
pub use forms::twisted_basis;
pub use jacobi::jacobi_violation;
pub use matrices::generated;
pub use probes::{Probes, Progress};
pub use rank::{is_rank, is_restricted};
pub use sparse::Summand;
pub use subquotient::{MOST_BUILT_BYTES, Subquotient};
pub use table::{Table, Term};
pub use weights::{WeightSpace, describe_counts, describe_dimensions, refine, weight_spaces};

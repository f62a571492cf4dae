//! Names, Chevalley bases and split maximal toral subalgebras of Lie algebras over finite fields.
//!
//! Build or load an [`Algebra`], search it with a seed, and get a verified [`Torus`] or
//! [`ChevalleyBasis`]:
//!
//! ```
//! use toral::{Algebra, Algorithm};
//!
//! let algebra = Algebra::chevalley("F4", "2^6".parse()?)?.on_random_basis(1);
//! let torus = algebra.search(Algorithm::default(), 1).expect("F4 is split");
//! assert_eq!(torus.dim(), 4);
//! assert_eq!(algebra.verify(&torus), Ok(()));
//! assert_eq!(algebra.recognise(1).expect("F4 has a name").root_datum(), "F4");
//! # Ok::<(), toral::Error>(())
//! ```
//!
//! [`run_config`] runs a batch experiment, as the `toral` command does.
#![warn(missing_docs)]

mod algebra;
#[doc(hidden)]
pub mod binding;
mod claims;
mod cli;
mod config;
mod deadline;
mod error;
mod field;
mod formats;
#[doc(hidden)]
pub mod internals;
mod lie;
#[allow(missing_docs, reason = "only `internals` exposes it")]
mod linalg;
mod recognise;
mod recognition;
mod report;
mod rng;
mod roots;
mod run;
mod search;
mod store;
mod study;
mod system;
mod unmatched;
mod verify;

pub use algebra::{Algebra, NotFound, Torus, WeightSpace};
#[doc(hidden)]
pub use cli::run_cli;
pub use error::Error;
pub use field::Field;
pub use formats::Format;
pub use recognition::{ChevalleyBasis, Isomorphism};
pub use search::Algorithm;
pub use study::{RunSummary, run_config};
pub use unmatched::Unmatched;
pub use verify::{Mismatch, Rejection};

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

// The layers, from the bottom up. Each uses only those before it.
mod base;

mod math;

mod verify;

mod solve;

mod formats;

mod harness;

mod api;

mod claims;

mod cli;

pub use api::{
    Algebra, ChevalleyBasis, Isomorphism, NotFound, RunSummary, Section, Structure, Torus,
    Unmatched, WeightSpace, run_config,
};
#[doc(hidden)]
pub use api::{binding, internals};
pub use base::error::Error;
#[doc(hidden)]
pub use cli::run_cli;
pub use formats::Format;
pub use math::field::Field;
pub use solve::search::Algorithm;
pub use verify::{Mismatch, Rejection};

//! Finite fields, linear algebra, root data and Lie algebras.

pub mod field;
pub mod lie;
#[allow(missing_docs, reason = "only `internals` exposes it")]
pub mod linalg;
pub mod roots;

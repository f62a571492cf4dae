//! What the project's own benchmarks need. It is no part of the API, and changes without notice.

pub use crate::lie::chevalley;
pub use crate::linalg::{Isa, Matrix, warm_up};
pub use crate::rng::Rng;
pub use crate::search::{Limits, search};

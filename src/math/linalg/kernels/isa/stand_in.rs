//! Portable vectors with the widths, registers, affine maps and byte dots of AVX-512.

use std::cell::Cell;

use super::portable::Portable;

pub type Narrow = Portable<4, true>;
pub type Wide = Portable<8, true>;

thread_local! {
    /// The kernel that is to give a wrong result, and whether in its narrow shape.
    pub static FAULTY: Cell<Option<(&'static str, bool)>> = const { Cell::new(None) };
}

/// A kernel with a planted fault does nothing.
pub fn is_faulty(module: &str, name: &str, narrow: bool) -> bool {
    FAULTY.get().is_some_and(|own| format!("{module}::{name}").ends_with(own.0) && own.1 == narrow)
}

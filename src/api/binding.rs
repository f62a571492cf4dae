//! What the module in `python/` needs beyond the API. It changes without notice.

use std::io::{self, Write};
use std::path::Path;

use crate::api::algebra::{Algebra, Torus, codes};
pub use crate::api::host_function::{Host, HostFunction};
use crate::api::output::{check_path, write_to};
pub use crate::api::questions::{
    Drawn, Typeset, compare, compare_figure, plot, summary, table, trials,
};
pub use crate::api::study::{merge, report, run_with};
pub use crate::base::deadline::{Interrupt, check as check_interrupt};
use crate::base::error::{Error, Result};
use crate::base::system::{allowance, memory};
use crate::formats::Format;
pub use crate::harness::config::parse_budget;
pub use crate::harness::outside::Reply;
pub use crate::harness::run::{Options, Progress};
use crate::harness::store::warn_if_unsynced;
use crate::math::lie::Table;
pub use crate::math::linalg::Isa;

/// What the system said, where the fault is not in the input.
pub fn io_kind(error: &Error) -> Option<io::ErrorKind> {
    error.io_kind
}

/// The polynomial that the algebra's integer codes refer to, constant term first.
pub fn modulus(algebra: &Algebra) -> Vec<u64> {
    algebra.coordinates.modulus().to_vec()
}

/// The matrices that some vectors are, if the algebra was given by matrices.
pub fn as_matrices(algebra: &Algebra, vectors: &Torus) -> Option<Vec<Vec<Vec<u64>>>> {
    let matrices = algebra.coordinates.as_matrices(&vectors.basis)?;
    Some(matrices.iter().map(|own| codes(&algebra.coordinates, own)).collect())
}

/// [`Algebra::on_random_basis`], or an error where that would run out of memory.
pub fn on_random_basis(algebra: &Algebra, seed: u64) -> Result<Algebra> {
    algebra.require_room_for_dense()?;
    Ok(algebra.on_random_basis(seed))
}

/// Does work on an algebra, unless that needs more memory than is left.
pub fn with_room_to_search<T>(algebra: &Algebra, work: impl FnOnce() -> T) -> Result<T> {
    Table::require_working_room(algebra.field(), algebra.dim())?;
    if algebra.table.is_dense() {
        memory::require("the search", Table::subquotient_bytes(algebra.field(), algebra.dim()))?;
    }
    algebra.within_memory(work)
}

/// The same for any other work.
pub fn within_memory<T>(work: impl FnOnce() -> T) -> Result<T> {
    allowance::guard("the call", 0, work)
}

/// The format that a name or a file's extension suggests.
pub fn format_named(name: &str) -> Format {
    Format::named(name)
}

/// Writes a file as `-o` does: whole or not at all, and never over stored results.
pub fn save(
    path: &Path,
    notify: &dyn Fn(String),
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    check_path(path)?;
    write_to(Some(path), write)?;
    warn_if_unsynced(notify);
    Ok(())
}

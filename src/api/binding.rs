//! What the module in `python/` needs beyond the API. It changes without notice.

use std::io::{self, Write};
use std::path::Path;

use crate::api::Algebra;
use crate::api::output::{check_path, write_to};
pub use crate::api::study::run_with;
pub use crate::base::deadline::{Interrupt, check as check_interrupt};
use crate::base::error::{Error, Locate, Result};
use crate::base::system::{allowance, memory};
use crate::formats::Format;
use crate::harness::config::{TableFormat, TableQuestion};
use crate::harness::report::{self, Answer, Group};
pub use crate::harness::run::Options;
use crate::harness::store::{Results, warn_if_unsynced};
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

/// What can be asked of a results folder.
pub enum Query {
    /// The rows that count, each once.
    Trials,
    /// A row for each cell.
    Summary,
    /// What `toral table` prints for these keys and conditions.
    Table { by: Vec<String>, filters: Vec<String> },
}

/// Answers as CSV in toral's own form, from the stored rows as they are now.
pub fn query(
    folder: &Path,
    query: &Query,
    notify: &dyn Fn(String),
    out: &mut dyn Write,
) -> Result<()> {
    let results = Results::read_existing(folder)?;
    report::warnings(&results).into_iter().for_each(notify);
    let written = match query {
        Query::Trials => results.write_trials(folder, out),
        Query::Summary => report::summary_csv(&results, out),
        Query::Table { by, filters } => out.write_all(table(&results, by, filters)?.as_bytes()),
    };
    written.in_file(folder)
}

fn table(results: &Results, by: &[String], filters: &[String]) -> Result<String> {
    let question = TableQuestion {
        by: by.iter().map(|key| key.parse()).collect::<Result<_>>()?,
        filters: filters.iter().map(|filter| filter.parse()).collect::<Result<_>>()?,
        ..TableQuestion::default()
    };
    question.check()?;
    let group = Group::select(results, &question.filters)?;
    Ok(Answer::new(group, question).write(TableFormat::Csv))
}

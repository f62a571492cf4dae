//! What was run: the rows, their manifest and folder, and resuming and merging them.

mod claim;
mod contradiction;
mod first_attempts;
mod folder;
mod ledger;
mod lines;
mod lock;
mod manifest;
mod merge;
mod recover;
mod replace;
mod results;
mod resume;
mod row;
mod row_file;
mod row_reader;
mod tally;
mod trial;
mod trial_set;

pub use first_attempts::FirstAttempts;
pub use folder::Folders;
pub use ledger::{Finished, Ledger};
pub use lock::Lock;
pub use manifest::{Manifest, RECOGNITION_VERSION, TRIAL_VERSION};
pub use merge::merge;
pub use recover::recover;
pub use replace::{replace_file, warn_if_unsynced};
pub use results::Results;
pub use resume::{continue_from, gaps_in, mend};
pub use row::spreadsheet_safe;
#[cfg(test)]
pub use row::{RowWriter, header};
pub use row_file::RowFile;
pub use row_reader::RowReader;
pub use tally::Tally;
pub use trial::{Outcome, Trial};

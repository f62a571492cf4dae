//! What was run: the rows, their manifest and folder, and resuming and merging them.

mod aside;
mod cell_index;
mod changes;
mod claim;
mod contradiction;
mod counters;
mod detail_sums;
mod disk;
mod fields;
mod first_attempts;
mod folder;
mod joining;
mod layout;
mod ledger;
mod lines;
mod lock;
mod manifest;
mod merge;
mod recover;
mod results;
mod resume;
mod reworded;
mod row;
mod row_file;
mod row_reader;
mod row_writer;
mod splitter;
mod stopping;
mod summarised;
mod tally;
mod times;
mod trial;
mod trial_set;

pub use counters::{Count, Counters};
pub use detail_sums::DetailSums;
pub use disk::{
    is_same_place, is_stream, refuse_record, replace_file, replace_report, warn_if_unsynced,
};
pub use fields::spreadsheet_safe;
pub use first_attempts::FirstAttempts;
pub use folder::Folders;
pub use ledger::{Finished, Ledger};
pub use lock::Lock;
pub use manifest::{Manifest, TRIAL_VERSION};
pub use merge::merge;
pub use recover::recover;
pub use results::Results;
pub use resume::{continue_from, gaps_in, mend};
#[cfg(test)]
pub use row::header;
pub use row_file::{RowFile, Unsynced};
pub use row_reader::RowReader;
#[cfg(test)]
pub use row_writer::RowWriter;
pub use stopping::Stop;
pub use summarised::reason_column;
pub use tally::Tally;
pub use trial::{Eigenspaces, Outcome, Trial};

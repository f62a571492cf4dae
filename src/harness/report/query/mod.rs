//! The one query over stored rows that every table and figure uses: select cells, group them by
//! keys, measure each group, and say what that pooled.

mod csv;
mod group;
mod pooling;
mod words;

pub use csv::{csv_text, entries_as_csv, is_csv_of_entries};
pub use group::{Entry, Group, Measured};
pub use pooling::{RATE_METHOD, fixed, pooled_note, rate_caveats, time_caveat};
pub use words::{captions, failure_counts, failure_percent, value_label};

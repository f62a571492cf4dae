//! The one query over stored rows that every table and figure uses: select cells, group them by
//! keys, measure each group, and say what that pooled.

mod csv;
mod group;
mod measures;
mod pooling;
mod studies;
mod words;

pub use csv::{Extra, csv_text, entries_as_csv, interval_fields, usual_columns};
pub use group::{Entry, Group, Measured};
pub use measures::NANOSECOND;
pub use pooling::{
    PERCENTILE_METHOD, RATE_METHOD, SUCCESS_METHOD, essential_note, fixed, pooled, rate_caveats,
    reconstruction_note, summary_caveat, time_caveat,
};
pub use studies::read_studies;
pub use words::{captions, failure_counts, failure_percent, value_label};

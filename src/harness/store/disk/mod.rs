//! Writing files so that none is lost, half written or mistaken for another.

mod links;
mod record;
mod replace;
mod settle;

pub use links::{is_same_place, links_in, target_of};
pub use record::refuse_record;
pub use replace::{Draft, is_stream, remove_drafts, replace_file, replace_report};
pub use settle::{is_full, settle, warn_if_unsynced};

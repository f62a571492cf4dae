//! Tables and figures, from stored rows alone.

mod draw;
mod figures;
mod files;
mod inventory;
mod numbers;
mod page;
mod paper_times;
mod query;
mod summary;
mod tables;
mod warnings;

pub use figures::{FigureFormat, check_figures, plot};
pub use files::write_all;
pub use numbers::{counted, duration, grouped};
pub use page::replay_command;
pub use query::{Group, is_csv_of_entries};
pub use summary::{summary_csv, write_summary};
pub use tables::Answer;
pub use warnings::warnings;

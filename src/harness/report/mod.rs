//! Tables and figures, from stored rows alone.

mod claims;
mod compare;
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

pub use compare::Comparison;
pub use figures::{Figure, FigureFormat, is_csv_of_points, plot};
pub use files::{check_questions, write_all};
pub use numbers::{counted, duration, grouped};
pub use page::replay_command;
pub use query::{Group, read_studies};
pub use summary::{summary_csv, write_summary};
pub use tables::{Answer, Tabular, html, latex, markdown};
pub use warnings::warnings;

//! What to run: the config file, its settings and selectors, the cells that it stands for, and
//! the tables and figures that it asks for.

mod algebra_files;
mod algorithms;
mod budget;
mod cell;
mod claim;
mod file;
mod file_list;
mod filter;
mod key;
mod length;
mod name;
mod question;
mod question_file;
mod resolved;
mod selectors;
mod settings;
mod shard;
mod versions;

pub use budget::parse_budget;
pub use cell::{Cell, MOST_TRIALS, experiments_of};
pub use claim::{Claim, ClaimQuestion};
pub use filter::{Filter, admit_cell, admit_death, baseline_value, checked_selection, values_of};
pub use key::{Death, Key, Value};
pub use length::Length;
pub use name::check_name;
pub use question::{
    Bars, Column, ComparisonQuestion, FigureQuestion, Measure, Named, Scale, TableFormat,
    TableQuestion,
};
pub use resolved::{Basis, Config, Experiment, Source, Task};
pub use shard::Shard;
pub use versions::Versions;

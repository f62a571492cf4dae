//! Batch experiments: from a config to stored rows, and from those to statistics and figures.

pub mod config;
pub mod outside;
pub mod report;
pub mod run;
pub mod stats;
pub mod store;

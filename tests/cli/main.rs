//! End-to-end runs of the binary.

mod configs;
mod figures;
mod inputs;
mod kept_rows;
mod large;
mod recognising;
mod replay;
mod reports;
mod resume;
mod running;
mod sandbox;
mod shards;
mod solving;
mod tables;
mod tasks;
mod versions;

//! End-to-end runs of the binary.

mod configs;
mod inputs;
mod reports;
mod resume;
mod running;
mod sandbox;
mod shards;
mod solving;
mod versions;

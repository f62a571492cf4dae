//! End-to-end runs of the binary.

#[cfg(unix)]
mod clusters;
mod configs;
mod crashes;
mod figures;
mod inputs;
mod kept_rows;
mod large;
mod layers;
#[cfg(target_os = "linux")]
mod limits;
mod recognising;
mod replay;
mod reports;
mod resume;
mod running;
#[cfg(unix)]
mod running_child;
mod sandbox;
mod shards;
mod solving;
mod tables;
mod tasks;
mod versions;

//! End-to-end runs of the binary.

mod claims;
#[cfg(unix)]
mod clusters;
mod comparing;
mod configs;
mod crashes;
mod exact;
mod figures;
mod identifying;
mod inputs;
mod kept_rows;
mod large;
mod layers;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod links;
mod manual;
mod matrices;
mod measures;
mod own_algebras;
mod precision;
#[cfg(unix)]
mod programs;
mod recognising;
mod replay;
mod replication;
mod report_files;
mod reports;
mod resaved;
mod resume;
mod running;
#[cfg(unix)]
mod running_child;
mod sandbox;
mod shards;
mod solving;
mod stopping;
mod studies;
mod tables;
mod tasks;
mod versions;

//! What the operating system and the batch system give to this process.

mod clock;
pub mod memory;
mod process;
mod processor;
mod slurm;

pub use clock::cpu_time;
pub use process::ProcessId;
pub use processor::{cores, granted_cores, processor_name};

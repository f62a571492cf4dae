//! What the operating system and the batch system give to this process.

pub mod allowance;
mod clock;
pub mod memory;
mod process;
mod processor;
mod slurm;

pub use clock::cpu_time;
pub use process::ProcessId;
pub use processor::processor_name;
pub use slurm::granted_cores;

pub const MIB: u64 = 1 << 20;

/// What the machine, the affinity mask and the control group allow.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

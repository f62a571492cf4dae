//! How much memory the process may use.

use std::path::Path;
use std::{fs, io};

use sysinfo::{MemoryRefreshKind, Process, RefreshKind, System};

use super::process::inspect;
use super::{MIB, slurm};
use crate::base::error::{Error, Result};

/// The addresses that a thread takes before it holds any data: its stack, and glibc's heap for it.
pub const THREAD_ADDRESSES: u64 = 68 * MIB;

fn least<const N: usize>(amounts: [Option<u64>; N]) -> u64 {
    amounts.into_iter().flatten().min().unwrap_or(u64::MAX)
}

/// The least of free memory, Slurm's grant and the enforced limits, where they are known.
pub fn available() -> u64 {
    least([free(), slurm::memory(), control_group(), address_room()])
}

/// What the system lets the process use once it has started `threads` more threads.
pub fn enforced(threads: usize) -> u64 {
    let for_threads = threads as u64 * THREAD_ADDRESSES;
    least([control_group(), address_room().map(|room| room.saturating_sub(for_threads))])
}

/// What the process has and what it may still take, by the limit that leaves it the least.
pub fn used_and_left() -> (u64, u64) {
    let usage = |process: &Process| (process.memory(), process.virtual_memory());
    let (resident, mapped) = inspect(std::process::id(), usage).unwrap_or_default();
    let in_memory = least([free(), control_group().map(|limit| limit.saturating_sub(resident))]);
    match address_room() {
        Some(room) if room < in_memory => (mapped, room),
        _ => (resident, in_memory),
    }
}

/// Refuses what cannot fit. A small amount is held only against `ulimit`, which is cheap to ask.
pub fn require(what: &str, needed: u64) -> Result<()> {
    if needed > 64 * MIB { fit(what, needed, available()) } else { require_addresses(what, needed) }
}

/// Refuses only what `ulimit` would end with an abort.
pub fn require_addresses(what: &str, needed: u64) -> Result<()> {
    fit(what, needed, least([address_room()]))
}

fn fit(what: &str, needed: u64, room: u64) -> Result<()> {
    if needed > room { Err(shortage(what, &describe(needed), room)) } else { Ok(()) }
}

pub fn shortage(what: &str, needed: &str, room: u64) -> Error {
    let message = format!("{what} needs {needed}, and only {} is available", describe(room));
    Error::of_io(io::Error::new(io::ErrorKind::OutOfMemory, message))
}

fn free() -> Option<u64> {
    let wanted = RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram());
    let bytes = System::new_with_specifics(wanted).map(|system| system.available_memory());
    bytes.ok().filter(|&bytes| bytes > 0).or_else(installed)
}

/// All the memory of a Linux that has no /proc.
#[cfg(target_os = "linux")]
fn installed() -> Option<u64> {
    let info = rustix::system::sysinfo();
    Some((info.totalram as u128 * u128::from(info.mem_unit)) as u64)
}

#[cfg(not(target_os = "linux"))]
fn installed() -> Option<u64> {
    None
}

fn control_group() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let limits = groups.lines().flat_map(|line| {
        let mut parts = line.splitn(3, ':').skip(1);
        let (root, file) = match parts.next()? {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let limit = |group: &Path| {
            let text = fs::read_to_string(format!("{root}{}/{file}", group.display())).ok()?;
            text.trim().parse::<u64>().ok()
        };
        Path::new(parts.next()?).ancestors().filter_map(limit).min()
    });
    limits.min()
}

/// What `ulimit -v` and `ulimit -d` leave, beyond what the process has already.
#[cfg(any(target_os = "linux", target_os = "macos"))]
pub fn address_room() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};

    let room = |resource: Resource, used: fn(&Process) -> u64| {
        let limit = getrlimit(resource).current?;
        Some(limit.saturating_sub(inspect(std::process::id(), used).unwrap_or(0)))
    };
    let addresses = room(Resource::As, Process::virtual_memory);
    let data = room(Resource::Data, data_bytes);
    addresses.into_iter().chain(data).min()
}

/// What counts against `ulimit -d`. On Linux that includes pages which were never touched.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn data_bytes(process: &Process) -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmData:")?.strip_suffix("kB"));
    line.and_then(|kib| kib.trim().parse::<u64>().ok()).map_or(process.memory(), |kib| kib << 10)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
pub fn address_room() -> Option<u64> {
    None
}

/// `300 MiB` or `1.5 GiB`.
pub fn describe(bytes: u64) -> String {
    match bytes.div_ceil(MIB) {
        mib @ ..1024 => format!("{mib} MiB"),
        mib => format!("{:.1} GiB", mib as f64 / 1024.0),
    }
}

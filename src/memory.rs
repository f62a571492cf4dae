//! How much memory the process may use.

use std::fs;

use crate::error::{Result, bail};

const MIB: u64 = 1 << 20;

/// The least of free memory, the control group's limit and Slurm's grant, where they are known.
pub fn available() -> u64 {
    [free(), control_group(), slurm_grant()].into_iter().flatten().min().unwrap_or(u64::MAX)
}

/// Refuses what cannot fit. Small amounts are not worth asking about.
pub fn require(what: &str, needed: u64) -> Result<()> {
    if needed > 64 * MIB && needed > available() {
        bail!("{what} needs {}, and only {} is available", describe(needed), describe(available()));
    }
    Ok(())
}

fn free() -> Option<u64> {
    let info = fs::read_to_string("/proc/meminfo").ok()?;
    let line = info.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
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
        let limit = |group: &std::path::Path| {
            let text = fs::read_to_string(format!("{root}{}/{file}", group.display())).ok()?;
            text.trim().parse::<u64>().ok()
        };
        std::path::Path::new(parts.next()?).ancestors().filter_map(limit).min()
    });
    limits.min()
}

/// A positive number from the environment, as Slurm sets them.
fn slurm_number(name: &str) -> Option<u64> {
    std::env::var(name).ok()?.parse().ok().filter(|&number| number > 0)
}

/// The CPUs that Slurm grants, if this is a Slurm job.
pub fn slurm_cpus() -> Option<u64> {
    slurm_number("SLURM_CPUS_PER_TASK").or(slurm_number("SLURM_CPUS_ON_NODE"))
}

fn slurm_grant() -> Option<u64> {
    let per_cpu =
        slurm_number("SLURM_MEM_PER_CPU").map(|mib| mib.saturating_mul(slurm_cpus().unwrap_or(1)));
    Some(slurm_number("SLURM_MEM_PER_NODE").or(per_cpu)?.saturating_mul(MIB))
}

/// `300 MiB` or `1.5 GiB`.
pub fn describe(bytes: u64) -> String {
    match bytes.div_ceil(MIB) {
        mib @ ..1024 => format!("{mib} MiB"),
        mib => format!("{:.1} GiB", mib as f64 / 1024.0),
    }
}

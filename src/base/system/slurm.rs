//! What Slurm's variables grant.
//!
//! A job inherits the variables of the job that submitted it, and Slurm overwrites only some. There
//! is no telling which are stale, so the least that any of them allows is taken.

use super::{MIB, cores};

type Lookup<'a> = &'a dyn Fn(&str) -> Option<u64>;

fn from_environment(name: &str) -> Option<u64> {
    std::env::var(name).ok()?.trim().parse().ok().filter(|&number| number > 0)
}

/// The cores that the process may use, within Slurm's grant.
pub fn granted_cores() -> usize {
    cpus_in(&from_environment, cores() as u64).map_or_else(cores, |cpus| cpus as usize)
}

/// In bytes.
pub fn memory() -> Option<u64> {
    memory_in(&from_environment, cores() as u64)
}

fn cpus_in(variable: Lookup, cores: u64) -> Option<u64> {
    let granted = ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"].into_iter().filter_map(variable);
    Some(granted.min()?.min(cores))
}

fn memory_in(variable: Lookup, cores: u64) -> Option<u64> {
    let cpus = cpus_in(variable, cores).unwrap_or(1);
    let for_cpus = variable("SLURM_MEM_PER_CPU").map(|mib| mib.saturating_mul(cpus));
    let mib = variable("SLURM_MEM_PER_NODE").into_iter().chain(for_cpus).min()?;
    Some(mib.saturating_mul(MIB))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grant(variables: &[(&str, u64)]) -> (Option<u64>, Option<u64>) {
        let lookup = |name: &str| {
            variables.iter().find(|(key, _)| name == format!("SLURM_{key}")).map(|pair| pair.1)
        };
        (cpus_in(&lookup, 8), memory_in(&lookup, 8).map(|bytes| bytes / MIB))
    }

    #[test]
    fn a_larger_variable_from_another_job_is_never_believed() {
        assert_eq!(grant(&[]), (None, None));
        assert_eq!(grant(&[("CPUS_ON_NODE", 4), ("MEM_PER_CPU", 100)]), (Some(4), Some(400)));
        let stale_cpus = [("CPUS_PER_TASK", 64), ("CPUS_ON_NODE", 2), ("MEM_PER_CPU", 100)];
        assert_eq!(grant(&stale_cpus), (Some(2), Some(200)));
        assert_eq!(grant(&[("CPUS_PER_TASK", 64), ("MEM_PER_CPU", 100)]), (Some(8), Some(800)));
        let stale_memory = [("CPUS_ON_NODE", 2), ("MEM_PER_NODE", 9000), ("MEM_PER_CPU", 100)];
        assert_eq!(grant(&stale_memory), (Some(2), Some(200)));
    }
}

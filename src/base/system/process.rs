//! Tells processes apart across the nodes of a cluster.

use std::fs;

use serde::{Deserialize, Serialize};
use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ProcessId {
    pub host: String,
    /// On Linux, the boot and the container in which `pid` has its meaning. Hosts may share a name.
    scope: String,
    pub pid: u32,
}

impl ProcessId {
    pub fn own() -> Self {
        let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap_or_default();
        let container = fs::read_link("/proc/self/ns/pid").unwrap_or_default();
        Self {
            host: System::host_name().unwrap_or_default(),
            scope: format!("{} {}", boot.trim(), container.display()),
            pid: std::process::id(),
        }
    }

    /// Whether it is known to have ended. Of a process on another node nothing is known.
    pub fn has_ended(&self) -> bool {
        let own = Self::own();
        let is_local = self.host == own.host && self.scope == own.scope;
        let is_running = |pid: u32| {
            inspect(pid, |process| process.status() != ProcessStatus::Zombie).unwrap_or(false)
        };
        // A system that does not even show this process says nothing about others.
        is_local && is_running(own.pid) && !is_running(self.pid)
    }
}

/// Looks at a process of this machine, if the system shows it.
pub(super) fn inspect<T>(pid: u32, look: impl FnOnce(&Process) -> T) -> Option<T> {
    let pid = Pid::from_u32(pid);
    let wanted = ProcessRefreshKind::nothing().with_memory().without_tasks();
    let mut system = System::new().ok()?;
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, wanted);
    system.process(pid).map(look)
}

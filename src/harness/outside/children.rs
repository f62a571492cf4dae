//! A program and all that it starts, which end together.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use wait4::{ResUse, Wait4};

/// Descendants inherit this variable, which finds those that leave the process group.
const MARK: &str = "TORAL_ATTEMPT";

pub struct Family {
    pub leader: Child,
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only Linux shows variables"))]
    mark: String,
    status: Option<ExitStatus>,
    spent: Duration,
    has_ended: bool,
}

fn processor_time(end: &ResUse) -> Duration {
    end.rusage.utime + end.rusage.stime
}

impl Family {
    /// `mark` is that of no other family.
    pub fn start(command: &mut Command, mark: &str) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        // Orphans then become children of this process, which can end them and count their time.
        #[cfg(target_os = "linux")]
        rustix::process::set_child_subreaper(Some(rustix::process::getpid())).ok();
        let leader = command.env(MARK, mark).spawn()?;
        let mark = format!("{MARK}={mark}");
        Ok(Self { leader, mark, status: None, spent: Duration::ZERO, has_ended: false })
    }

    /// That of the program, once it has ended.
    pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        if self.status.is_none()
            && let Some(end) = self.leader.try_wait4()?
        {
            self.status = Some(end.status);
            self.spent += processor_time(&end);
        }
        Ok(self.status)
    }

    /// Kills what is left, and gives the processor time of all.
    pub fn end(&mut self) -> Duration {
        if !std::mem::replace(&mut self.has_ended, true) {
            self.kill();
            while matches!(self.status(), Ok(None)) {
                std::thread::sleep(Duration::from_micros(200));
            }
            #[cfg(target_os = "linux")]
            self.end_orphans();
        }
        self.spent
    }

    #[cfg(unix)]
    fn kill(&mut self) {
        use rustix::process::{Pid, Signal, kill_process, kill_process_group};

        let leader = Pid::from_child(&self.leader);
        kill_process_group(leader, Signal::KILL).ok();
        if self.status.is_none() {
            kill_process(leader, Signal::KILL).ok();
        }
    }

    #[cfg(windows)]
    fn kill(&mut self) {
        if self.status.is_none() {
            let id = self.leader.id().to_string();
            Command::new("taskkill").args(["/F", "/T", "/PID", &id]).output().ok();
            self.leader.kill().ok();
        }
    }

    /// Each that ends hands its own children on to this process.
    #[cfg(target_os = "linux")]
    fn end_orphans(&mut self) {
        use rustix::process::{Pid, Signal, getpgid, kill_process};

        let group = Pid::from_child(&self.leader);
        let is_marked = |pid: Pid| {
            let variables = std::fs::read(format!("/proc/{pid}/environ")).unwrap_or_default();
            variables.split(|&byte| byte == 0).any(|variable| variable == self.mark.as_bytes())
        };
        loop {
            let mut orphans = own_children().into_iter().filter_map(Pid::from_raw);
            let is_ours = |&pid: &Pid| getpgid(Some(pid)) == Ok(group) || is_marked(pid);
            let Some(orphan) = orphans.find(is_ours) else { return };
            if kill_process(orphan, Signal::KILL).is_err() {
                return;
            }
            loop {
                match wait4::try_wait4_pid(orphan.as_raw_pid() as u32) {
                    Ok(None) => std::thread::sleep(Duration::from_micros(200)),
                    Ok(Some(end)) => break self.spent += processor_time(&end),
                    Err(_) => return,
                }
            }
        }
    }
}

#[cfg(target_os = "linux")]
fn own_children() -> Vec<i32> {
    let mut children = Vec::new();
    for thread in std::fs::read_dir("/proc/self/task").into_iter().flatten().flatten() {
        let listed = std::fs::read_to_string(thread.path().join("children")).unwrap_or_default();
        children.extend(listed.split_whitespace().flat_map(str::parse::<i32>));
    }
    children
}

/// An interrupt unwinds through here.
impl Drop for Family {
    fn drop(&mut self) {
        self.end();
    }
}

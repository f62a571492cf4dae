//! A run in the background, and signals for it.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::sandbox::{Ran, Sandbox};

/// Starts `c.toml`, and returns once it has stored more rows.
pub fn start(sandbox: &Sandbox) -> Child {
    let size = || sandbox.path("results/c/trials.csv").metadata().map_or(0, |file| file.len());
    let (before, began) = (size(), Instant::now());
    let child = sandbox
        .command("c.toml --threads 2")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while size() < before + 1000 {
        assert!(began.elapsed() < Duration::from_secs(120), "no rows appeared");
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

pub fn send(child: &Child, signal: &str) {
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
}

pub fn stop(child: Child, signal: &str) -> Ran {
    send(&child, signal);
    child.wait_with_output().unwrap().into()
}

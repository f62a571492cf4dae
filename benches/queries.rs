//! Times queries on a study that grows to 10 million rows, and prints CSV. Arguments are other
//! numbers of rows. Each query is a process of its own, whose peak memory Linux reports.

#[allow(dead_code, reason = "a query is timed once, as a whole process")]
mod timing;

use std::error::Error;
use std::process::{Command, ExitCode};
use std::time::Instant;

/// With this set, the benchmark is the `toral` command.
const AS_COMMAND: &str = "TORAL_BENCH_QUERY";
const CELLS: u64 = 8;
const EXPERIMENT: &str = "[[experiment]]\nname = 'e'\nroot_data = ['A1ad']\nfields = [3, 5]\n\
    algorithms = ['paper', 'walk']\nmax_tries = [1, 2]\nmax_attempts = 1\npaired = true";
const QUERIES: [&str; 4] = [
    "table results/study --by field,algorithm",
    "compare results/study --baseline paper --by field",
    "plot results/study --x max_tries --y time-per-success -o f.pdf",
    "plot results/study --y survival -o f.pdf",
];

fn peak_kib() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    if std::env::var_os(AS_COMMAND).is_some() {
        let code = toral::run_cli();
        eprint!(
            "\n{}",
            peak_kib().map(|kib| format!("{:.1}", kib as f64 / 1024.0)).unwrap_or_default()
        );
        return Ok(code);
    }
    let folder = tempfile::tempdir()?;
    let config = folder.path().join("study.toml");
    println!("rows,query,seconds,peak_mib");
    for rows in timing::arguments_or("100000 1000000 10000000")? {
        std::fs::write(
            &config,
            format!("{EXPERIMENT}\ntrials = {}", rows.parse::<u64>()? / CELLS),
        )?;
        let rows = toral::run_config(&config, folder.path())?.trials;
        for query in QUERIES {
            let mut command = Command::new(std::env::current_exe()?);
            command.args(query.split(' ')).env(AS_COMMAND, "1").current_dir(folder.path());
            let start = Instant::now();
            let output = command.output()?;
            let seconds = start.elapsed().as_secs_f64();
            let messages = String::from_utf8_lossy(&output.stderr);
            if !output.status.success() {
                return Err(messages.into());
            }
            println!(
                "{rows},\"{query}\",{seconds:.2},{}",
                messages.rsplit('\n').next().unwrap_or_default()
            );
        }
    }
    Ok(ExitCode::SUCCESS)
}

//! Measures recognition on one thread, and prints CSV. Arguments choose among `cells`, `growth` and
//! `memory`. The cells are compared with the search for their tori alone, by `paper`.

#[allow(dead_code, reason = "the runs here are too long for its timer")]
mod timing;

use std::error::Error;
use std::process::{Command, Stdio};

use serde::Deserialize;
use timing::arguments_or;
use toral::Algebra;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const OWN: &str = env!("CARGO_BIN_EXE_toral");
const RECOGNISE: &str = "task = 'recognise'\nalgorithms = ['walk']";
const RANKS: [u32; 6] = [6, 8, 10, 12, 14, 16];

#[derive(Deserialize)]
struct Cell {
    rank: f64,
    trials: u64,
    successes: u64,
    solve_mean_s: f64,
}

fn main() -> Result<()> {
    println!("measure,case,value");
    for part in arguments_or("memory cells growth")? {
        match part.as_str() {
            "cells" => cells()?,
            "growth" => growth()?,
            "memory" => memory()?,
            _ => return Err(format!("`{part}` is not cells, growth or memory").into()),
        }
    }
    Ok(())
}

/// The cells of one experiment, each of whose trials must succeed.
fn run(settings: &str) -> Result<Vec<Cell>> {
    let folder = tempfile::tempdir()?;
    let config = format!("[[experiment]]\nname = 'e'\nmax_attempts = 1000\n{settings}\n");
    std::fs::write(folder.path().join("c.toml"), config)?;
    let mut command = Command::new(OWN);
    command.args(["c.toml", "--threads", "1"]).current_dir(&folder).stdin(Stdio::null());
    let output = command.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let mut summary = csv::Reader::from_path(folder.path().join("results/c/summary.csv"))?;
    let cells: Vec<Cell> = summary.deserialize().collect::<csv::Result<_>>()?;
    if cells.iter().any(|cell| cell.successes < cell.trials) {
        return Err(format!("a trial failed with\n{settings}").into());
    }
    Ok(cells)
}

/// The paper's 456 cells. The two sides take turns, a field at a time.
fn cells() -> Result<()> {
    let sides = ["algorithms = ['paper']", RECOGNISE];
    let mut totals = [0.0; 2];
    for field in ["2", "2^6", "2^10", "3", "3^6", "3^10"] {
        let shared = format!("root_data = ['all']\nfields = ['{field}']\ntrials = 10");
        for (side, name) in ["paper_torus_s", "recognise_s"].into_iter().enumerate() {
            let cells = run(&format!("{shared}\n{}", sides[side]))?;
            let seconds: f64 = cells.iter().map(|cell| cell.solve_mean_s).sum();
            println!("{name},{field},{seconds:.3}");
            totals[side] += seconds;
        }
    }
    println!("paper_torus_s,all,{:.3}\nrecognise_s,all,{:.3}", totals[0], totals[1]);
    println!("ratio,all,{:.3}", totals[1] / totals[0]);
    Ok(())
}

/// The least-squares slope of log time against log rank.
fn growth() -> Result<()> {
    for field in ["2^6", "3^6"] {
        for family in ["A", "B", "C", "D"] {
            let data = RANKS.map(|rank| format!("{family}{rank}sc"));
            let settings = format!("root_data = {data:?}\nfields = ['{field}']\n{RECOGNISE}");
            let cells = run(&format!("{settings}\ntrials = 4\ntrials_per_basis = 4"))?;
            let centre = cells.iter().map(|cell| cell.rank.ln()).sum::<f64>() / cells.len() as f64;
            let weighted = |value: fn(&Cell) -> f64| {
                cells.iter().map(|cell| (cell.rank.ln() - centre) * value(cell).ln()).sum::<f64>()
            };
            let slope = weighted(|cell| cell.solve_mean_s) / weighted(|cell| cell.rank);
            println!("rank_exponent,{family}sc:{field},{slope:.2}");
        }
    }
    Ok(())
}

/// The peak of this whole process, with the table, as Linux reports it.
fn memory() -> Result<()> {
    Algebra::chevalley("E8", "3^40".parse()?)?.on_random_basis(1).recognise(1)?;
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: f64 = peak.ok_or("the system reports no peak memory")?.trim().parse()?;
    println!("peak_mib,E8:3^40,{:.0}", kibibytes / 1024.0);
    Ok(())
}

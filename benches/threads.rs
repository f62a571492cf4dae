//! Prints CSV: the elapsed seconds for one dense algebra on one thread and on two, which take turns.
//!
//! `command` rows run the binary on a JSON file, and `library` rows leave out the reading.
//! Arguments such as `E8:3^6` name other cases.

mod timing;

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use timing::arguments_or;
use toral::internals::spreading;
use toral::{Algebra, Algorithm};

const ROUNDS: u64 = 5;

fn main() -> Result<(), Box<dyn Error>> {
    println!("case,through,task,one_thread_s,two_threads_s,ratio");
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("algebra.json");
    let toral = || Command::new(env!("CARGO_BIN_EXE_toral"));
    for case in arguments_or("A22sc:3")? {
        let (datum, field) = case.split_once(':').unwrap_or((&case, "2"));
        let algebra = Algebra::chevalley(datum, field.parse()?)?.on_random_basis(1);
        compare(&format!("{case},library,solve"), &|threads, seed| {
            spreading(Some(threads), || algebra.search(Algorithm::default(), seed).is_ok())
        });
        compare(&format!("{case},library,recognise"), &|threads, seed| {
            spreading(Some(threads), || algebra.recognise(seed).is_ok())
        });
        toral().args(["algebra", datum, "--field", field, "-o"]).arg(&file).output()?;
        for task in ["solve", "recognise"] {
            compare(&format!("{case},command,{task}"), &|threads, seed| {
                let options = [format!("--threads={threads}"), format!("--seed={seed}")];
                let ran = toral().arg(task).arg(&file).args(options).output();
                ran.is_ok_and(|ran| ran.status.success())
            });
        }
    }
    Ok(())
}

/// `succeeds` takes the threads and a seed.
fn compare(label: &str, succeeds: &dyn Fn(usize, u64) -> bool) {
    let mut totals = [0.0; 2];
    for seed in 1..=ROUNDS {
        for (total, threads) in totals.iter_mut().zip(1..) {
            let start = Instant::now();
            assert!(succeeds(threads, seed), "{label} failed");
            *total += start.elapsed().as_secs_f64();
        }
    }
    let [one, two] = totals.map(|total| total / ROUNDS as f64);
    println!("{label},{one:.3},{two:.3},{:.2}", one / two);
}

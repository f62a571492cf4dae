//! What the benchmarks share: their arguments, and a timer.

use std::hint::black_box;
use std::time::Instant;

use toral::Error;
use toral::internals::Isa;

/// The words on the command line that are not flags.
pub fn arguments() -> Result<Vec<String>, Error> {
    Isa::requested()?;
    Ok(std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect())
}

/// The [`arguments`], or else the default ones.
#[allow(dead_code, reason = "the kernels' benchmark has a default for each kind of argument")]
pub fn arguments_or(default: &str) -> Result<Vec<String>, Error> {
    let given = arguments()?;
    Ok(if given.is_empty() { default.split(' ').map(String::from).collect() } else { given })
}

/// The median time of `work` on fresh inputs, over at least 5 runs and 0.1 seconds.
#[allow(dead_code, reason = "long work is timed once")]
pub fn median_seconds<T>(mut input: impl FnMut() -> T, mut work: impl FnMut(T)) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::<f64>::new());
    while times.len() < 5 || start.elapsed().as_secs_f64() < 0.1 {
        let (input, before) = (black_box(input()), Instant::now());
        work(input);
        times.push(before.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

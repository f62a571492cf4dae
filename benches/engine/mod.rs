// The engine is private to the library, so each benchmark compiles it in at its own crate root.

use std::hint::black_box;
use std::time::Instant;

macro_rules! engine {
    ($($name:ident = $path:literal),*) => {
        $(#[allow(dead_code, unused_imports)] #[path = $path] mod $name;)*
    };
}

engine!(
    clock = "../../src/clock.rs",
    error = "../../src/error.rs",
    field = "../../src/field/mod.rs",
    lie = "../../src/lie/mod.rs",
    linalg = "../../src/linalg/mod.rs",
    rng = "../../src/rng.rs",
    roots = "../../src/roots/mod.rs",
    search = "../../src/search/mod.rs",
    verify = "../../src/verify/mod.rs"
);

/// The words on the command line that are not flags, or else the default ones.
fn arguments_or(default: &str) -> error::Result<Vec<String>> {
    linalg::Isa::requested()?;
    let given: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    Ok(if given.is_empty() { default.split(' ').map(String::from).collect() } else { given })
}

/// The median time of `work` on fresh inputs, over at least 5 runs and 0.3 seconds.
fn median_seconds<T>(mut input: impl FnMut() -> T, mut work: impl FnMut(T)) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::<f64>::new());
    while times.len() < 5 || start.elapsed().as_secs_f64() < 0.3 {
        let (input, before) = (black_box(input()), Instant::now());
        work(input);
        times.push(before.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

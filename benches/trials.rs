//! Times whole trials on one thread, and prints CSV. Arguments such as `F4:3^6` name other cases.
//! `pass_s` is one adjoint matrix, which reads the table once: the floor for any search.

mod timing;

use std::hint::black_box;
use std::time::Instant;

use timing::{arguments_or, median_seconds};
use toral::internals::{Limits, Matrix, Rng, chevalley, search, warm_up};
use toral::{Algorithm, Error};

const TRIALS: u64 = 40;

fn main() -> Result<(), Error> {
    println!("root_datum,field,algorithm,trials,verified,build_s,solve_s,verify_s,pass_s");
    for case in arguments_or(
        "E8:2 E8:3 E7sc:2^6 E6ad:2^10 E6ad:3^6 E6ad:3^10 E8:2^6 E8:2^10 E8:3^6 E8:3^10",
    )? {
        let (datum, field) = case.split_once(':').unwrap_or((&case, "2"));
        let original = chevalley(&datum.parse()?, field.parse()?);
        warm_up(original.field());
        let (table, mut rng) =
            (original.on_random_basis(&mut Rng::new(0, "basis")), Rng::new(0, "bench"));
        let pass = median_seconds(
            || Matrix::random(table.field(), 1, table.dim(), &mut rng),
            |x| drop(black_box(table.ad(&x))),
        );
        drop(table);
        for name in ["paper", "walk"] {
            let (mut seconds, mut verified): ([f64; 3], u64) = ([0.0; 3], 0);
            for seed in 1..=TRIALS {
                let start = Instant::now();
                let table = original.on_random_basis(&mut Rng::new(seed, "basis"));
                let build = start.elapsed();
                let limits = Limits { judge_failures: false, ..Limits::default() };
                let found = search(&table, &name.parse::<Algorithm>()?, limits, seed, &mut |_| {});
                let solve = (start.elapsed() - build).saturating_sub(found.verify_time);
                verified += u64::from(found.failure.is_none());
                for (total, time) in seconds.iter_mut().zip([build, solve, found.verify_time]) {
                    *total += time.as_secs_f64() / TRIALS as f64;
                }
            }
            let [build, solve, check] = seconds;
            println!(
                "{datum},{field},{name},{TRIALS},{verified},{build:.6},{solve:.6},{check:.6},{pass:.6}"
            );
        }
    }
    Ok(())
}

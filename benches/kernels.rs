//! Prints CSV `field,op,n,seconds`: the median time on fresh random 248 x 248 matrices, on one thread.
//! Arguments name other fields, and `TORAL_KERNEL` chooses the kernels.

mod timing;

use std::hint::black_box;

use timing::{arguments_or, median_seconds};
use toral::internals::{Matrix, Rng};
use toral::{Error, Field};

const SIZE: usize = 248;

fn main() -> Result<(), Error> {
    println!("field,op,n,seconds");
    for name in arguments_or("2 2^6 2^10 2^40 3 3^6 3^10 3^40")? {
        let (field, mut rng): (Field, Rng) = (name.parse()?, Rng::new(1, "bench"));
        let mut time = |op: &str, work: fn(Matrix, Matrix)| {
            let seconds = median_seconds(
                || [(); 2].map(|()| Matrix::random(field, SIZE, SIZE, &mut rng)),
                |[a, b]| work(a, b),
            );
            println!("{name},{op},{SIZE},{seconds:.9}");
        };
        time("mul", |a, b| drop(black_box(a.times(&b))));
        time("echelon", |a, _| drop(black_box(a.into_span())));
        time("charpoly", |a, _| drop(black_box(a.characteristic_polynomial())));
    }
    Ok(())
}

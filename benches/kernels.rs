//! Prints CSV `field,op,n,seconds`: the median time on fresh random 248 x 248 matrices, on one thread.
//! Arguments name other fields, and `TORAL_KERNEL` chooses the kernels.

include!("engine/mod.rs");

use field::Field;
use linalg::Matrix;
use rng::Rng;

const SIZE: usize = 248;

fn main() -> error::Result<()> {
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

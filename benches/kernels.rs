//! Prints CSV `field,op,n,seconds`: the median time on fresh random 248 x 248 matrices, on one thread.
//!
//! Arguments name other fields. `n=1000` or `n=78,248` names other sizes, and `op=mul,pass` other
//! operations. A `pass` is one row times a table of dimension n. `TORAL_KERNEL` chooses the kernels.

mod timing;

use std::error::Error;
use std::hint::black_box;

use timing::{arguments, median_seconds};
use toral::Field;
use toral::internals::{Matrix, Rng, warm_up};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const FIELDS: &str =
    "2 2^6 2^10 2^40 3 3^6 3^10 3^40 5 5^3 7 7^2 251 251^2 32003 2147483647 2305843009213693951";
const LARGEST_SIZE: usize = 4096;

fn main() -> Result<()> {
    let (mut fields, mut sizes, mut ops) = (Vec::new(), "248", "mul,echelon,charpoly");
    let arguments = arguments()?;
    for argument in &arguments {
        match argument.split_once('=') {
            None => fields.push(argument.as_str()),
            Some(("n", list)) => sizes = list,
            Some(("op", list)) => ops = list,
            Some(_) => return Err(format!("`{argument}` is no field, n=... or op=...").into()),
        }
    }
    if fields.is_empty() {
        fields = FIELDS.split(' ').collect();
    }
    let sizes: Vec<usize> = sizes.split(',').map(size).collect::<Result<_>>()?;
    println!("field,op,n,seconds");
    for name in fields {
        for &n in &sizes {
            for op in ops.split(',') {
                println!("{name},{op},{n},{:.9}", seconds(name.parse()?, op, n)?);
            }
        }
    }
    Ok(())
}

fn size(text: &str) -> Result<usize> {
    let size = text.parse().ok().filter(|size| (1..=LARGEST_SIZE).contains(size));
    size.ok_or_else(|| format!("`{text}` is no size from 1 to {LARGEST_SIZE}").into())
}

fn seconds(field: Field, op: &str, n: usize) -> Result<f64> {
    warm_up(field);
    let rng = &mut Rng::new(1, "bench");
    let work: fn([Matrix; 2]) = match op {
        "mul" => |[a, b]| drop(black_box(a.times(&b))),
        "echelon" => |[a, _]| drop(black_box(a.into_span())),
        "charpoly" => |[a, _]| drop(black_box(a.characteristic_polynomial())),
        "pass" => {
            let table = Matrix::random(field, n * n, n, rng);
            let pass = |row: Matrix| drop(black_box(row.times_each(&table, n)));
            return Ok(median_seconds(|| Matrix::random(field, 1, n, rng), pass));
        }
        _ => return Err(format!("`{op}` is not mul, echelon, charpoly or pass").into()),
    };
    Ok(median_seconds(|| [(); 2].map(|()| Matrix::random(field, n, n, rng)), work))
}

//! Solves an algebra file, or E7 on a random basis: `cargo run --release --example solve [FILE]`.

use toral::{Algebra, Algorithm, Format};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let algebra: Algebra = match std::env::args_os().nth(1) {
        Some(path) => Algebra::load(path, None)?,
        None => Algebra::chevalley("E7sc", "2^6".parse()?)?.on_random_basis(1),
    };
    let torus = algebra.search(Algorithm::default(), 1)?;
    println!("# A verified torus of dimension {} in a {algebra:?}", torus.dim());
    torus.write(std::io::stdout(), Format::Gap)?;
    Ok(())
}

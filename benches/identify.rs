//! Times `identify` beside `recognise` on one thread, and prints CSV. Arguments choose among `cells`,
//! `forms` and `parabolics`. The two sides take turns, on random bases.

#[allow(dead_code, reason = "each run here has its own seed")]
mod timing;

use std::error::Error;
use std::time::Instant;

use timing::arguments_or;
use toral::internals::{root_data_up_to_rank, spreading};
use toral::{Algebra, Field, Format};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("measure,case,identify_ms,recognise_ms,ratio");
    spreading(Some(1), || {
        arguments_or("cells forms parabolics")?.iter().try_for_each(|part| match part.as_str() {
            "cells" => cells(),
            "forms" => forms(),
            "parabolics" => parabolics(),
            _ => Err(format!("`{part}` is not cells, forms or parabolics").into()),
        })
    })
}

/// The mean seconds to identify the first algebra, and to recognise the second.
fn race(algebras: [&Algebra; 2], has_name: bool, runs: u64) -> Result<[f64; 2]> {
    let [own, other] = algebras.map(|algebra| algebra.on_random_basis(1));
    let mut seconds = [0.0; 2];
    for seed in 0..runs {
        let start = Instant::now();
        if own.identify(seed).name().is_some() != has_name {
            return Err(format!("a name is missing in a {own:?}").into());
        }
        seconds[0] += start.elapsed().as_secs_f64();
        let start = Instant::now();
        other.recognise(seed)?;
        seconds[1] += start.elapsed().as_secs_f64();
    }
    Ok(seconds.map(|sum| sum / runs as f64))
}

fn print(measure: &str, case: &str, [own, other]: [f64; 2]) {
    println!("{measure},{case},{:.2},{:.2},{:.2}", own * 1e3, other * 1e3, own / other);
}

/// The paper's 456 cells, summed for each field.
fn cells() -> Result<()> {
    let mut total = [0.0; 2];
    for field in ["2", "2^6", "2^10", "3", "3^6", "3^10"] {
        let mut sum = [0.0; 2];
        for name in root_data_up_to_rank(8) {
            let algebra = Algebra::chevalley(&name, field.parse()?)?;
            let seconds = race([&algebra; 2], true, 4)?;
            sum = [0, 1].map(|side| sum[side] + seconds[side]);
        }
        print("cells", field, sum);
        total = [0, 1].map(|side| total[side] + sum[side]);
    }
    print("cells", "all", total);
    Ok(())
}

/// Each twisted form, against its split form over the extension.
fn forms() -> Result<()> {
    let mut total = [0.0; 2];
    for order in ["2", "3", "5", "2^6", "3^6"] {
        let field: Field = order.parse()?;
        for name in ["2A2sc", "2A5sc", "2A8ad", "3D4sc", "2D5ad", "2D8sc", "2E6ad"] {
            let larger =
                Field::new(field.characteristic(), field.degree() * name[..1].parse::<usize>()?)?;
            let algebras =
                [&Algebra::chevalley(name, field)?, &Algebra::chevalley(&name[1..], larger)?];
            let seconds = race(algebras, true, 20)?;
            print("form", &format!("{name}:{order}"), seconds);
            total = [0, 1].map(|side| total[side] + seconds[side]);
        }
    }
    print("form", "all", total);
    Ok(())
}

/// The Borel subalgebra and each maximal parabolic subalgebra of E8, against E8.
fn parabolics() -> Result<()> {
    for order in ["2", "3", "5", "2^6", "3^6"] {
        let e8 = Algebra::chevalley("E8", order.parse()?)?;
        for (name, removed) in (0..8)
            .map(|node| (format!("P{}", node + 1), node..node + 1))
            .chain([("B".into(), 0..8)])
        {
            print(
                "parabolic",
                &format!("{name}:{order}"),
                race([&parabolic(&e8, removed)?, &e8], false, 4)?,
            );
        }
    }
    Ok(())
}

/// The subalgebra without the negative roots that involve these nodes.
fn parabolic(algebra: &Algebra, removed: std::ops::Range<usize>) -> Result<Algebra> {
    let roots = algebra.recognise(1)?.roots();
    let kept: Vec<u64> = (1..)
        .zip(roots)
        .filter(|(_, root)| root[removed.clone()].iter().all(|&c| c >= 0))
        .map(|own| own.0)
        .collect();
    let mut text = Vec::new();
    algebra.write(&mut text, Format::Json)?;
    let mut file: serde_json::Value = serde_json::from_slice(&text)?;
    let products: Vec<[u64; 4]> = serde_json::from_value(file["products"].take())?;
    let place = |index: u64| Some(kept.binary_search(&index).ok()? as u64 + 1);
    let moved = |&[i, j, k, c]: &[u64; 4]| Some([place(i)?, place(j)?, place(k)?, c]);
    file["products"] =
        serde_json::to_value(products.iter().filter_map(moved).collect::<Vec<[u64; 4]>>())?;
    file["dim"] = kept.len().into();
    Ok(Algebra::parse(file.to_string(), None)?)
}

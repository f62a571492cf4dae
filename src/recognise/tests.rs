use super::*;
use crate::field::Field;
use crate::lie::chevalley;
use crate::rng::Rng;
use crate::roots::RootDatum;
use crate::search::{Algorithm, Limits};

#[test]
#[ignore]
fn sweep() {
    let var = |n: &str, d: &str| std::env::var(n).unwrap_or(d.into());
    let data: Vec<RootDatum> = match var("D", "").as_str() {
        "" => RootDatum::up_to_rank(8),
        s => s.split(' ').map(|n| n.parse().unwrap()).collect(),
    };
    let n: u64 = var("N", "1").parse().unwrap();
    let slow: f64 = var("S", "0.05").parse().unwrap();
    for f in var("F", "2 2^6 2^10 3 3^6 3^10").split(' ') {
        let field: Field = f.parse().unwrap();
        let (mut total, mut torus, mut ver) = (0.0, 0.0, 0.0);
        for datum in &data {
            let al = aliases(datum, field);
            if var("A", "") != "" {
                println!(
                    "{datum} {f}: {:?}",
                    al.names.iter().map(|n| n.to_string()).collect::<Vec<_>>()
                );
            }
            let table = chevalley(datum, field).on_random_basis(&mut Rng::new(1, "b"));
            let mut own = 0.0;
            let mut fails = vec![];
            let mut untw = 0;
            for seed in 0..n {
                let t = std::time::Instant::now();
                crate::search::search(
                    &table,
                    Algorithm::WALK,
                    Limits::default(),
                    seed,
                    &mut |_| {},
                );
                torus += t.elapsed().as_secs_f64();
                let t = std::time::Instant::now();
                let r = recognise(
                    &table,
                    var("ALG", "walk").parse().unwrap(),
                    Limits::default(),
                    Persistence::Tori(10),
                    seed,
                    &mut |s| match s {
                        crate::search::Step::End { failure: Some(f), .. }
                            if f.name().starts_with("no") || f.name() == "rejected" =>
                        {
                            fails.push(f)
                        }
                        crate::search::Step::Untwist { .. } => untw += 1,
                        _ => {}
                    },
                );
                own += t.elapsed().as_secs_f64();
                ver += r.found.verify_time.as_secs_f64();
                match r.named {
                    Some(named) => assert!(
                        named.datum == *datum || al.names.contains(&named.datum),
                        "{datum} {}",
                        named.datum
                    ),
                    None => println!("FAILED {datum} {f} {:?}", r.found.failure),
                }
            }
            total += own;
            if !fails.is_empty() || own / n as f64 > slow {
                println!("{datum} {f} {:.4} untwists {untw} {fails:?}", own / n as f64);
            }
        }
        println!(
            "== {f}: total {:.3} torus {:.3} verify {:.3}",
            total / n as f64,
            torus / n as f64,
            ver / n as f64
        );
    }
}

use super::*;
use crate::math::lie::chevalley;
use crate::solve::search::{Algorithm, Failure, Method, Scope, search};
use crate::verify::{Obstacle, verify};

/// The failures among single attempts.
fn failures(
    name: &str,
    field: &str,
    method: &dyn Method,
    max_tries: u32,
) -> (Table, Vec<FailedAttempt>) {
    let table = chevalley(&name.parse().unwrap(), field.parse().unwrap());
    let table = table.on_random_basis(&mut Rng::new(1, "test"));
    let limits = Limits { max_attempts: 1, max_tries, ..Limits::default() };
    let mut failed = Vec::new();
    for seed in 0..80 {
        let mut record = Record::default();
        search(&table, method, limits, seed, &mut record);
        failed.append(&mut record.failed);
    }
    assert!(failed.len() > 2, "{name}");
    (table, failed)
}

/// Tries every split element of every centraliser on the way.
fn extends_by_enumeration(table: &Table, torus: &Matrix) -> bool {
    let (field, dim) = (table.field(), table.dim());
    let centraliser = table.ads(torus).fold(Subspace::whole(field, dim), |c, ad| c.kernel_of(&ad));
    let outside = torus.clone().into_span().extend(centraliser.basis().clone());
    let q = field.order();
    let extends_with = |number: u64| {
        let digit = |_, place: usize| field.element(number / q.pow(place as u32) % q);
        let element = Matrix::from_fn(field, 1, outside.rows(), digit).times(&outside);
        let ad = table.ad(&element);
        let mut larger = torus.clone();
        larger.append(&element);
        ad.pow(q) == ad && extends_by_enumeration(table, &larger)
    };
    accepts(table, torus) || (1..q.pow(outside.rows() as u32)).any(extends_with)
}

#[test]
fn yes_and_no_agree_with_enumeration() {
    let version_1 =
        Algorithm::PAPER.earlier(Scope { is_file: false, is_characteristic_2: true }, 1).unwrap();
    let paper: &dyn Method = &Algorithm::PAPER;
    let mut answers = [0, 0];
    for (name, field, method) in
        [("D4ad", "2", paper), ("A4sc", "2", &*version_1), ("A2ad", "3", paper)]
    {
        let (table, failed) = failures(name, field, method, 50);
        for attempt in &failed {
            let extends = extends_by_enumeration(&table, &attempt.torus);
            answers[usize::from(extends)] += 1;
            match diagnose(&table, attempt).extension {
                Extension::Found(torus) => {
                    assert!(extends && verify(&table, &torus).is_ok());
                    assert!(torus.into_span().contains(&attempt.torus));
                }
                Extension::Impossible(_) => assert!(!extends, "{name}"),
                Extension::NotFound => panic!("{name} is left open"),
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}

#[test]
fn the_step_that_is_blamed_is_the_first_after_which_h_cannot_be_extended() {
    let (table, failed) = failures("A2ad", "3", &Algorithm::PAPER, 50);
    for attempt in &failed {
        let dead_end = Cause::DeadEnd(Obstacle::CentreNotSplit);
        assert_eq!(diagnose(&table, attempt).loss, Loss::AtStep(1, dead_end));
    }
    let (table, failed) = failures("D4ad", "2", &Algorithm::PAPER, 50);
    for attempt in &failed {
        let Loss::AtStep(step, Cause::DeadEnd(_)) = diagnose(&table, attempt).loss else {
            panic!()
        };
        assert!(!extends_by_enumeration(&table, &attempt.levels[step].torus));
    }
}

#[test]
fn no_obstacle_is_found_to_part_of_a_verified_torus() {
    let rng = &mut Rng::new(2, "test");
    for name in ["A3(2)", "A5ad", "B4sc", "C4sc", "C4ad", "D4ad", "D6(n)", "F4", "GL4", "A2sc+G2"] {
        for field in ["2", "8", "3", "25"] {
            let table = chevalley(&name.parse().unwrap(), field.parse().unwrap());
            let whole = Subspace::whole(table.field(), table.dim());
            let torus = search(&table, &Algorithm::WALK, Limits::default(), 1, &mut |_| {}).torus;
            for count in 0..=torus.rows() {
                let part = torus.random_combinations(count, rng).into_span();
                assert!(unobstructed(&table, part.basis(), &whole).is_ok(), "{name} over {field}");
            }
        }
    }
}

#[test]
fn a_descent_by_a_nilpotent_part_shows_as_an_m_that_is_short_of_rank() {
    let version_1 =
        Algorithm::PAPER.earlier(Scope { is_file: false, is_characteristic_2: true }, 1).unwrap();
    let (table, failed) = failures("A4sc", "2", &*version_1, 50);
    for attempt in &failed {
        let loss = diagnose(&table, attempt).loss;
        assert!(matches!(loss, Loss::AtStep(_, Cause::RankShort { rank: 4, .. })), "{loss:?}");
    }
}

#[test]
fn too_few_tries_lose_no_rank() {
    for algorithm in [Algorithm::PAPER, Algorithm::WALK] {
        let (table, failed) = failures("B3ad", "5", &algorithm, 1);
        for attempt in failed.iter().filter(|attempt| attempt.failure == Failure::TriesUsedUp) {
            let Diagnosis { loss, extension } = diagnose(&table, attempt);
            assert!(loss == Loss::None && matches!(extension, Extension::Found(_)), "{loss:?}");
        }
    }
}

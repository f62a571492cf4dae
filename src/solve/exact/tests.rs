use num_bigint::BigInt;
use num_traits::Pow;

use super::*;
use crate::solve::search::{Limits, search};

fn question(datum: &str, field: &str, max_tries: Option<u32>) -> Question {
    Question {
        datum: datum.parse().unwrap(),
        field: field.parse().unwrap(),
        algorithm: Algorithm::PAPER,
        max_tries,
        basis_seed: Some(1),
        time_limit: Duration::from_secs(600),
    }
}

fn exact(datum: &str, field: &str, max_tries: Option<u32>) -> BigRational {
    question(datum, field, max_tries).answer().unwrap().fraction.unwrap()
}

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(BigInt::from(numerator), BigInt::from(denominator))
}

#[test]
fn type_a1_has_the_known_formulas() {
    for tries in [1, 2, 50] {
        for q in [3i64, 5, 7, 9] {
            let miss = ratio(1, 1) - ratio((q + 1) * (q - 1).pow(3), 2 * q.pow(4));
            for datum in ["A1ad", "A1sc"] {
                assert_eq!(exact(datum, &q.to_string(), Some(tries)), miss.clone().pow(tries));
            }
        }
        for q in [2, 4, 8] {
            assert_eq!(exact("A1ad", &q.to_string(), Some(tries)), ratio(1, q).pow(tries));
            assert_eq!(exact("A1sc", &q.to_string(), Some(tries)), ratio(0, 1));
        }
    }
}

#[test]
fn a2ad_over_gf3_has_the_values_of_an_independent_enumeration() {
    assert_eq!(exact("A2ad", "3", None), ratio(312, 3497));
    let Bounds { low, high } = question("A2ad", "3", Some(5)).answer().unwrap().bounds;
    assert!(0.22565 < low && low <= high && high < 0.22575);
}

#[test]
fn merging_by_automorphisms_changes_no_value() {
    for (datum, field) in [("A2ad", "3"), ("A2sc", "3"), ("A1ad+A1sc", "3"), ("A1ad", "25")] {
        let never = Deadline::after(Duration::MAX);
        let graph = explore(&question(datum, field, None).table(), Paper::REPAIRED, None, never);
        assert_eq!(
            graph.fraction(Some(3), never).unwrap(),
            exact(datum, field, Some(3)),
            "{datum}"
        );
    }
}

#[test]
fn sampled_rates_agree_on_the_same_basis() {
    const SAMPLES: u64 = 6000;
    let cells = [
        ("A2ad", "3"),
        ("A2sc", "3"),
        ("B2sc", "3"),
        ("A2ad", "2"),
        ("B2ad", "2"),
        ("B2sc", "2"),
        ("G2", "2"),
        ("A2sc", "4"),
    ];
    for (datum, field) in cells {
        for (algorithm, basis_seed) in [(Algorithm::PAPER, Some(7)), (Algorithm::PLAIN, None)] {
            let question = Question { algorithm, basis_seed, ..question(datum, field, Some(2)) };
            let (table, exact) = (question.table(), question.answer().unwrap().bounds.low);
            let limits =
                Limits { max_tries: 2, max_attempts: 1, time: None, judge_failures: false };
            let fails = |&seed: &u64| {
                search(&table, &algorithm, limits, seed, &mut |_| {}).failure.is_some()
            };
            let sampled = (0..SAMPLES).filter(fails).count() as f64 / SAMPLES as f64;
            let error = (exact * (1.0 - exact) / SAMPLES as f64).sqrt();
            assert!(
                (sampled - exact).abs() <= 4.0 * error,
                "{datum} over {field}: {sampled}, {exact}"
            );
        }
    }
}

#[test]
fn bounds_hold_the_value_whenever_time_runs_out() {
    let whole = question("A3ad", "2", Some(2)).answer().unwrap().bounds;
    for milliseconds in [1, 30] {
        let time_limit = Duration::from_millis(milliseconds);
        let part = Question { time_limit, ..question("A3ad", "2", Some(2)) }.answer().unwrap();
        assert!(part.fraction.is_none() && !part.is_complete);
        assert!(part.bounds.low < whole.low && whole.high < part.bounds.high);
    }
}

#[test]
fn a_huge_try_limit_gives_tight_bounds() {
    let answer = question("A2ad", "3", Some(u32::MAX)).answer().unwrap();
    let (Bounds { low, high }, limit) = (answer.bounds, 312.0 / 3497.0);
    assert!(answer.is_complete && low <= limit && limit <= high && high - low < 1e-12);
}

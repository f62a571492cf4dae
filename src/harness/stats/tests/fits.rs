//! Power laws.

use super::*;

fn times(points: impl IntoIterator<Item = (f64, f64)>) -> Vec<Observation> {
    points.into_iter().map(|(x, y)| Observation { x, y, trials: None }).collect()
}

fn exponent(law: &PowerLaw) -> Interval {
    Interval {
        value: law.exponent,
        low: law.exponent - law.margin,
        high: law.exponent + law.margin,
    }
}

#[test]
fn a_fit_has_the_slope_and_the_interval_of_a_regression() {
    // The logarithms have slope 1.4 and squared residuals 0.2, and t is 4.3027 for 2 degrees.
    let curve = [(0.0, 0.0), (1.0, 1.0), (2.0, 3.0), (3.0, 4.0)];
    let law = PowerLaw::fit(&[times(curve.map(|(x, y): (f64, f64)| (x.exp(), y.exp())))]).unwrap();
    assert!((law.exponent - 1.4).abs() < 1e-9);
    assert!((law.margin - 4.302653 * (0.2 / 2.0 / 5.0_f64).sqrt()).abs() < 1e-5);
}

#[test]
fn curves_of_different_height_do_not_tilt_the_fit() {
    let cubes = |factor: f64, from: i32| {
        times((from..from + 4).map(f64::from).map(|x| (x, factor * x.powi(3))))
    };
    let law = PowerLaw::fit(&[cubes(1.0, 1), cubes(50.0, 5)]).unwrap();
    assert!((law.exponent - 3.0).abs() < 1e-9 && law.margin < 1e-6 && law.bend.is_none());
    assert!((law.factors[1] - 50.0).abs() < 1e-6);
}

#[test]
fn exponents_of_times_are_covered_and_only_bent_curves_are_called_so() {
    let fit = |growth: fn(f64) -> f64, rng: &mut Pcg64| {
        let mut noisy =
            |x: f64| growth(x) * (0..6).map(|_| Law::Restarts(0.3).draw(rng)).sum::<f64>();
        let curves =
            [(); 4].map(|()| times([6.0, 8.0, 10.0, 12.0, 14.0, 16.0].map(|x| (x, noisy(x)))));
        PowerLaw::fit(&curves).unwrap()
    };
    let mut alarms = 0;
    let run = |rng: &mut Pcg64| {
        let law = fit(|x| x.powi(6), rng);
        alarms += usize::from(law.bend.is_some());
        exponent(&law)
    };
    simulate("rank^6", 6.0, run).covers().has_bias_below(0.0);
    assert!(alarms < RUNS / 14, "{alarms}");
    let (first, last) = fit(f64::exp, &mut Pcg64::seed_from_u64(1)).bend.unwrap();
    assert!(first < 8.0 && last > 12.0, "{first} {last}");
}

#[test]
fn exponents_of_rates_are_covered_where_some_points_have_no_failure() {
    for trials in [100, 1000] {
        let mut alarms = 0;
        let run = |rng: &mut Pcg64| {
            let point = |k: i32| {
                let x = 2f64.powi(k);
                let failed = (0..trials).filter(|_| rng.random_bool(2.0 / x)).count();
                Observation { x, y: failed as f64 / trials as f64, trials: Some(trials as f64) }
            };
            let law = PowerLaw::fit(&[(2..=12).map(point).collect()]).unwrap();
            alarms += usize::from(law.bend.is_some());
            exponent(&law)
        };
        simulate(&format!("2/q from {trials} trials"), -1.0, run).covers().has_bias_below(0.01);
        assert!(alarms < RUNS / 14, "{alarms}");
    }
    let hump = [(2.0, 0.091), (4.0, 0.144), (16.0, 0.084), (256.0, 0.01), (65536.0, 0.0)];
    let hump = hump.map(|(x, y)| Observation { x, y, trials: Some(1000.0) });
    assert!(PowerLaw::fit(&[hump.into()]).unwrap().bend.is_some());
}

//! Rates and times in cells that a rule stops.

use super::*;

const BOTH: RateRule = RateRule { precision: Some(0.3), stop_below: Some(0.01) };

fn stopped(rule: RateRule, chance: f64, most: u64, rng: &mut Pcg64) -> Sample {
    let mut sample = Sample::new(0, 0, 0);
    for look in looks() {
        while sample.trials < look.min(most) {
            sample.trials += 1;
            sample.failed += u64::from(rng.random_bool(chance));
        }
        if sample.trials == most || rule.is_met(sample) {
            break;
        }
    }
    if sample.failed > 0 {
        let share = sample.failed as f64 / sample.trials as f64;
        sample.correction = rule.unbiased_share(sample.failed, sample.trials) / share;
    }
    sample
}

fn rate(rule: RateRule, chances: &[f64], most: u64, rng: &mut Pcg64) -> Rate {
    let cells: Vec<Sample> =
        chances.iter().map(|&chance| stopped(rule, chance, most, rng)).collect();
    Rate::new(&cells, &cells)
}

#[test]
fn a_stopped_cell_is_covered_and_its_estimate_is_unbiased() {
    for chance in [0.001, 0.005, 0.0101, 0.013, 0.05, 0.5, 0.8, 0.95] {
        let run = |rng: &mut Pcg64| rate(BOTH, &[chance], 20_000, rng).into();
        simulate(&format!("stopped at {chance}"), chance, run).covers().has_bias_below(0.0);
    }
}

#[test]
fn so_is_a_mean_over_stopped_cells_where_the_plain_share_is_biased() {
    let designs: [(&[f64], u64); 4] =
        [(&[0.001; 20], 20_000), (&[0.8; 20], 20_000), (&[0.5, 0.02, 0.0], 900), (&[0.2; 8], 220)];
    for (chances, most) in designs {
        let truth = chances.iter().sum::<f64>() / chances.len() as f64;
        let run = |rng: &mut Pcg64| rate(BOTH, chances, most, rng).into();
        simulate(&format!("{} cells at {truth:.3}", chances.len()), truth, run)
            .covers()
            .has_bias_below(0.0);
    }
    let plain = |rng: &mut Pcg64| Interval::unbounded(rate(BOTH, &[0.001; 20], 20_000, rng).share);
    assert!(simulate("the plain share", 0.001, plain).bias < -0.3);
}

#[test]
fn a_rate_at_the_bound_is_seldom_called_lower() {
    let rule = RateRule { precision: None, stop_below: Some(0.05) };
    let mut rng = Pcg64::seed_from_u64(1);
    let called = (0..4 * RUNS).filter(|_| rule.is_met(stopped(rule, 0.05, 1000, &mut rng))).count();
    assert!(called <= 4 * RUNS / 40, "{called}");
}

#[test]
fn a_cell_stops_with_the_interval_that_was_asked_for_and_about_when_expected() {
    let rule = RateRule { precision: Some(0.1), stop_below: Some(1e-3) };
    let mut rng = Pcg64::seed_from_u64(1);
    for chance in [0.0, 0.01, 0.3, 0.9, 1.0] {
        let sample = stopped(rule, chance, u64::MAX, &mut rng);
        let Rate { share, low, high, .. } = Rate::new(&[sample], &[sample]);
        assert!(high < 1e-3 || Interval { value: share, low, high }.precision() <= 0.1);
        let expected = rule.expected_trials(sample) / sample.trials as f64;
        assert!((0.75..1.25).contains(&expected) && sample.failed < 470, "{chance}: {expected}");
    }
}

#[test]
fn a_mean_time_is_covered_where_its_rule_stops() {
    let laws = [Law::LogNormal(0.3), Law::LogNormal(1.0), Law::Pareto(2.5), Law::Restarts(0.1)];
    for (law, precision) in laws.into_iter().flat_map(|law| [(law, 0.3), (law, 0.15)]) {
        let run = |rng: &mut Pcg64| {
            let mut cell = Cell::default();
            let mean = |cell: &Cell| mean_cost(&[cell.per_trial()]).interval;
            for look in looks() {
                (cell.trials..look).for_each(|_| cell.add(law.draw(rng), true));
                if look >= FEWEST_TIMED_TRIALS && mean(&cell).precision() <= precision {
                    break;
                }
            }
            mean(&cell)
        };
        let name = format!("{law:?} to within {precision}");
        simulate(&name, TICKS, run).covers().has_bias_below(precision / 5.0);
    }
}

//! Mean times, times for each success, their ratios, percentiles, and differences of rates.

use super::*;

/// A cell's trials, its mean time and its law, and its chance to fail, which takes three times as long.
type Design = (u64, f64, Law, f64);

const MILD: Law = Law::LogNormal(0.3);
const HEAVY: Law = Law::LogNormal(1.0);

fn draw(&(trials, mean, law, chance): &Design, stop_after: u64, rng: &mut Pcg64) -> Cell {
    let mut cell = Cell::default();
    while cell.trials < trials && cell.trials - cell.successes < stop_after {
        let fails = rng.random_bool(chance);
        cell.add(mean * law.draw(rng) * if fails { 3.0 } else { 1.0 }, !fails);
    }
    Cell { was_stopped: cell.trials < trials, ..cell }
}

fn estimate(designs: &[Design], stop_after: u64, rng: &mut Pcg64) -> Estimate {
    let cells: Vec<Cell> = designs.iter().map(|design| draw(design, stop_after, rng)).collect();
    mean_cost(&cells.iter().map(Cell::per_success).collect::<Vec<_>>())
}

fn truth(designs: &[Design]) -> f64 {
    let each =
        designs.iter().map(|(_, mean, _, chance)| mean * (1.0 + 2.0 * chance) / (1.0 - chance));
    TICKS * each.sum::<f64>() / designs.len() as f64
}

#[test]
fn the_interval_of_a_mean_time_covers_under_heavy_tails() {
    let laws = [MILD, HEAVY, Law::Pareto(2.5), Law::Restarts(0.5), Law::LogNormal(1.5)];
    for (law, trials) in laws.into_iter().flat_map(|law| [5, 20, 100, 1500].map(|n| (law, n))) {
        let outcome = simulate(&format!("mean of {trials}, {law:?}"), TICKS, |rng| {
            mean_cost(&[draw(&(trials, 1.0, law, 0.0), 1, rng).per_trial()]).interval
        });
        outcome.covers_in(if trials < 20 { 0.9 } else { 0.95 }).has_bias_below(0.0);
    }
}

#[test]
fn it_is_hardly_wider_than_the_normal_interval_for_many_light_times() {
    let outcome = simulate("width", TICKS, |rng| {
        mean_cost(&[draw(&(2000, 1.0, MILD, 0.0), 1, rng).per_trial()]).interval
    });
    assert!(outcome.width < 1.2 * 2.0 * 1.96 * 0.307 / 2000f64.sqrt());
}

#[test]
fn it_cannot_allow_for_slow_trials_that_were_never_met() {
    let coverage = |trials: u64| {
        let design = (trials, 1.0, Law::Restarts(0.02), 0.0);
        let run = |rng: &mut Pcg64| mean_cost(&[draw(&design, 1, rng).per_trial()]).interval;
        simulate(&format!("mean of {trials}, rare restarts"), TICKS, run)
    };
    assert!(coverage(50).coverage < 0.9);
    coverage(200).covers();
}

#[test]
fn the_time_for_each_success_is_covered_in_unequal_and_stopped_cells() {
    let never = u64::MAX;
    let many: Vec<Design> = (0..30).map(|i| (2 + i * i / 4, 1.0 + i as f64, HEAVY, 0.0)).collect();
    let lone: Vec<Design> = (0..30).map(|i| (1, 1.0 + i as f64, HEAVY, 0.0)).collect();
    let designs: [(&str, &[Design], u64, f64); 10] = [
        ("rare failures", &[(300, 1.0, MILD, 0.003)], never, 0.0),
        ("half fail", &[(100, 1.0, HEAVY, 0.5)], never, 0.02),
        ("rare successes", &[(100, 1.0, MILD, 0.97)], never, 0.3),
        ("very rare successes", &[(20, 1.0, MILD, 0.99)], never, 1.0),
        ("unequal", &[(6, 9.0, HEAVY, 0.1), (900, 1.0, MILD, 0.5)], never, 0.04),
        ("many sizes", &many, never, 0.0),
        ("single trials", &lone, never, 0.0),
        ("many small cells", &[(20, 1.0, MILD, 0.5); 60], never, 0.11),
        ("stopped", &[(2000, 1.0, HEAVY, 0.2)], 30, 0.03),
        ("many stopped", &[(2000, 1.0, MILD, 0.2); 12], 20, 0.04),
    ];
    for (name, cells, stop_after, bias) in designs {
        let run = |rng: &mut Pcg64| estimate(cells, stop_after, rng).interval;
        simulate(name, truth(cells), run).covers().has_bias_below(bias);
    }
}

#[test]
fn a_bound_on_the_deviation_gives_an_interval_that_covers() {
    let design = (60, 1.0, HEAVY, 0.2);
    let run = |rng: &mut Pcg64| {
        let cell = draw(&design, u64::MAX, rng);
        let mean = cell.total / 60.0;
        let spread = Spread::AtMost((mean * (cell.dearest - mean)).sqrt());
        mean_cost(&[Costs { spread, ..cell.per_success() }]).interval
    };
    simulate("from a summary", truth(&[design]), run).covers();
}

#[test]
fn ratios_of_unpaired_methods_are_covered() {
    let pairs: [(&str, &[Design], &[Design], u64); 6] = [
        ("ratio, small", &[(5, 1.0, HEAVY, 0.0)], &[(5, 3.0, MILD, 0.0)], u64::MAX),
        ("ratio, heavy", &[(60, 1.0, Law::Pareto(2.5), 0.0)], &[(900, 2.0, MILD, 0.0)], u64::MAX),
        ("ratio, rare failures", &[(200, 1.0, MILD, 0.005)], &[(200, 1.0, MILD, 0.0)], u64::MAX),
        ("ratio, rare successes", &[(50, 1.0, MILD, 0.97)], &[(50, 1.0, HEAVY, 0.5)], u64::MAX),
        ("ratio, cells", &[(10, 1.0, HEAVY, 0.1); 20], &[(40, 2.0, HEAVY, 0.0); 20], u64::MAX),
        ("ratio, stopped", &[(900, 1.0, HEAVY, 0.3); 3], &[(900, 1.0, HEAVY, 0.05); 3], 20),
    ];
    for (name, own, other, stop_after) in pairs {
        let run = |rng: &mut Pcg64| {
            estimate(own, stop_after, rng).ratio_to(&estimate(other, stop_after, rng))
        };
        simulate(name, truth(own) / truth(other), run).covers();
    }
}

/// Two equal methods, whose trials share a factor that changes after `stretch` of them.
fn twins(trials: u64, stretch: u64, sigma: f64, chance: f64, rng: &mut Pcg64) -> [Cell; 2] {
    let mut cells = [Cell::default(), Cell::default()];
    let mut shared = 1.0;
    for trial in 0..trials {
        if trial % stretch == 0 {
            shared = Law::LogNormal(sigma).draw(rng);
        }
        let is_hard = rng.random_bool(chance);
        for cell in &mut cells {
            let fails = is_hard && rng.random_bool(0.8);
            cell.add(shared * MILD.draw(rng), !fails);
        }
    }
    cells
}

fn ratio([own, other]: &[Cell; 2]) -> Interval {
    mean_cost(&[own.per_success()]).ratio_to(&mean_cost(&[other.per_success()]))
}

fn difference(cells: &[Cell; 2]) -> Interval {
    let [own, other] = cells.each_ref().map(|cell| paired_rate(cell.rate(), &[&cell.blocks]));
    own.difference_from(&other)
}

#[test]
fn what_paired_trials_or_a_drifting_machine_share_cancels() {
    for (name, stretch, sigma) in [("paired", 1, 0.8), ("drift", 150, 0.3)] {
        let run = |rng: &mut Pcg64| ratio(&twins(600, stretch, sigma, 0.0, rng));
        let together = simulate(name, 1.0, run).covers().has_bias_below(0.001);
        let apart = simulate("the same, unpaired", 1.0, |rng| {
            let [[own, _], [other, _]] = [(); 2].map(|()| twins(600, 1, 0.8, 0.0, rng));
            ratio(&[own, other])
        });
        assert!(together.width < 0.65 * apart.width);
    }
}

#[test]
fn differences_of_rates_are_covered() {
    for (trials, chance) in [(10, 0.5), (100, 0.02), (1000, 0.002), (1000, 0.4)] {
        let run = |rng: &mut Pcg64| difference(&twins(trials, 1, 0.0, chance, rng));
        simulate(&format!("paired, {trials} at {chance}"), 0.0, run).covers().has_bias_below(0.0);
    }
    for (own, other) in
        [((5, 0.5), (900, 0.1)), ((900, 0.002), (900, 0.0)), ((300, 0.9), (40, 0.3))]
    {
        let rate = |(trials, chance): (u64, f64), rng: &mut Pcg64| {
            Estimate::from(draw(&(trials, 1.0, MILD, chance), u64::MAX, rng).rate())
        };
        let run = |rng: &mut Pcg64| rate(own, rng).difference_from(&rate(other, rng));
        simulate(&format!("{own:?} less {other:?}"), own.1 - other.1, run)
            .covers()
            .has_bias_below(0.0);
    }
}

#[test]
fn equal_methods_differ_in_time_or_in_failures_about_once_in_twenty() {
    for (trials, law, chance) in
        [(10, HEAVY, 0.0), (60, MILD, 0.3), (500, HEAVY, 0.05), (1500, MILD, 0.3)]
    {
        let run = |rng: &mut Pcg64| {
            let cells = [(); 2].map(|()| draw(&(trials, 1.0, law, chance), u64::MAX, rng));
            let [own, other] = cells.each_ref().map(|cell| Estimate::from(cell.rate()));
            let rates = own.difference_from(&other);
            let differs = rates.low > 0.0 || rates.high < 0.0;
            if differs { Interval { value: 1.0, low: 2.0, high: 2.0 } } else { ratio(&cells) }
        };
        simulate(&format!("twins of {trials}, {law:?}"), 1.0, run).covers();
    }
}

#[test]
fn the_best_of_many_settings_is_seldom_called_worse_and_a_poor_one_always() {
    let mut rng = Pcg64::seed_from_u64(1);
    let mut errors = 0;
    for _ in 0..RUNS {
        let means = [1.0; 12].into_iter().chain([3.0]);
        let costs = means.map(|mean| estimate(&[(200, mean, MILD, 0.1)], u64::MAX, &mut rng));
        let found = standings(&costs.collect::<Vec<_>>());
        errors += usize::from(found[0] == Standing::Higher);
        assert_eq!(found[12], Standing::Higher);
    }
    assert!(errors < RUNS / 20, "{errors}");
}

#[test]
fn percentiles_are_covered_and_unsolved_trials_never_finish() {
    // A fifth of the trials are unsolved, so the median is the quantile 5/8 of the times.
    for sizes in [&[15][..], &[200], &[10, 400, 400]] {
        let survival = |rng: &mut Pcg64| {
            let mut survival = Survival::of_cells(sizes.len());
            for &trials in sizes {
                let solved = (0..trials).filter(|_| rng.random_bool(0.8)).count();
                let time = |_| ((TICKS * Law::Pareto(1.5).draw(rng)) as u64, 1);
                survival.add(trials, &mut (0..solved).map(time));
            }
            survival
        };
        let median = TICKS * 0.375f64.powf(-1.0 / 1.5) / 3.0;
        simulate(&format!("median of {sizes:?}"), median, |rng| survival(rng).quantile(0.5))
            .covers();
        let level = |rng: &mut Pcg64| {
            let survival = survival(rng);
            survival.share(survival.steps().last().unwrap().1)
        };
        simulate("its level", 0.2, level).covers().has_bias_below(0.0);
    }
}

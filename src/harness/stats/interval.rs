//! The exact (Clopper-Pearson) 95% interval for a binomial proportion, and the tails and quantiles
//! that intervals are made of.

use special::Beta;

pub(super) const TAIL: f64 = 0.025;
/// The normal distribution exceeds this with the chance `TAIL`.
pub(super) const NORMAL: f64 = 1.959_963_984_540_054;
const MOST_STEPS: usize = 12;
/// From so many degrees of freedom on, a series gives Student's quantile to five figures.
const MANY_DEGREES: f64 = 10.0;

/// The interval for `hits` out of `trials`.
pub fn exact_interval(hits: u64, trials: u64) -> (f64, f64) {
    if hits > trials - hits {
        let (low, high) = exact_interval(trials - hits, trials);
        return (1.0 - high, 1.0 - low);
    }
    let (x, n) = (hits as f64, trials as f64);
    if hits == 0 {
        return (0.0, -(TAIL.ln() / n).exp_m1());
    }
    // Stored summaries have the last digits of bisection, which needs a tail only very near the end.
    let [low, high] = [Side::Above, Side::Below].map(|side| end(x, n, side));
    let is_near = |p: f64, end: f64| (p - end).abs() < 1e-12 * end;
    let is_above_low =
        |p| if is_near(p, low) { tail(x, n, p, Side::Above) >= TAIL } else { p > low };
    let is_above_high =
        |p| if is_near(p, high) { tail(x, n, p, Side::Below) <= TAIL } else { p > high };
    (crossing(0.0, x / n, is_above_low), crossing(x / n, 1.0, is_above_high))
}

/// The probability that gives this side of `x` the chance `TAIL`. The logarithm of that chance is
/// concave in the log-odds, so Newton's method overshoots at most once.
fn end(x: f64, n: f64, side: Side) -> f64 {
    let probability = |log_odds: f64| 1.0 / (1.0 + (-log_odds).exp());
    let sign = if side == Side::Above { -1.0 } else { 1.0 };
    let mut log_odds = (x / (n - x)).ln() + sign * NORMAL * (1.0 / x + 1.0 / (n - x)).sqrt();
    for _ in 0..MOST_STEPS {
        let p = probability(log_odds);
        let chance = tail(x, n, p, side);
        let flow = if side == Side::Above { x * (1.0 - p) } else { (n - x) * p };
        let step = (chance / TAIL).ln() * chance / (binomial(x, n, p) * flow);
        log_odds += sign * step;
        // The next step would be about the square of this one.
        if step.abs() < 1e-8 {
            break;
        }
    }
    probability(log_odds)
}

/// Where `holds` turns true, by bisection.
pub(super) fn crossing(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    while high - low > 1e-13 * high {
        let middle = (low + high) / 2.0;
        *(if holds(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// What the normal distribution exceeds with this chance.
pub(super) fn normal_quantile(chance: f64) -> f64 {
    crossing(0.0, 10.0, |z| libm::erfc(z / std::f64::consts::SQRT_2) <= 2.0 * chance)
}

/// What Student's distribution exceeds with the chance `TAIL`.
pub(super) fn student(freedom: f64) -> f64 {
    if freedom >= MANY_DEGREES {
        // Fisher's expansion, at z = NORMAL.
        let terms = [1.589_534, 2.555_849, 2.822_499, 2.372_271, NORMAL];
        return terms.into_iter().fold(0.0, |sum, term| sum / freedom + term);
    }
    let half = freedom / 2.0;
    let ln_beta = half.ln_beta(0.5);
    let both_tails = |t: f64| (freedom / (freedom + t * t)).inc_beta(half, 0.5, ln_beta);
    crossing(1.0, 20.0, |t| both_tails(t) <= 2.0 * TAIL)
}

/// The chance of so many hits or fewer, or 1 if that is not below the mean.
pub(super) fn at_most(hits: u64, trials: u64, p: f64) -> f64 {
    let (x, n) = (hits as f64, trials as f64);
    if x < n * p { tail(x, n, p, Side::Below) } else { 1.0 }
}

/// The chance of so many hits or more, or 1 if that is not above the mean.
pub(super) fn at_least(hits: u64, trials: u64, p: f64) -> f64 {
    let (x, n) = (hits as f64, trials as f64);
    if x > n * p { tail(x, n, p, Side::Above) } else { 1.0 }
}

/// The chance of exactly `x` hits.
pub(super) fn binomial(x: f64, n: f64, p: f64) -> f64 {
    let log_choices = libm::lgamma(n + 1.0) - libm::lgamma(x + 1.0) - libm::lgamma(n - x + 1.0);
    (log_choices + x * p.ln() + (n - x) * (-p).ln_1p()).exp()
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Above,
    Below,
}

/// The chance of `x` hits or a more extreme count. The side faces away from the mean, so the terms fall.
fn tail(mut x: f64, n: f64, p: f64, side: Side) -> f64 {
    let (mut term, mut sum) = (binomial(x, n, p), 0.0);
    let odds = p / (1.0 - p);
    while term > 1e-17 * sum && term > 1e-100 {
        sum += term;
        (term, x) = match side {
            Side::Above => (term * (n - x) / (x + 1.0) * odds, x + 1.0),
            Side::Below => (term * x / (n - x + 1.0) / odds, x - 1.0),
        };
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn students_quantile_has_its_tabulated_values() {
        for (freedom, known) in [(1.0, 12.7062), (9.0, 2.26216), (10.0, 2.22814), (31.0, 2.03951)] {
            assert!((student(freedom) / known - 1.0).abs() < 1e-5, "{freedom}");
        }
    }

    #[test]
    fn both_ends_leave_out_the_right_chance_for_all_small_counts() {
        for (hits, trials) in
            (2..120).flat_map(|trials| (1..trials).map(move |hits| (hits, trials)))
        {
            let (low, high) = exact_interval(hits, trials);
            let chances = [at_least(hits, trials, low), at_most(hits, trials, high)];
            assert!(
                chances.iter().all(|chance| (chance - TAIL).abs() < 1e-11),
                "{hits} of {trials}"
            );
        }
    }

    #[test]
    fn intervals_match_quantiles_of_the_beta_distribution() {
        // Computed with scipy.stats.beta.ppf.
        let known = [
            (0, 1, 0.0, 0.975),
            (1, 1, 0.025, 1.0),
            (1, 2, 0.01257911709342505, 0.9874208829065749),
            (0, 10, 0.0, 0.3084971078187607),
            (10, 10, 0.6915028921812392, 1.0),
            (3, 10, 0.06673951117773447, 0.6524528500599973),
            (484, 1_000, 0.4526122278545627, 0.5154822197792377),
            (0, 1_000_000, 0.0, 3.688872650206488e-06),
            (3, 10_000_000, 6.186721656250593e-08, 8.767270541303173e-07),
            (0, 100_000_000, 0.0, 3.688879386074778e-08),
            (1, 100_000_000, 2.531780798108492e-10, 5.571643258042459e-08),
            (50_000_000, 100_000_000, 0.4999019968019593, 0.5000980031980407),
            (99_999_998, 100_000_000, 0.9999999277531253, 0.9999999975779073),
            (100_000_000, 100_000_000, 0.9999999631112061, 1.0),
        ];
        for (hits, trials, low, high) in known {
            let found = exact_interval(hits, trials);
            let close = |a: f64, b: f64| (a - b).abs() <= 1e-6 * b.min(1.0 - b) + 1e-15;
            assert!(close(found.0, low) && close(found.1, high), "{hits} of {trials}: {found:?}");
        }
    }
}

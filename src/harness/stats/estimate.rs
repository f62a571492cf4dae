//! Values with 95% intervals, and their ratios and differences.
//!
//! Intervals are combined by the method of variance estimates recovery (Zou and Donner, 2008),
//! which keeps their lopsidedness: each end of the result comes from the ends that face that way.

use super::blocks::MOST_BLOCKS;
use super::interval::{NORMAL, normal_quantile};

#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// A positive value of which nothing more is known.
    pub fn unbounded(value: f64) -> Self {
        Self { value, low: 0.0, high: f64::INFINITY }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { value: factor * self.value, low: factor * self.low, high: factor * self.high }
    }

    /// The greater distance from the value to an end, as a share of the value.
    pub fn precision(self) -> f64 {
        (self.high - self.value).max(self.value - self.low) / self.value
    }

    fn map(self, rising: fn(f64) -> f64) -> Self {
        Self { value: rising(self.value), low: rising(self.low), high: rising(self.high) }
    }

    fn less(self, other: Self, correlation: f64) -> Self {
        let joined = |a: f64, b: f64| match (a + b).is_finite() {
            true => (a * a + b * b - 2.0 * correlation * a * b).max(0.0).sqrt(),
            false => f64::INFINITY,
        };
        let value = self.value - other.value;
        Self {
            value,
            low: value - joined(self.value - self.low, other.high - other.value),
            high: value + joined(self.high - self.value, other.value - other.low),
        }
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// An interval, and how its error is spread over the blocks of trials.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub interval: Interval,
    /// Of length at most 1, so that the inner product of two is their correlation.
    pub(super) loadings: [f64; MOST_BLOCKS],
}

impl From<Interval> for Estimate {
    fn from(interval: Interval) -> Self {
        Self { interval, loadings: [0.0; MOST_BLOCKS] }
    }
}

impl Estimate {
    fn correlation(&self, other: &Self) -> f64 {
        dot(&self.loadings, &other.loadings)
    }

    pub fn difference_from(&self, baseline: &Self) -> Interval {
        self.interval.less(baseline.interval, self.correlation(baseline))
    }

    /// Either value may be infinite.
    pub fn ratio_to(&self, baseline: &Self) -> Interval {
        let (own, other) = (self.interval, baseline.interval);
        if own.value.is_infinite() {
            let low = if other.high.is_finite() { own.low / other.high } else { 0.0 };
            return Interval { low, ..Interval::unbounded(f64::INFINITY) };
        }
        if other.value.is_infinite() {
            return Interval { high: own.high / other.low, ..Interval::unbounded(0.0) };
        }
        if own.value == 0.0 || other.value == 0.0 {
            return Interval::unbounded(own.value / other.value);
        }
        own.map(f64::ln).less(other.map(f64::ln), self.correlation(baseline)).map(f64::exp)
    }
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Standing {
    Lowest,
    NotShownHigher,
    Higher,
}

/// Which of some costs may be the lowest. With 95% confidence, the one that truly is the lowest is
/// not called higher, since each comparison gets its share of the 5% (Gupta's subset selection).
pub fn standings(costs: &[Estimate]) -> Vec<Standing> {
    let value = |index: &usize| costs[*index].interval.value;
    let lowest = (0..costs.len()).min_by(|a, b| value(a).total_cmp(&value(b)));
    let Some(lowest) = lowest.filter(|lowest| value(lowest).is_finite()) else {
        return vec![Standing::NotShownHigher; costs.len()];
    };
    let widening = normal_quantile(0.05 / (costs.len() - 1).max(2) as f64) / NORMAL;
    let standing = |(index, cost): (usize, &Estimate)| {
        let Interval { value, low, .. } = cost.ratio_to(&costs[lowest]);
        let least = if value.is_finite() { value * (low / value).powf(widening) } else { low };
        match least > 1.0 {
            _ if index == lowest => Standing::Lowest,
            true => Standing::Higher,
            false => Standing::NotShownHigher,
        }
    };
    costs.iter().enumerate().map(standing).collect()
}

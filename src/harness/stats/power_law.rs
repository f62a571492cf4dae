//! Power laws through some curves, with one exponent and a factor for each curve.
//!
//! Times are fitted by least squares through their logarithms. Rates are fitted by quasi-likelihood,
//! which weights a point by its failures and keeps the points that have none.

use super::estimate::dot;
use super::interval::{NORMAL, student};

/// A curve is bent if the exponents at its ends differ by this share of the fitted one, or of 1.
const LEAST_BEND: f64 = 0.2;
const ITERATIONS: usize = 30;
/// A rate counts as no nearer to 1, where its weight would have no bound.
const HIGHEST_RATE: f64 = 0.9;

#[derive(Clone, Copy)]
pub struct Observation {
    pub x: f64,
    pub y: f64,
    /// The trials behind a rate. A time has none.
    pub trials: Option<f64>,
}

pub struct PowerLaw {
    pub exponent: f64,
    /// Half the width of the exponent's 95% interval.
    pub margin: f64,
    /// Of each curve.
    pub factors: Vec<f64>,
    /// The least and the greatest x.
    pub ends: (f64, f64),
    /// The exponents at those ends, if a parabola fits significantly better and they differ much.
    pub bend: Option<(f64, f64)>,
}

/// A point on the logarithmic scales.
#[derive(Clone, Copy)]
struct Weighted {
    x: f64,
    y: f64,
    weight: f64,
}

/// Values for all the points, each less the weighted mean over its curve.
fn centred(curves: &[Vec<Weighted>], value: fn(&Weighted) -> f64) -> Vec<f64> {
    let of_curve = |curve: &Vec<Weighted>| {
        let centre = mean(curve, &value);
        curve.iter().map(|point| (value(point) - centre) * point.weight.sqrt()).collect::<Vec<_>>()
    };
    curves.iter().flat_map(of_curve).collect()
}

fn mean(curve: &[Weighted], value: &dyn Fn(&Weighted) -> f64) -> f64 {
    let total: f64 = curve.iter().map(|point| point.weight).sum();
    curve.iter().map(|point| value(point) * point.weight / total).sum()
}

/// The slope of `y` on `x`, and the residuals.
fn regress(y: &[f64], x: &[f64]) -> (f64, Vec<f64>) {
    let slope = dot(x, y) / dot(x, x);
    (slope, y.iter().zip(x).map(|(y, x)| y - slope * x).collect())
}

impl Observation {
    /// The point for the next round of least squares, where the last one gave it `fitted`.
    fn weighted(self, fitted: Option<f64>) -> Weighted {
        let x = self.x.ln();
        let Some(trials) = self.trials else { return Weighted { x, y: self.y.ln(), weight: 1.0 } };
        let rate = fitted.unwrap_or(self.y + 0.5 / trials).max(1e-100);
        let weight = trials * rate / (1.0 - rate.min(HIGHEST_RATE));
        Weighted { x, y: rate.ln() + self.y / rate - 1.0, weight }
    }
}

impl PowerLaw {
    /// Each curve has three or more distinct positive x, and two or more positive y.
    pub fn fit(curves: &[Vec<Observation>]) -> Option<Self> {
        let is_of_rates = curves.first()?[0].trials.is_some();
        let mut law: Option<Self> = None;
        for _ in 0..if is_of_rates { ITERATIONS } else { 1 } {
            let weighted = |(index, curve): (usize, &Vec<Observation>)| {
                let fitted = |x: f64| law.as_ref().map(|law| law.at(index, x));
                curve.iter().map(|point| point.weighted(fitted(point.x))).collect()
            };
            let curves: Vec<Vec<Weighted>> = curves.iter().enumerate().map(weighted).collect();
            law = Some(Self::least_squares(&curves, is_of_rates));
        }
        law.filter(|law| law.margin.is_finite())
    }

    pub fn at(&self, curve: usize, x: f64) -> f64 {
        self.factors[curve] * x.powf(self.exponent)
    }

    fn least_squares(curves: &[Vec<Weighted>], is_of_rates: bool) -> Self {
        let by_chance = |regressor: &[f64]| NORMAL / dot(regressor, regressor).sqrt();
        let by_scatter = |residuals: &[f64], regressor: &[f64], slopes: usize| {
            let freedom = (residuals.len() - curves.len() - slopes) as f64;
            if freedom == 0.0 {
                return f64::INFINITY;
            }
            student(freedom)
                * (dot(residuals, residuals) / freedom / dot(regressor, regressor)).sqrt()
        };
        let x = centred(curves, |point| point.x);
        let (exponent, residuals) = regress(&centred(curves, |point| point.y), &x);
        let factor = |curve: &Vec<Weighted>| mean(curve, &|p| p.y - exponent * p.x).exp();
        let places = || curves.iter().flatten().map(|point| point.x);
        let ends = [places().fold(f64::MAX, f64::min), places().fold(f64::MIN, f64::max)];
        let (tilt, squares) = regress(&centred(curves, |point| point.x * point.x), &x);
        let (curvature, rest) = regress(&residuals, &squares);
        let [first, last] = ends.map(|end| exponent + curvature * (2.0 * end - tilt));
        // The variance of a count is known. Scatter beyond that widens an interval, but hides no bend.
        let (least_margin, least_curvature) = match is_of_rates {
            true => (by_chance(&x), by_chance(&squares)),
            false => (0.0, by_scatter(&rest, &squares, 2)),
        };
        let is_bent = curvature.abs() > least_curvature
            && (last - first).abs() > LEAST_BEND * exponent.abs().max(1.0);
        Self {
            exponent,
            margin: by_scatter(&residuals, &x, 1).max(least_margin),
            factors: curves.iter().map(factor).collect(),
            ends: (ends[0].exp(), ends[1].exp()),
            bend: is_bent.then_some((first, last)),
        }
    }
}

//! Least squares through the logarithms of some curves, with one exponent and a factor for each.

use special::Beta;

use super::interval::{TAIL, crossing};

/// A curve with fewer points takes no part in a fit.
pub const FEWEST_VALUES: usize = 4;

pub struct PowerLaw {
    pub exponent: f64,
    /// Half the width of the exponent's 95% interval.
    pub margin: f64,
    /// The geometric mean of the points.
    pub centre: (f64, f64),
    /// The least and the greatest x.
    pub ends: (f64, f64),
}

fn centre(points: &[(f64, f64)]) -> (f64, f64) {
    let sum = points.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
    (sum.0 / points.len() as f64, sum.1 / points.len() as f64)
}

/// The 97.5% quantile of Student's distribution.
fn student(freedom: f64) -> f64 {
    let half = freedom / 2.0;
    let both_tails = |t: f64| (freedom / (freedom + t * t)).inc_beta(half, 0.5, half.ln_beta(0.5));
    crossing(1.0, 20.0, |t| both_tails(t) <= 2.0 * TAIL)
}

impl PowerLaw {
    /// A curve has positive points, with distinct x.
    pub fn fit(curves: &[Vec<(f64, f64)>]) -> Option<Self> {
        let logarithms =
            |curve: &Vec<(f64, f64)>| curve.iter().map(|(x, y)| (x.ln(), y.ln())).collect();
        let curves: Vec<Vec<(f64, f64)>> =
            curves.iter().filter(|curve| curve.len() >= FEWEST_VALUES).map(logarithms).collect();
        let mut centred: Vec<(f64, f64)> = Vec::new();
        for curve in &curves {
            let middle = centre(curve);
            centred.extend(curve.iter().map(|(x, y)| (x - middle.0, y - middle.1)));
        }
        let all = curves.concat();
        let least = all.iter().map(|point| point.0).reduce(f64::min)?;
        let greatest = all.iter().map(|point| point.0).reduce(f64::max)?;
        let spread: f64 = centred.iter().map(|(x, _)| x * x).sum();
        let exponent = centred.iter().map(|(x, y)| x * y).sum::<f64>() / spread;
        let residue: f64 = centred.iter().map(|(x, y)| (y - exponent * x).powi(2)).sum();
        let freedom = (centred.len() - curves.len() - 1) as f64;
        let (x, y) = centre(&all);
        Some(Self {
            exponent,
            margin: student(freedom) * (residue / freedom / spread).sqrt(),
            centre: (x.exp(), y.exp()),
            ends: (least.exp(), greatest.exp()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fit_has_the_slope_and_the_interval_of_a_regression() {
        // The logarithms have slope 1.4 and squared residuals 0.2, and t is 4.3027 for 2 degrees.
        let curve = [(0.0, 0.0), (1.0, 1.0), (2.0, 3.0), (3.0, 4.0)];
        let curve: Vec<(f64, f64)> = curve.map(|(x, y): (f64, f64)| (x.exp(), y.exp())).into();
        let law = PowerLaw::fit(std::slice::from_ref(&curve)).unwrap();
        assert!((law.exponent - 1.4).abs() < 1e-9);
        assert!((law.margin - 4.302653 * (0.2 / 2.0 / 5.0_f64).sqrt()).abs() < 1e-5);
        assert!(PowerLaw::fit(&[curve[..3].into(), curve[1..].into()]).is_none());
    }

    #[test]
    fn curves_of_different_height_do_not_tilt_the_fit() {
        let cubes = |factor: f64, from: i32| {
            (from..from + 4).map(f64::from).map(|x| (x, factor * x.powi(3))).collect()
        };
        let law = PowerLaw::fit(&[cubes(1.0, 1), cubes(50.0, 5)]).unwrap();
        assert!((law.exponent - 3.0).abs() < 1e-9 && law.margin < 1e-6);
    }
}

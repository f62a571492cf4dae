//! A straight line by least squares.

pub struct Line {
    pub offset: f64,
    pub slope: f64,
    /// The share of the variance of y that it accounts for.
    pub explained: f64,
}

impl Line {
    /// It takes three points, with different x.
    pub fn fit(points: &[(f64, f64)]) -> Option<Self> {
        let mean = |value: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(x, y)| value(x, y)).sum::<f64>() / points.len() as f64
        };
        let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
        let covariance = mean(&|x, y| (x - mean_x) * (y - mean_y));
        let slope = covariance / mean(&|x, _| (x - mean_x).powi(2));
        let explained =
            slope * covariance / mean(&|_, y| (y - mean_y).powi(2)).max(f64::MIN_POSITIVE);
        (points.len() >= 3).then_some(Self { offset: mean_y - slope * mean_x, slope, explained })
    }

    pub fn at(&self, x: f64) -> f64 {
        self.offset + self.slope * x
    }
}

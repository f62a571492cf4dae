//! Axes: their range and their ticks.

use super::super::numbers::superscript;

#[derive(Clone, Copy, PartialEq)]
enum Scale {
    /// Linear, with ticks at whole numbers.
    Counts,
    /// Logarithmic, with ticks at the values that occur.
    LogCounts,
    Decades,
}

pub struct Axis {
    pub label: String,
    scale: Scale,
    /// The ends, after taking logarithms if the scale does.
    range: (f64, f64),
    values: Vec<f64>,
}

fn decade_label(exponent: i32) -> String {
    match exponent {
        0 => "1".into(),
        1 => "10".into(),
        _ => format!("10{}", superscript(exponent)),
    }
}

impl Axis {
    fn new(label: &str, scale: Scale) -> Self {
        Self { label: label.into(), scale, range: (0.0, 1.0), values: Vec::new() }
    }

    pub fn counts(label: &str) -> Self {
        Self::new(label, Scale::Counts)
    }

    pub fn log_counts(label: &str) -> Self {
        Self::new(label, Scale::LogCounts)
    }

    pub fn decades(label: &str) -> Self {
        Self::new(label, Scale::Decades)
    }

    fn transform(&self, value: f64) -> f64 {
        if self.scale == Scale::Counts { value } else { value.max(1e-30).log10() }
    }

    /// Sets the range to hold all of `values`, with a margin.
    pub fn fit(&mut self, values: impl Iterator<Item = f64>) {
        self.values = values.filter(|value| value.is_finite()).collect();
        self.values.sort_by(f64::total_cmp);
        self.values.dedup();
        let end = |value: Option<&f64>| self.transform(value.copied().unwrap_or(1.0));
        let (low, high) = (end(self.values.first()), end(self.values.last()));
        let margin = (0.05 * (high - low))
            .max(if high - low < 0.7 && self.scale == Scale::Decades { 0.35 } else { 0.03 });
        self.range = (low - margin, high + margin);
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (self.transform(value) - self.range.0) / (self.range.1 - self.range.0)
    }

    /// Values to mark. A minor tick has an empty label.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let (low, high) = self.range;
        let mut ticks: Vec<(f64, String)> = match self.scale {
            Scale::Counts => {
                let step = [1, 2, 5, 10, 20, 50]
                    .into_iter()
                    .find(|&step| high - low <= 13.0 * step as f64)
                    .unwrap_or(100);
                (0..=high as usize).step_by(step).map(|n| (n as f64, n.to_string())).collect()
            }
            Scale::LogCounts if high <= 6.0 => {
                let mut labelled_to = f64::NEG_INFINITY;
                let tick = |&value: &f64| {
                    let room = self.share(value) >= labelled_to;
                    if room {
                        labelled_to =
                            self.share(value) + 0.018 * (value.to_string().len() + 1) as f64;
                    }
                    (value, if room { value.to_string() } else { String::new() })
                };
                self.values.iter().map(tick).collect()
            }
            _ => {
                let every = ((high - low) / 9.0).ceil() as i32;
                let tick = |exponent: i32, digit: i32| {
                    let value: f64 = format!("{digit}e{exponent}").parse().unwrap_or(1.0);
                    let label = match digit {
                        1 if exponent % every == 0 => decade_label(exponent),
                        2 | 5 if high - low < 2.2 && (0..=1).contains(&exponent) => {
                            value.to_string()
                        }
                        2 | 5 if high - low < 2.2 => format!("{digit}×{}", decade_label(exponent)),
                        _ => String::new(),
                    };
                    (value, label)
                };
                let digits = 1..if every == 1 { 10 } else { 2 };
                (low.floor() as i32..=high.ceil() as i32)
                    .flat_map(|exponent| digits.clone().map(move |digit| tick(exponent, digit)))
                    .collect()
            }
        };
        ticks.retain(|&(value, _)| (0.0..=1.0).contains(&self.share(value)));
        ticks
    }
}

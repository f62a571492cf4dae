//! Axes: their range and their ticks.

use crate::harness::report::numbers::superscript;

#[derive(Clone, PartialEq)]
pub enum Ticks {
    /// Round numbers.
    Round,
    /// Round numbers, on an axis that ends at 1.
    Probability,
    /// The values that occur, each with its label.
    At(Vec<(f64, String)>),
    /// Names, at 0, 1, 2 and so on.
    Names(Vec<String>),
}

#[derive(Clone)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    pub ticks: Ticks,
    /// Whether a very long bar may run off it.
    pub clips_bars: bool,
    /// The ends, after taking logarithms if the scale does.
    range: (f64, f64),
    /// Values that it must show, whatever is drawn.
    included: Vec<f64>,
}

/// A minor tick has an empty label.
pub type Tick = (f64, String);

fn decade_label(digit: i32, exponent: i32, is_near_one: bool) -> String {
    match (digit, exponent) {
        (_, 0..=1) => (digit * 10i32.pow(exponent as u32)).to_string(),
        (_, -1) if is_near_one => format!("0.{digit}"),
        (1, _) => format!("10{}", superscript(exponent)),
        _ => format!("{digit}×10{}", superscript(exponent)),
    }
}

impl Axis {
    pub fn new(label: impl Into<String>, log: bool, ticks: Ticks) -> Self {
        Self {
            label: label.into(),
            log,
            ticks,
            clips_bars: true,
            range: (0.0, 1.0),
            included: Vec::new(),
        }
    }

    pub fn including(mut self, value: f64) -> Self {
        self.included.push(value);
        self
    }

    pub fn of_names(names: Vec<String>) -> Self {
        let mut axis = Self::new("", false, Ticks::Names(names));
        axis.fit(std::iter::empty());
        axis
    }

    fn transform(&self, value: f64) -> f64 {
        if self.log { value.max(1e-30).log10() } else { value }
    }

    /// Sets the range to hold all of `values` that the scale can show.
    pub fn fit(&mut self, values: impl Iterator<Item = f64>) {
        let values = values.chain(self.included.iter().copied());
        let shown = values.filter(|&value| value.is_finite() && (value > 0.0 || !self.log));
        let ends = shown.map(|value| (self.transform(value), self.transform(value)));
        let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0));
        let margin = 0.05 * (high - low);
        self.range = match (&self.ticks, self.log) {
            (Ticks::Names(names), _) => (-0.5, names.len() as f64 - 0.5),
            (Ticks::Probability, false) => (0.0, 1.0),
            (Ticks::Probability, true) => (low.min(-1.0) * 1.08 - 0.05, 0.0),
            (Ticks::Round, false) => (0.0, (high * 1.05).max(1e-9)),
            (Ticks::Round, true) if high - low < 0.7 => (low - 0.35, high + 0.35),
            _ if low == high => (low - 1.0, high + 1.0),
            _ => (low - margin, high + margin),
        };
    }

    /// Makes room for a bar of unit width at each end.
    pub fn widen_for_bars(&mut self) {
        if matches!(self.ticks, Ticks::At(_)) && !self.log {
            self.range = (self.range.0 - 0.5, self.range.1 + 0.5);
        }
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (self.transform(value) - self.range.0) / (self.range.1 - self.range.0)
    }

    /// The value that lies a share along the axis.
    pub fn value_at(&self, share: f64) -> f64 {
        let position = self.range.0 + share * (self.range.1 - self.range.0);
        if self.log { 10f64.powf(position) } else { position }
    }

    /// The least share of the axis between two of its listed values.
    pub fn pitch(&self) -> f64 {
        match &self.ticks {
            Ticks::At(ticks) => {
                let gap = |pair: &[Tick]| self.share(pair[1].0) - self.share(pair[0].0);
                ticks.windows(2).map(gap).filter(|&gap| gap > 0.0).fold(0.5, f64::min)
            }
            Ticks::Names(names) => 1.0 / names.len() as f64,
            _ => 0.0,
        }
    }

    /// The ticks of an axis of this length. `extent` is the room that a label takes along it.
    pub fn ticks(&self, length: f64, extent: impl Fn(&str) -> f64) -> Vec<Tick> {
        let mut ticks = match &self.ticks {
            Ticks::At(ticks) => ticks.clone(),
            Ticks::Names(names) => (0..).map(f64::from).zip(names.iter().cloned()).collect(),
            _ if self.log => self.decades(),
            _ => self.steps(length),
        };
        ticks.retain(|&(value, _)| (-1e-9..=1.0 + 1e-9).contains(&self.share(value)));
        let is_clear = |before: &Tick, after: &Tick| {
            let distance = (self.share(after.0) - self.share(before.0)) * length;
            distance >= (extent(&before.1) + extent(&after.1)) / 2.0
        };
        let labelled: Vec<&mut Tick> = ticks.iter_mut().filter(|tick| !tick.1.is_empty()).collect();
        self.thin_out(labelled, is_clear);
        ticks
    }

    /// Evenly spaced ticks keep evenly spaced labels. Of others, each is kept that has room.
    fn thin_out(&self, mut ticks: Vec<&mut Tick>, is_clear: impl Fn(&Tick, &Tick) -> bool) {
        let gaps: Vec<f64> =
            ticks.windows(2).map(|pair| self.share(pair[1].0) - self.share(pair[0].0)).collect();
        if gaps.iter().all(|gap| (gap - gaps[0]).abs() < 1e-9) {
            let fits = |&every: &usize| {
                (every..ticks.len()).all(|index| is_clear(ticks[index - every], ticks[index]))
            };
            let steps = [1, 2, 5, 10, 20, 50].into_iter().chain((100..).step_by(100));
            let every = steps.into_iter().find(fits).unwrap_or(1);
            // Counts from 1 are labelled 5, 10, 15, and decades that end at 1 keep that end.
            let kept = match self.ticks {
                Ticks::At(_) if ticks.len() > every => {
                    ticks.iter().take(every).position(|tick| tick.0 % every as f64 == 0.0)
                }
                Ticks::Probability => Some(ticks.len().saturating_sub(1) % every),
                _ => None,
            };
            let dropped = |(index, _): &(usize, _)| index % every != kept.unwrap_or(0);
            ticks.iter_mut().enumerate().filter(dropped).for_each(|(_, tick)| tick.1.clear());
            return;
        }
        let mut previous: Option<Tick> = None;
        for tick in ticks {
            match &previous {
                Some(previous) if !is_clear(previous, tick) => tick.1.clear(),
                _ => previous = Some(tick.clone()),
            }
        }
    }

    fn steps(&self, length: f64) -> Vec<Tick> {
        let least = self.range.1 / (length / 18.0).clamp(2.0, 6.0);
        let exponent = least.log10().floor() as i32;
        let sizes = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powi(exponent));
        let step = sizes.into_iter().find(|&size| size >= least * 0.999).unwrap_or(least);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let tick = |count: i32| match f64::from(count) * step {
            0.0 => (0.0, "0".into()),
            value => (value, format!("{value:.decimals$}")),
        };
        (0..=(self.range.1 / step + 1e-9) as i32).map(tick).collect()
    }

    fn decades(&self) -> Vec<Tick> {
        let (low, high) = self.range;
        let tick = |exponent: i32, digit: i32| {
            let is_labelled = digit == 1
                || (high - low < 1.7 && [2, 5].contains(&digit))
                || (high - low < 0.9 && [3, 7].contains(&digit));
            let label = if is_labelled {
                decade_label(digit, exponent, low > -2.0 && self.ticks == Ticks::Round)
            } else {
                String::new()
            };
            (f64::from(digit) * 10f64.powi(exponent), label)
        };
        let digits = 1..if high - low < 8.0 { 10 } else { 2 };
        (low.floor() as i32..=high.ceil() as i32)
            .flat_map(|exponent| digits.clone().map(move |digit| tick(exponent, digit)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_probability_axis_ends_at_one() {
        for log in [false, true] {
            for values in [[1e-5, 0.003], [0.4, 0.5], [1.0, 1.0], [0.0, 0.0]] {
                let mut axis = Axis::new("", log, Ticks::Probability);
                axis.fit(values.into_iter());
                assert_eq!(axis.share(1.0), 1.0);
                let (value, label) = axis.ticks(200.0, |_| 10.0).pop().unwrap();
                assert!((value - 1.0).abs() < 1e-9 && label.starts_with('1'), "{values:?}");
            }
        }
    }
}

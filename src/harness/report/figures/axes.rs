//! The axes of a question's figure. A scale is logarithmic only where the values need it.

use super::points::failure_point;
use crate::base::error::{Result, bail};
use crate::harness::config::{Bars, FigureQuestion, Key, Measure, Scale, Value};
use crate::harness::report::draw::{Axis, Ticks};
use crate::harness::report::query::{Entry, Group, value_label};

/// A linear axis up to 1 cannot tell smaller rates from 0.
pub const SMALLEST_ON_LINEAR: f64 = 0.02;
const SHORTEST_TALL_BAR: f64 = 0.1;
/// Counts that span this factor are spaced by their ratios.
const WIDE_SPAN: u64 = 12;

/// An axis of the values of a key.
pub struct KeyAxis {
    pub axis: Axis,
    values: Vec<Value>,
}

impl KeyAxis {
    pub fn new(group: &Group, question: &FigureQuestion) -> Result<Self> {
        let key = question.x;
        let values = group.values(key);
        let label = question.x_label.clone().unwrap_or(key.label().into());
        let labels = values.iter().map(|value| value_label(key, value));
        let (Some(&Value::Number(least)), Some(&Value::Number(most)), false) =
            (values.first(), values.last(), question.map)
        else {
            let axis = Axis::new(label, false, Ticks::Names(labels.collect()));
            return Ok(Self { axis, values });
        };
        let log = match (question.x_scale, key) {
            (Some(Scale::Log), _) if least == 0 => {
                bail!("`{key}` is 0 here, which a logarithmic scale cannot show")
            }
            (Some(scale), _) => scale == Scale::Log,
            _ if least == 0 || key == Key::K || key.is_of_attempts() => false,
            (None, Key::Rank | Key::Dim) if question.y != Measure::Failure => true,
            (None, Key::Q) if !group.varies(Key::P) => true,
            // Consecutive counts, such as 1..20, are evenly spaced as they are.
            _ => most / least >= WIDE_SPAN && most - least >= 2 * values.len() as u64,
        };
        let places =
            values.iter().map(|value| if let Value::Number(x) = value { *x as f64 } else { 0.0 });
        let axis = Axis::new(label, log, Ticks::At(places.zip(labels).collect()));
        Ok(Self { axis, values })
    }

    pub fn place(&self, value: &Value) -> f64 {
        match (&self.axis.ticks, value) {
            (Ticks::At(_), Value::Number(number)) => *number as f64,
            _ => self.values.iter().position(|other| other == value).unwrap_or(0) as f64,
        }
    }
}

/// Whether a quarter of the positive rates would be lost at the foot of a linear axis. Stacked bars
/// need such an axis, and keep it while the tallest can be read.
fn needs_logarithms(entries: &[Entry], is_stacked: bool) -> bool {
    let points = entries.iter().filter_map(|(_, group)| failure_point(group, 0.0, true));
    let positive: Vec<f64> = points.map(|point| point.y).filter(|&rate| rate > 0.0).collect();
    let small = positive.iter().filter(|&&rate| rate < SMALLEST_ON_LINEAR).count();
    let has_tall_bar = is_stacked && positive.iter().any(|&rate| rate >= SHORTEST_TALL_BAR);
    small > 0 && 4 * small >= positive.len() && !has_tall_bar
}

/// `entries` are the points, or the totals of what `is_stacked`.
pub fn measure_axis(question: &FigureQuestion, entries: &[Entry], is_stacked: bool) -> Axis {
    let ticks = if question.y == Measure::Failure { Ticks::Probability } else { Ticks::Round };
    let log = match question.y_scale {
        Some(scale) => scale == Scale::Log,
        None => {
            question.y != Measure::Failure
                || question.wants_fit()
                || needs_logarithms(entries, is_stacked)
        }
    };
    let mut axis = Axis::new(question.y_label.as_deref().unwrap_or(question.y.label()), log, ticks);
    axis.clips_bars = question.bars == Bars::Interval;
    axis
}

//! Horizontal bars of stacked percentages.

use plotters::style::BLACK;

use super::drawing::{Align, Drawing, shortened, text_width};
use super::style::{GRID, colour};

const TOP: f64 = 44.0;
const LENGTH: f64 = 480.0;
const PITCH: f64 = 26.0;

pub struct Bars {
    pub axis: &'static str,
    pub parts: Vec<&'static str>,
    /// A label, and a percentage for each part.
    pub bars: Vec<(String, Vec<f64>)>,
}

impl Bars {
    pub fn draw(self, title: &str, note: &str) -> Drawing {
        let left = 24.0
            + self
                .bars
                .iter()
                .map(|(label, _)| text_width(label, 14.0))
                .fold(50.0, f64::max)
                .min(260.0);
        let bottom = TOP + PITCH * self.bars.len().max(self.parts.len()) as f64;
        let mut drawing = Drawing::titled((left + LENGTH + 200.0, bottom + 62.0), title, note);
        let longest = self.bars.iter().map(|(_, parts)| parts.iter().sum()).fold(1e-9, f64::max);
        let exponent = (longest / 5.0).log10().floor() as i32;
        let digit = [1, 2, 5]
            .into_iter()
            .find(|&digit| f64::from(5 * digit) * 10f64.powi(exponent) >= longest)
            .unwrap_or(10);
        let step = f64::from(digit) * 10f64.powi(exponent);
        let steps = (longest / step - 1e-9).ceil();
        let x = |percent: f64| left + LENGTH * percent / (steps * step);
        for percent in (0..=steps as i32).map(|count| f64::from(count) * step) {
            drawing.line([(x(percent), TOP), (x(percent), bottom)], GRID, 0.75);
            drawing.text(
                format!("{percent:.*}", (-exponent).max(0) as usize),
                (x(percent), bottom + 15.0),
                14.0,
                Align::Centre,
            );
        }
        for (index, (label, parts)) in self.bars.iter().enumerate() {
            let (y, mut start) = (TOP + PITCH * (index as f64 + 0.5), 0.0);
            drawing.text(shortened(label, 14.0, 260.0), (left - 8.0, y), 14.0, Align::Right);
            for (part, percent) in parts.iter().enumerate().filter(|(_, percent)| **percent > 0.0) {
                drawing
                    .rectangle([(x(start), y - 9.0), (x(start + percent), y + 9.0)], colour(part));
                start += percent;
            }
        }
        drawing.line([(left, TOP), (left, bottom), (left + LENGTH, bottom)], BLACK, 1.0);
        drawing.text(self.axis, (left + LENGTH / 2.0, bottom + 39.0), 15.0, Align::Centre);
        for (part, &name) in self.parts.iter().enumerate() {
            let (x, y) = (left + LENGTH + 20.0, TOP + 10.0 + 22.0 * part as f64);
            drawing.rectangle([(x, y - 7.0), (x + 14.0, y + 7.0)], colour(part));
            drawing.text(name, (x + 22.0, y), 14.0, Align::Left);
        }
        drawing
    }
}

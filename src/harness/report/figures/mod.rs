//! Figures: those that answer a question, and those that every run gets.

mod axes;
mod builtin;
mod distribution;
mod encode;
mod fit;
mod names;
mod notes;
mod points;
mod published;
mod question;
mod sweep;

use super::draw::Drawing;
use crate::base::error::Result;
pub use builtin::builtin_figures;
pub use encode::encode_each;
pub use names::FileNames;
pub use question::{check_figures, plot};

/// More series or panels than these cannot be told apart.
const MOST_SERIES: usize = 24;
const MOST_PANELS: usize = 48;

pub struct Figure {
    pub drawing: Drawing,
    /// The points, as CSV.
    pub points: String,
    /// The power laws that were fitted, or why none was.
    pub fits: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FigureFormat {
    Pdf,
    Svg,
    Png,
    Csv,
}

impl FigureFormat {
    pub const ALL: [Self; 4] = [Self::Pdf, Self::Svg, Self::Png, Self::Csv];

    pub fn ending(self) -> &'static str {
        ["pdf", "svg", "png", "csv"][self as usize]
    }
}

impl Figure {
    pub fn encode(&self, format: FigureFormat) -> Result<Vec<u8>> {
        match format {
            FigureFormat::Pdf => self.drawing.to_pdf(),
            FigureFormat::Svg => Ok(self.drawing.to_svg().into()),
            FigureFormat::Png => self.drawing.to_png(),
            FigureFormat::Csv => Ok(self.points.clone().into()),
        }
    }
}

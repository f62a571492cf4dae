//! Figures: those that answer a question, and those that every run gets.

mod axes;
mod best;
mod builtin;
mod curves;
mod encode;
mod fit;
mod names;
mod notes;
mod points;
mod published;
mod question;
mod survival;
mod sweep;

use super::compare::{COMPARISON_COLUMNS, SCATTER_COLUMNS};
use super::draw::Drawing;
use super::query::{Extra, usual_columns};
use crate::base::error::Result;
use crate::harness::stats::PowerLaw;
pub use axes::KeyAxis;
pub use builtin::{Builtin, builtin_figures};
pub use encode::encode_each;
pub use fit::exponent_in_words;
pub use names::FileNames;
pub use points::time_point;
pub use question::{check_figure, check_room, plot, plot_beside_published};

/// More series or panels than these cannot be told apart.
const MOST_SERIES: usize = 24;
const MOST_PANELS: usize = 48;

pub struct Figure {
    pub drawing: Drawing,
    /// The points, as CSV.
    pub points: String,
    /// What was fitted or found best, in words.
    pub findings: Vec<String>,
    pub warnings: Vec<String>,
    pub laws: Laws,
}

/// Each fit, with that of the published times where they are set beside it.
type Laws = Vec<(PowerLaw, Option<PowerLaw>)>;

/// What a fit, or a search for the best point, adds to a figure.
#[derive(Default)]
struct Remarks {
    /// For the points' file.
    columns: Vec<Extra>,
    findings: Vec<String>,
    warnings: Vec<String>,
    laws: Laws,
    /// For the small print.
    notes: Vec<String>,
}

/// Whether a file that starts like this holds the points of a figure.
pub fn is_csv_of_points(start: &[u8]) -> bool {
    let headers = [
        usual_columns(),
        survival::COLUMNS[..2].join(","),
        COMPARISON_COLUMNS.join(","),
        SCATTER_COLUMNS.join(","),
    ];
    headers.iter().any(|header| String::from_utf8_lossy(start).contains(header))
}

#[derive(Clone, Copy, PartialEq)]
pub enum FigureFormat {
    Pdf,
    Svg,
    Png,
    Csv,
}

impl FigureFormat {
    pub fn of_path(path: &std::path::Path) -> Option<Self> {
        let ending = path.extension()?;
        Self::ALL.into_iter().find(|format| ending.eq_ignore_ascii_case(format.ending()))
    }

    pub const ALL: [Self; 4] = [Self::Pdf, Self::Svg, Self::Png, Self::Csv];

    pub fn ending(self) -> &'static str {
        ["pdf", "svg", "png", "csv"][self as usize]
    }
}

impl Figure {
    pub fn new(drawing: Drawing, points: String) -> Self {
        Self { drawing, points, findings: Vec::new(), warnings: Vec::new(), laws: Vec::new() }
    }

    pub fn encode(&self, format: FigureFormat) -> Result<Vec<u8>> {
        match format {
            FigureFormat::Pdf => self.drawing.to_pdf(),
            FigureFormat::Svg => Ok(self.drawing.to_svg().into()),
            FigureFormat::Png => self.drawing.to_png(),
            FigureFormat::Csv => Ok(self.points.clone().into()),
        }
    }
}

//! Charts, heat maps and bars, laid out as shapes and rendered with plotters.

mod axis;
mod bars;
mod chart;
mod drawing;
mod heat_map;
mod style;

pub use axis::Axis;
pub use bars::Bars;
pub use chart::{Chart, Point, Series};
pub use drawing::Drawing;
pub use heat_map::{HeatMap, Tile};

//! Charts and heat maps. plotters draws them as shapes, which are written as PDF, SVG and PNG.

mod axis;
mod backend;
mod chart;
mod drawing;
mod fonts;
mod heat_map;
mod outlines;
mod pdf;
mod pdf_fonts;
mod plane;
mod png;
mod series;
mod shaping;
mod sheet;
mod style;
mod svg;
mod symbols;

pub use axis::{Axis, Ticks};
pub use chart::{Chart, Guide, Look, Panel};
pub use drawing::Drawing;
pub use heat_map::{HeatMap, MapPanel};
pub use series::{Mark, Point, Series};
pub use sheet::Sheet;
pub use style::Style;
pub use svg::escape_xml;

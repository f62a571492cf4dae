//! Charts and heat maps, laid out as shapes and written as PDF, SVG and PNG.

mod axis;
mod chart;
mod drawing;
mod fonts;
mod heat_map;
mod pdf;
mod png;
mod series;
mod shaping;
mod sheet;
mod style;
mod svg;

pub use axis::{Axis, Ticks};
pub use chart::{Chart, Guide, Look, Panel};
pub use drawing::Drawing;
pub use heat_map::{HeatMap, MapPanel};
pub use series::{Mark, Point, Series, Style};
pub use sheet::Sheet;
pub use svg::escape_xml;

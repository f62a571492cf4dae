//! A drawing as SVG. Its text stays text, which the viewer sets.

use std::fmt::Write;

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::drawing::{Drawing, Pen, Place, Shape, Text};

pub fn escape_xml(text: impl ToString) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_string(), |text, (c, entity)| text.replace(*c, entity))
}

fn hex(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

fn points(places: &[Place]) -> String {
    let pairs = places.iter().map(|&(x, y)| format!("{},{}", short(x), short(y)));
    pairs.collect::<Vec<String>>().join(" ")
}

fn line(places: &[Place], Pen { colour, width }: Pen) -> String {
    let (points, colour) = (points(places), hex(colour));
    format!("<polyline points=\"{points}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>")
}

fn text(text: &Text) -> String {
    let anchor = match text.align {
        HPos::Left => "start",
        HPos::Center => "middle",
        HPos::Right => "end",
    };
    let (x, y) = text.place;
    let position = match text.upwards {
        false => format!("x=\"{}\" y=\"{}\"", short(x), short(y + text.drop())),
        true => {
            format!("transform=\"translate({} {}) rotate(-90)\"", short(x + text.drop()), short(y))
        }
    };
    format!(
        "<text {position} font-size=\"{}\" text-anchor=\"{anchor}\" fill=\"{}\">{}</text>",
        short(text.size),
        hex(text.colour),
        escape_xml(&text.text)
    )
}

impl Drawing {
    pub fn to_svg(&self) -> String {
        let (width, height) = (short(self.size.0), short(self.size.1));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}pt\" height=\"{height}pt\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" \
             fill=\"none\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n"
        );
        for shape in &self.shapes {
            let element = match shape {
                Shape::Line(places, pen) => line(places, *pen),
                Shape::Polygon(corners, colour) => {
                    format!("<polygon points=\"{}\" fill=\"{}\"/>", points(corners), hex(*colour))
                }
                Shape::Text(words) => text(words),
            };
            writeln!(svg, "{element}").ok();
        }
        svg + "</svg>\n"
    }
}

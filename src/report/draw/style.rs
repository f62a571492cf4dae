//! Colours that colour-blind readers can tell apart, each with its own marker.

use std::f64::consts::TAU;

use plotters::style::{RGBColor, WHITE};

use super::drawing::{Drawing, Place};

/// The palette of Okabe and Ito, with a dark purple for its pale yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(93, 58, 155),
];
pub const GREY: RGBColor = RGBColor(110, 110, 110);
pub const GRID: RGBColor = RGBColor(228, 228, 228);

pub fn colour(series: usize) -> RGBColor {
    COLOURS[series % COLOURS.len()]
}

/// Pale for 0 and dark for 1, with lightness falling steadily so that it prints in grey.
pub fn heat(share: f64) -> RGBColor {
    const STOPS: [[f64; 3]; 5] = [
        [253.0, 231.0, 37.0],
        [94.0, 201.0, 98.0],
        [33.0, 145.0, 140.0],
        [59.0, 82.0, 139.0],
        [68.0, 1.0, 84.0],
    ];
    let position = share.clamp(0.0, 0.9999) * 4.0;
    let (from, to) = (STOPS[position as usize], STOPS[position as usize + 1]);
    let channel = |i: usize| (from[i] + (to[i] - from[i]) * position.fract()) as u8;
    RGBColor(channel(0), channel(1), channel(2))
}

impl Drawing {
    /// The marker of a series. A hollow one stands for a bound.
    pub fn marker(&mut self, series: usize, (x, y): Place, hollow: bool) {
        // Corners, turn, outer radius, and the relative radius of every other corner.
        let (corners, turn, radius, waist) = [
            (16, 0.0, 4.0, 1.0),
            (4, 0.125, 5.0, 1.0),
            (3, 0.0, 5.4, 1.0),
            (4, 0.0, 5.2, 1.0),
            (3, 0.5, 5.4, 1.0),
            (10, 0.0, 6.2, 0.5),
            (8, 0.125, 6.2, 0.45),
            (5, 0.0, 4.8, 1.0),
            (3, 0.25, 5.4, 1.0),
        ][series % 9];
        let outline = |scale: f64| {
            let corner = |i: i32| {
                let (sin, cos) = (TAU * (f64::from(i) / f64::from(corners) + turn)).sin_cos();
                let reach = scale * radius * if i % 2 == 1 { waist } else { 1.0 };
                (x + reach * sin, y - reach * cos)
            };
            (0..corners).map(corner).collect()
        };
        self.polygon(outline(1.0), colour(series));
        if hollow {
            self.polygon(outline(0.62), WHITE);
        }
    }

    pub fn dashed(&mut self, from: Place, to: Place, dash: f64) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let at = |distance: f64| {
            let share = (distance / length).min(1.0);
            (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
        };
        for start in (0..(length / (dash + 4.0)).ceil() as usize).map(|i| i as f64 * (dash + 4.0)) {
            self.line([at(start), at(start + dash)], GREY, 1.5);
        }
    }
}

//! Type sizes, and colours that colour-blind readers can tell apart, each with its own marker.

use std::f64::consts::TAU;

use super::drawing::{Drawing, Pen, Place};

#[derive(Clone, Copy)]
pub struct Colour(pub u8, pub u8, pub u8);

/// The palette of Okabe and Ito, with a dark purple for its pale yellow.
const COLOURS: [Colour; 8] = [
    Colour(0, 114, 178),
    Colour(213, 94, 0),
    Colour(0, 158, 115),
    Colour(204, 121, 167),
    Colour(0, 0, 0),
    Colour(230, 159, 0),
    Colour(86, 180, 233),
    Colour(93, 58, 155),
];
pub const BLACK: Colour = Colour(0, 0, 0);
pub const WHITE: Colour = Colour(255, 255, 255);
pub const GREY: Colour = Colour(85, 85, 85);
pub const PALE: Colour = Colour(232, 232, 232);

pub const RULE: Pen = Pen::solid(BLACK, 0.5);
pub const GRID: Pen = Pen::solid(PALE, 0.4);

pub const TITLE_SIZE: f64 = 9.5;
pub const LABEL_SIZE: f64 = 8.0;
pub const TICK_SIZE: f64 = 7.0;
pub const NOTE_SIZE: f64 = 6.5;

pub fn colour(series: usize) -> Colour {
    COLOURS[series % COLOURS.len()]
}

/// Pale for 0 and dark for 1, with lightness falling steadily so that it prints in grey.
pub fn heat(share: f64) -> Colour {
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
    Colour(channel(0), channel(1), channel(2))
}

impl Drawing {
    pub fn marker(&mut self, series: usize, (x, y): Place, hollow: bool, scale: f64) {
        // Corners, turn, outer radius, and the relative radius of every other corner.
        let (corners, turn, radius, waist) = [
            (20, 0.0, 2.2, 1.0),
            (4, 0.125, 2.75, 1.0),
            (3, 0.0, 3.0, 1.0),
            (4, 0.0, 2.85, 1.0),
            (3, 0.5, 3.0, 1.0),
            (10, 0.0, 3.4, 0.5),
            (8, 0.125, 3.4, 0.45),
            (5, 0.0, 2.65, 1.0),
            (3, 0.25, 3.0, 1.0),
        ][series % 9];
        let outline = |scale: f64| {
            let corner = |i: i32| {
                let (sin, cos) = (TAU * (f64::from(i) / f64::from(corners) + turn)).sin_cos();
                let reach = scale * radius * if i % 2 == 1 { waist } else { 1.0 };
                (x + reach * sin, y - reach * cos)
            };
            (0..corners).map(corner).collect()
        };
        self.polygon(outline(scale), colour(series));
        if hollow {
            self.polygon(outline(0.62 * scale), WHITE);
        }
    }

    pub fn cross(&mut self, (x, y): Place, colour: Colour) {
        for arm in [2.0, -2.0] {
            self.line([(x - 2.0, y - arm), (x + 2.0, y + arm)], Pen::solid(colour, 0.8));
        }
    }
}
